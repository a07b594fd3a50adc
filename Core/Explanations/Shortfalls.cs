using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>Finds the nodes and the ridges that too little head reaches.</summary>
internal static class Shortfalls
{
    private const double NegligibleM = 1e-9;

    private static readonly DiagnosticKind ShortOfHead = new(
        "node-short-of-head",
        Severity.Error,
        "A node cannot reach its minimum pressure, even with the largest pipes and pumps allowed."
    );

    private static readonly DiagnosticKind RidgeTooHigh = new(
        "ridge-too-high",
        Severity.Error,
        "The water cannot cross high ground along a pipe with the minimum pipe pressure."
    );

    /// <summary>What falls short even if everything above it is built for its sake alone, the worst first.</summary>
    public static IEnumerable<Diagnostic> Find(BestCase best)
    {
        var heads = new HighestHeads(best);
        return Enumerable
            .Range(1, best.Network.NodeCount - 1)
            .SelectMany(node => new[] { AtRidge(best, heads, node), AtNode(best, heads, node) })
            .OfType<Shortfall>()
            .OrderByDescending(shortfall => shortfall.ShortM)
            .Select(shortfall => shortfall.Reason);
    }

    /// <summary>
    /// Where nothing falls short alone: what has no head to spare at the least source head that would do.
    /// </summary>
    /// <param name="design">A design at that head.</param>
    /// <param name="raisedByM">How far that head is above the scheme's.</param>
    public static IEnumerable<Diagnostic> Binding(BestCase best, VerifiedDesign design, double raisedByM)
    {
        var network = best.Network;
        var prices = network.Scheme.Tanks?.Models.Count > 0 ? "standard tanks" : "tank cost table";
        var allowed = network.Scheme.IsRated() ? "tanks and pressure classes" : "tanks";
        var rest = InvariantText.Of(
            $"is up to {RoundUp(raisedByM):0.00} m short in the only arrangements of {allowed} that the rules"
        );
        var remedy = "Raise the source or allow a pump above it.";
        if (network.Scheme.TanksInUse() is not null)
        {
            rest += $" and the {prices}";
            remedy = "Raise the source, allow a pump above it, or allow tanks at more nodes and in more sizes.";
        }

        var heightsM = design.Tanks.ToDictionary(tank => tank.Node, tank => tank.HeightM);
        for (var node = 1; node < network.NodeCount; node++)
        {
            var (state, link) = (design.Nodes[network[node].NodePosition], design.Links[network[node].LinkPosition]);
            if (link.Role != LinkRole.Primary)
            {
                continue;
            }

            if (TightPoint(network, node, link) is { } point)
            {
                var subject = $"The water in pipe {link.Id}, {best.PlaceOf(node, point)},";
                yield return RidgeTooHigh.At($"pipe {link.Id}", $"{subject} {rest} allow. {remedy}");
            }

            var neededM = heightsM.TryGetValue(state.Id, out var heightM)
                ? network.PressureWithTankM(node, heightM)
                : network[node].MinPressureM;
            if (state.PressureM - neededM < Verifier.HeadToleranceM)
            {
                yield return ShortOfHead.At($"node {state.Id}", $"{Name(network, node)} {rest} allow. {remedy}");
            }
        }
    }

    /// <summary>The first place between the link's ends where the water arrives with no pressure to spare.</summary>
    private static GroundPoint? TightPoint(Network network, int link, LinkState state)
    {
        var site = network[link];
        var leastM = network.Scheme.Limits.MinPipePressureM + Verifier.HeadToleranceM;
        return GradeLine
            .Along(network.LinkInto(link), state, network[site.Parent].ElevationM, site.ElevationM)
            .DistinctBy(point => point.ChainageM)
            .Where(point =>
                point.ChainageM > 0 && point.ChainageM < site.LengthM && point.HeadM - point.GroundM < leastM
            )
            .Select(point => (GroundPoint?)new GroundPoint(point.ChainageM, point.GroundM))
            .FirstOrDefault();
    }

    private static Shortfall? AtNode(BestCase best, HighestHeads heads, int node)
    {
        var site = best.Network[node];
        var role = ShortM(LinkRole.Secondary) < ShortM(LinkRole.Primary) ? LinkRole.Secondary : LinkRole.Primary;
        if (ShortM(role) is <= NegligibleM or double.PositiveInfinity)
        {
            return null;
        }

        var shortM = RoundUp(ShortM(role));
        var needM = best.LeastPressureM(node, role);
        var withTank = needM > site.MinPressureM ? " with its lowest tank" : "";
        var (how, remedy) =
            role == LinkRole.Secondary && heads.IsHeldByTankHeight(node)
                ? (
                    ", fed from the highest tank that can stand above it",
                    "Allow it a tank of its own, a higher tank above it or a pump"
                )
                : ("", "Raise the source or allow a pump above it");
        var reason = ShortOfHead.At(
            $"node {best.Network.NodeId(node)}",
            $"{Name(best.Network, node)} is {shortM:0.00} m short. It stands at {site.ElevationM} m and needs "
                + $"{needM:0.##} m of pressure{withTank}, but the head there is at most "
                + $"{site.ElevationM + needM - shortM:0.00} m with the largest pipes allowed{how}. {remedy}, or check "
                + $"its elevation."
        );
        return new Shortfall(ShortM(role), reason);

        double ShortM(LinkRole role) => site.ElevationM + best.LeastPressureM(node, role) - heads.AtNodeM(node, role);
    }

    /// <summary>The link's worst point, in the role that does best there.</summary>
    private static Shortfall? AtRidge(BestCase best, HighestHeads heads, int link)
    {
        var points = best.Cut(link).Checkpoints.ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var needM = best.Network.Scheme.Limits.MinPipePressureM;
        var (role, ridge) = Enum.GetValues<LinkRole>()
            .Select(role => (Role: role, Ridge: points.MaxBy(point => ShortM(role, point))))
            .MinBy(worst => ShortM(worst.Role, worst.Ridge));
        if (ShortM(role, ridge) is <= NegligibleM or double.PositiveInfinity)
        {
            return null;
        }

        var id = best.Network.LinkInto(link).Id;
        var shortM = RoundUp(ShortM(role, ridge));
        var raise =
            role == LinkRole.Secondary && heads.IsHeldByTankHeight(link) ? "Allow a higher tank" : "Raise the source";
        var reason = RidgeTooHigh.At(
            $"pipe {id}",
            $"The water cannot cross the high ground on pipe {id}, {best.PlaceOf(link, ridge)}: it is {shortM:0.00} m "
                + $"short. The ground there is at {ridge.ElevationM:0.##} m and the pipe needs {needM} m of pressure, "
                + $"but the head is at most {ridge.ElevationM + needM - shortM:0.00} m with the largest pipes allowed. "
                + $"{raise} or allow a pump above it, take a lower route, or check the levels."
        );
        return new Shortfall(ShortM(role, ridge), reason);

        double ShortM(LinkRole role, GroundPoint point) =>
            point.ElevationM + needM - heads.AlongM(link, role, point.ChainageM);
    }

    private static double RoundUp(double metres) => Math.Max(0.01, Wording.UpToCentimetre(metres));

    private static string Name(Network network, int node) =>
        network.Scheme.Nodes[network[node].NodePosition] is { Name.Length: > 0 } named
            ? $"Node {named.Id} ({named.Name})"
            : $"Node {network.NodeId(node)}";

    private sealed record Shortfall(double ShortM, Diagnostic Reason);
}
