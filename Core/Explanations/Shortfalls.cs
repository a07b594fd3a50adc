using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Explanations;

/// <summary>Finds the nodes that too little head reaches.</summary>
internal static class Shortfalls
{
    private static readonly DiagnosticKind ShortOfHead = new(
        "node-short-of-head",
        Severity.Error,
        "A node cannot reach its minimum pressure, even with the largest pipes and pumps allowed."
    );

    /// <summary>
    /// Nodes that fall short even if everything above them is built for their sake alone, the worst first.
    /// </summary>
    public static IEnumerable<Diagnostic> Find(Network network, HeadlossTables tables, PossibleRoles roles)
    {
        var tanks = network.Scheme.TanksInUse();
        var best = new (double PrimaryM, double SecondaryStartM, bool TankAtFullHeight)[network.NodeCount];
        best[0] = (network.Scheme.Source.HeadM, double.NegativeInfinity, false);
        var found = new List<(int Node, double ShortM, double HeightM, bool HeldByTankHeight)>();
        for (var node = 1; node < network.NodeCount; node++)
        {
            var site = network[node];
            var primaryM = roles.Allows(node, LinkRole.Primary)
                ? best[site.Parent].PrimaryM + BestGainM(network, tables, node, LinkRole.Primary)
                : double.NegativeInfinity;
            var secondaryM = roles.Allows(node, LinkRole.Secondary)
                ? best[site.Parent].SecondaryStartM + BestGainM(network, tables, node, LinkRole.Secondary)
                : double.NegativeInfinity;
            var levelM =
                tanks is not null && site.MayHaveTank
                    ? Math.Min(site.ElevationM + tanks.MaxHeightM, primaryM - site.MinPressureM)
                    : double.NegativeInfinity;
            best[node] =
                levelM > secondaryM
                    ? (primaryM, levelM, levelM < primaryM - site.MinPressureM)
                    : (primaryM, secondaryM, best[site.Parent].TankAtFullHeight);

            var heightM = tanks is not null && (site.DemandLps > 0 || site.MustHaveTank) ? tanks.MinHeightM : 0;
            var fromTank = secondaryM > primaryM - heightM;
            var shortM = site.MinHeadM - (fromTank ? secondaryM : primaryM - heightM);
            if (shortM is > 1e-9 and < double.PositiveInfinity)
            {
                found.Add((node, shortM, fromTank ? 0 : heightM, fromTank && best[site.Parent].TankAtFullHeight));
            }
        }

        return found
            .OrderByDescending(each => each.ShortM)
            .Select(each =>
            {
                var site = network[each.Node];
                var needM = site.MinPressureM + each.HeightM;
                var how = each.HeldByTankHeight ? ", fed from the highest tank that can stand above it" : "";
                var remedy = each.HeldByTankHeight
                    ? "Allow it a tank of its own, a higher tank above it or a pump"
                    : "Raise the source or allow a pump above it";
                return ShortOfHead.At(
                    $"node {network.NodeId(each.Node)}",
                    $"{Name(network, each.Node)} is {RoundUp(each.ShortM):0.00} m short. It stands at "
                        + $"{site.ElevationM} m and needs {needM:0.##} m of "
                        + $"pressure{(each.HeightM > 0 ? " with its lowest tank" : "")}, "
                        + $"but the head there is at most {site.ElevationM + needM - RoundUp(each.ShortM):0.00} m with "
                        + $"the largest pipes allowed{how}. {remedy}, or check its elevation."
                );
            });
    }

    /// <summary>
    /// Where no node falls short alone: those with nothing to spare at the least source head that would do.
    /// </summary>
    public static IEnumerable<Diagnostic> Binding(
        Network network,
        HeadlossTables tables,
        double leastHeadM,
        Deadline deadline
    )
    {
        var raised = network.Scheme with { Source = network.Scheme.Source with { HeadM = leastHeadM } };
        using var solve = new TreeSolve(new TreeProblem(Network.From(raised), tables, deadline, new TreeTuning()));
        if (solve.Run().Design is not { } design || Verifier.Verify(raised, design).Design is not { } verified)
        {
            return [];
        }

        var heightsM = verified.Tanks.ToDictionary(tank => tank.Node, tank => tank.HeightM);
        return
        [
            .. from node in Enumerable.Range(1, network.NodeCount - 1)
            let state = verified.Nodes[network[node].NodePosition]
            where verified.Links[network[node].LinkPosition].Role == LinkRole.Primary
            where state.HeadM - network[node].MinHeadM - heightsM.GetValueOrDefault(state.Id) < Verifier.HeadToleranceM
            select ShortOfHead.At(
                $"node {state.Id}",
                $"{Name(network, node)} is up to {RoundUp(leastHeadM - network.Scheme.Source.HeadM):0.00} m short in "
                    + $"the only arrangements of tanks that the rules and the "
                    + $"tank cost table allow. Raise the source, allow a pump above it, or allow tanks at more nodes "
                    + $"and in more sizes."
            ),
        ];
    }

    /// <summary>A link that no size fits is reported as such, and counts here as losing nothing.</summary>
    private static double BestGainM(Network network, HeadlossTables tables, int node, LinkRole role)
    {
        var (site, pumps) = (network[node], network.Scheme.PumpsInUse());
        var powerKw = site.MayChoosePump ? pumps!.MaxPowerKw : site.FixedPumpKw;
        var liftM =
            powerKw > 0 ? powerKw / Formulas.PumpKwPerM(tables.FlowLps(node, role), pumps!.EfficiencyPercent) : 0;
        var headlossMPerM = tables.LeastHeadlossMPerM(node, role);
        return liftM - site.ValveDropM - (headlossMPerM < double.PositiveInfinity ? headlossMPerM * site.LengthM : 0);
    }

    private static double RoundUp(double metres) => Math.Max(0.01, Wording.UpToCentimetre(metres));

    private static string Name(Network network, int node) =>
        network.Scheme.Nodes[network[node].NodePosition] is { Name.Length: > 0 } named
            ? $"Node {named.Id} ({named.Name})"
            : $"Node {network.NodeId(node)}";
}
