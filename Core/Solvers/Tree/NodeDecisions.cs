using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// The way down: given a node's role and the water that reaches it, decides its tank and the links that leave it. Each
/// thread has its own instance.
/// </summary>
internal sealed class NodeDecisions(TreeProblem problem, NodeRecord[] records, DesignPlan plan, ISubtreeCurves curves)
{
    private readonly ZonePicker picker = problem.NewZonePicker();
    private OpenBranch[] open = [];
    private Offer[] offers = [];

    /// <returns>
    /// The least cost of all below the node, as its children's curves give it; infinite if there is no design.
    /// </returns>
    public double Decide(int node)
    {
        var role = plan.Links[node].Role;
        var (totalRs, openCount) = (0.0, 0);
        foreach (var child in problem.Network.Children(node))
        {
            var chosen = curves.Choose(child, role, records[node].Supply);
            if (role == LinkRole.Primary && curves.IsOpen(child))
            {
                AddOpen(openCount++, child, chosen);
            }
            else
            {
                Take(child, role, chosen);
                totalRs += chosen.TotalRs;
            }
        }

        if (
            role == LinkRole.Primary
            && problem.Tanks is { } kinds
            && (openCount > 0 || problem.Network[node].DemandLps > 0)
        )
        {
            totalRs += DecideTank(node, kinds, offers.AsSpan(0, openCount));
        }

        foreach (ref var branch in open.AsSpan(0, openCount))
        {
            Take(branch.Child, branch.BestRole, branch.Best);
        }

        return totalRs;
    }

    private double DecideTank(int node, TankKinds kinds, Span<Offer> branches)
    {
        ref readonly var site = ref problem.Network[node];
        var bestRs = site.DemandLps == 0 && !site.MustHaveTank ? 0 : double.PositiveInfinity;
        foreach (var branch in branches)
        {
            bestRs += branch.PrimaryRs;
        }

        var fillsToM = records[node].Supply.HeadM - kinds.FillingM(site);
        TankKind? priced = null;
        foreach (var (levels, kind) in curves.TanksAt(node))
        {
            if (fillsToM < levels.LeastM - Piece.HeadToleranceM)
            {
                continue;
            }

            if (!ReferenceEquals(kind, priced))
            {
                picker.Begin(kind.Prices, site.DemandLps, branches);
                priced = kind;
            }

            var levelM = Math.Clamp(fillsToM, levels.LeastM, levels.MostM);
            var totalRs = PickZone(Supply.FromOutlet(levelM, kinds.Settings.WaterDepthM), branches);
            totalRs += (levelM - site.ElevationM) * kind.HeightCostRsPerM;
            if (totalRs < bestRs)
            {
                bestRs = totalRs;
                plan.Links[node] = plan.Links[node] with { TankHeightM = kind.LeastHeightM };
                KeepZone(branches);
            }
        }

        return bestRs;
    }

    /// <returns>The cost of the tank, before any for its height, and of all the open branches.</returns>
    private double PickZone(Supply outlet, Span<Offer> branches)
    {
        for (var index = 0; index < branches.Length; index++)
        {
            open[index].Fed = curves.Choose(open[index].Child, LinkRole.Secondary, outlet);
            branches[index].FedRs = open[index].Fed.TotalRs;
        }

        var totalRs = picker.Pick(branches);
        foreach (var branch in branches)
        {
            totalRs += branch.IsFed ? branch.FedRs : branch.PrimaryRs;
        }

        return totalRs;
    }

    private void KeepZone(ReadOnlySpan<Offer> branches)
    {
        for (var index = 0; index < branches.Length; index++)
        {
            ref var branch = ref open[index];
            branch.BestRole = branches[index].IsFed ? LinkRole.Secondary : LinkRole.Primary;
            if (branches[index].IsFed)
            {
                branch.BestFed = branch.Fed;
            }
        }
    }

    private void AddOpen(int index, int child, in ChosenLink primary)
    {
        if (index == open.Length)
        {
            Array.Resize(ref open, (2 * index) + 8);
            Array.Resize(ref offers, open.Length);
        }

        (open[index].Child, open[index].BestRole) = (child, LinkRole.Primary);
        open[index].Primary = primary;
        offers[index] = new Offer { DemandLps = problem.Network[child].SubtreeDemandLps, PrimaryRs = primary.TotalRs };
    }

    private void Take(int child, LinkRole role, in ChosenLink chosen)
    {
        if (chosen.TotalRs < double.PositiveInfinity)
        {
            plan.Links[child] = new LinkChoice(role, chosen.PumpKw);
            records[child].Supply = curves.Lay(child, role, chosen, plan.Pipes(child));
        }
    }

    private struct OpenBranch
    {
        public int Child;
        public LinkRole BestRole;
        public ChosenLink Primary;
        public ChosenLink Fed;
        public ChosenLink BestFed;

        public readonly ChosenLink Best => BestRole == LinkRole.Primary ? Primary : BestFed;
    }
}
