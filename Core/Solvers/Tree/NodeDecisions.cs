using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// The way down: given a node's role and head, decides its tank and the links that leave it. Each thread has its own
/// instance.
/// </summary>
internal sealed class NodeDecisions(TreeProblem problem, NodeRecord[] records, LinkChoice[] choices, NodeCurves curves)
{
    private readonly LinkChooser chooser = new(problem);
    private readonly ZonePicker? picker = problem.NewZonePicker();
    private readonly List<double> levelsM = [];
    private (int Child, ChosenLink Primary, ChosenLink Fed)[] open = [];
    private Offer[] offers = [];

    /// <returns>
    /// The least cost of all below the node, as its children's curves give it; infinite if there is no design.
    /// </returns>
    public double Decide(int node)
    {
        ref readonly var site = ref problem.Network[node];
        var (role, headM) = (choices[node].Role, records[node].HeadM);
        var (totalRs, openCount) = (0.0, 0);
        foreach (var child in problem.Network.Children(node))
        {
            var chosen = chooser.Choose(child, role, records[child].In(role).Curve, headM);
            Take(child, chosen);
            if (role == LinkRole.Primary && NodeCurves.IsOpen(problem, records, child))
            {
                AddOpen(openCount++, child, chosen);
            }
            else
            {
                totalRs += chosen.TotalRs;
            }
        }

        return role == LinkRole.Primary && problem.Tanks is { } prices && (openCount > 0 || site.DemandLps > 0)
            ? totalRs + DecideTank(node, prices, offers.AsSpan(0, openCount))
            : totalRs;
    }

    private double DecideTank(int node, TankPrices prices, Span<Offer> branches)
    {
        ref readonly var site = ref problem.Network[node];
        var bestRs = site.DemandLps == 0 && !site.MustHaveTank ? 0 : double.PositiveInfinity;
        foreach (var branch in branches)
        {
            bestRs += branch.PrimaryRs;
        }

        var lowestM = site.ElevationM + prices.Settings.MinHeightM;
        var fillsToM = records[node].HeadM - site.MinPressureM;
        if (fillsToM < lowestM - Piece.HeadToleranceM)
        {
            return bestRs;
        }

        // Levels other than the highest matter only when height costs something, and only then are the curves needed
        // again.
        var junction = prices.Settings.HeightCostRsPerM > 0 ? curves.LoadBranches(node) : Junction.None;
        junction.ListLevels(site.ElevationM, prices, levelsM);
        picker!.Begin(site.DemandLps, branches);
        foreach (var candidateM in levelsM)
        {
            var levelM = Math.Max(lowestM, Math.Min(candidateM, fillsToM));
            for (var index = 0; index < branches.Length; index++)
            {
                open[index].Fed = chooser.Choose(
                    open[index].Child,
                    LinkRole.Secondary,
                    records[open[index].Child].Secondary.Curve,
                    levelM
                );
                branches[index].FedRs = open[index].Fed.TotalRs;
            }

            var totalRs = picker.Pick(branches) + ((levelM - site.ElevationM) * prices.Settings.HeightCostRsPerM);
            foreach (var branch in branches)
            {
                totalRs += branch.IsFed ? branch.FedRs : branch.PrimaryRs;
            }

            if (totalRs < bestRs)
            {
                bestRs = totalRs;
                for (var index = 0; index < branches.Length; index++)
                {
                    Take(open[index].Child, branches[index].IsFed ? open[index].Fed : open[index].Primary);
                }
            }

            if (candidateM >= fillsToM)
            {
                break;
            }
        }

        return bestRs;
    }

    private void AddOpen(int index, int child, ChosenLink primary)
    {
        if (index == open.Length)
        {
            Array.Resize(ref open, (2 * index) + 8);
            Array.Resize(ref offers, open.Length);
        }

        (open[index].Child, open[index].Primary) = (child, primary);
        offers[index] = new Offer { DemandLps = problem.Network[child].SubtreeDemandLps, PrimaryRs = primary.TotalRs };
    }

    private void Take(int child, ChosenLink chosen)
    {
        choices[child] = chosen.Choice;
        records[child].HeadM = chosen.EndHeadM;
    }
}
