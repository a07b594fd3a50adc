using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>Puts into words why a link can be neither primary nor secondary.</summary>
internal static class Obstacles
{
    private static readonly DiagnosticKind NoSizeFits = new(
        "no-size-fits",
        Severity.Error,
        "The limits on headloss or speed rule out every way of laying a pipe."
    );

    private static readonly DiagnosticKind TankNotPriced = new(
        "tank-not-priced",
        Severity.Error,
        "A tank is needed that no standard tank holds, or no row of the tank cost table."
    );

    private static readonly DiagnosticKind TankRules = new(
        "tank-rules-leave-no-design",
        Severity.Error,
        "The rules on where tanks must and may stand leave a node with no tank to serve it."
    );

    public static IEnumerable<Diagnostic> Describe(Network network, IEnumerable<Conflict> conflicts)
    {
        var limits = new ExcludingLimits(network);
        foreach (var (node, asPrimary, asSecondary) in conflicts)
        {
            var (kind, location) = asPrimary.Kind switch
            {
                ObstacleKind.NoSizeFits => (NoSizeFits, $"pipe {network.LinkInto(asPrimary.Node).Id}"),
                ObstacleKind.TankNotPriced => (TankNotPriced, $"node {network.NodeId(asPrimary.Node)}"),
                _ => (TankRules, $"node {network.NodeId(asPrimary.Node)}"),
            };
            var primary = Explain(network, limits, asPrimary);
            var nor = WhyNotFromAbove(network, limits, new Conflict(node, asPrimary, asSecondary));
            yield return kind.At(location, $"{Wording.Capitalised(primary.Fact)}.{nor} {primary.Remedy}");
        }
    }

    /// <summary>A sentence on why the link cannot be secondary instead; empty where that would add nothing.</summary>
    private static string WhyNotFromAbove(Network network, ExcludingLimits limits, Conflict conflict)
    {
        var (node, asPrimary, asSecondary) = conflict;
        if (asSecondary.Kind == ObstacleKind.AlwaysPrimary)
        {
            return asPrimary.Node == node ? "" : " No node above it may have a tank that would supply it instead.";
        }

        var isSameObstacle = asSecondary.Kind == asPrimary.Kind && asSecondary.Node == asPrimary.Node;
        if (isSameObstacle && asPrimary.Kind != ObstacleKind.NoSizeFits)
        {
            return "";
        }

        var fact = Explain(network, limits, asSecondary).Fact;
        return $" Nor can a tank further up supply node {network.NodeId(node)}, because {fact}.";
    }

    private static (string Fact, string Remedy) Unpriced(Network network, Obstacle obstacle)
    {
        var (id, tanks, site) = (network.NodeId(obstacle.Node), network.Scheme.Tanks!, network[obstacle.Node]);
        var subject = obstacle.Role == LinkRole.Primary ? "node" : "the branch from node";
        var neededL = Math.Ceiling(tanks.CapacityL(obstacle.ServedLps) - 1e-6);
        var need = InvariantText.Of($"{subject} {id} needs a tank of {neededL:0} litres or more");
        if (tanks.Models.Count > 0)
        {
            var leastHeightM =
                obstacle.Role == LinkRole.Primary ? tanks.LeastHeightM(site.DemandLps, site.MinPressureM) : 0;
            var largestL = tanks.Models.Where(model => model.HeightM >= leastHeightM).Max(model => model.CapacityL);
            var which = tanks.Models.Any(model => model.CapacityL > largestL)
                ? " that is high enough for its village"
                : "";
            return (
                InvariantText.Of($"{need}, and the largest standard tank{which} holds {largestL:0} litres"),
                "Add a larger standard tank, or check the demand and the capacity factor."
            );
        }

        var leastL = tanks.Costs.Min(row => row.MinCapacityL);
        var mostL = tanks.Costs.Max(row => row.MaxCapacityL);
        var fact = InvariantText.Of(
            $"{need}, and the tank cost table, which runs from {leastL:0} to {mostL:0} litres, has no row for a size "
                + $"that would suit"
        );
        return (fact, "Add a row that holds that capacity, or check the demand and the capacity factor.");
    }

    private static (string Fact, string Remedy) Explain(Network network, ExcludingLimits limits, Obstacle obstacle)
    {
        var (id, tanks) = (network.NodeId(obstacle.Node), network.Scheme.Tanks);
        return obstacle switch
        {
            { Kind: ObstacleKind.NoSizeFits } => limits.Explain(obstacle.Node, obstacle.Role),
            { Kind: ObstacleKind.TankNotPriced } => Unpriced(network, obstacle),
            { Kind: ObstacleKind.TankTooLow } => (
                InvariantText.Of(
                    $"a tank at node {id} must stand {network[obstacle.Node].MinPressureM} m high to serve its own "
                        + $"village, and the highest on offer stands {PossibleRoles.HighestM(tanks!)} m"
                ),
                "Allow a higher tank, or lower that node's minimum pressure."
            ),
            { Kind: ObstacleKind.PumpFixed } => (
                $"pipe {network.LinkInto(obstacle.Node).Id} has a fixed pump, and pumps are not allowed on secondary "
                    + $"pipes",
                ""
            ),
            { Kind: ObstacleKind.TankNotAllowed } => (
                $"node {id} has a demand but may not have a tank",
                $"Allow a tank at node {id}, or at a node between it and the source."
            ),
            { Kind: ObstacleKind.TankRequired, Role: LinkRole.Primary } => (
                $"node {id} must have a tank, but has no demand of its own and no branch that a tank there could "
                    + $"supply",
                "Take it off the list of nodes that must have a tank."
            ),
            _ => ($"node {id} must have a tank of its own", ""),
        };
    }
}
