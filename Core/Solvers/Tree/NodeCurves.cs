using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>The way up: a node's two curves, from its children's. Each thread has its own instance.</summary>
internal sealed class NodeCurves(TreeProblem problem, NodeRecord[] records) : IDisposable
{
    private const int UsedDetailFactor = 4;

    private readonly LinkCurves links = new(problem);
    private readonly ZoneSweep? sweep = problem.NewZonePicker() is { } picker ? new ZoneSweep(picker) : null;

    // Branches that a tank here could feed, and those that take the node's own role whatever happens.
    private readonly Junction open = new();
    private readonly Junction settled = new();
    private readonly CurveSum sum = new();
    private readonly List<double> levelsM = [];
    private readonly CurveBuffer curve = new();
    private readonly CurveBuffer candidate = new();
    private readonly CurveBuffer scratch = new();
    private readonly CurveStore store = new();
    private readonly CurveStore mainStore = new();

    public long PieceCount => store.PieceCount + mainStore.PieceCount;

    public void ForgetMains() => mainStore.Dispose();

    public void Dispose()
    {
        store.Dispose();
        mainStore.Dispose();
    }

    /// <param name="exactPieces">See <see cref="Thinning"/>, which applies on mains.</param>
    public void Compute(int node, int exactPieces)
    {
        ref var record = ref records[node];
        LoadBranches(node);
        SumBranches(record.ReachableHeads.Secondary, LinkRole.Secondary);
        Keep(ref record.Secondary, problem.IsOnMain(node), exactPieces);

        ComputePrimary(node, record.ReachableHeads);
        Keep(ref record.Primary, problem.IsOnMain(node), exactPieces);
    }

    /// <summary>The branches that the node's tank could feed, with their curves.</summary>
    public Junction LoadBranches(int node)
    {
        var reach = records[node].ReachableHeads;
        open.Clear();
        settled.Clear();
        foreach (var child in problem.Network.Children(node))
        {
            ref readonly var below = ref records[child];
            var junction = IsOpen(problem, records, child) ? open : settled;
            var branch = junction.Add(problem.Network[child].SubtreeDemandLps);
            links.Compute(child, LinkRole.Primary, below.Primary.Curve, reach.Start(LinkRole.Primary), branch.Primary);
            links.Compute(
                child,
                LinkRole.Secondary,
                below.Secondary.Curve,
                reach.Start(LinkRole.Secondary),
                branch.Secondary
            );
        }

        return open;
    }

    /// <summary>Whether a tank at the node above could feed this one.</summary>
    public static bool IsOpen(TreeProblem problem, NodeRecord[] records, int child) =>
        !problem.Network[child].IsDry
        && records[child].Secondary.Curve.Count > 0
        && !records[problem.Network[child].Parent].ReachableHeads.Level.IsEmpty;

    private void Keep(ref RoleRecord record, bool isOnMain, int exactPieces)
    {
        var detail = record.WasUsed ? UsedDetailFactor * exactPieces : exactPieces;
        record.IsThinned = isOnMain && Thinning.TryThin(curve.Pieces, record.FocusM, detail, scratch);
        record.WasUsed = false;
        var kept = record.IsThinned ? scratch : curve;
        record.Curve = (isOnMain ? mainStore : store).Keep(kept.Pieces);
    }

    private void SumBranches(HeadRange heads, LinkRole role)
    {
        curve.Clear();
        if (heads.IsEmpty)
        {
            return;
        }

        sum.Begin(heads.LeastM);
        foreach (var junction in (ReadOnlySpan<Junction>)[open, settled])
        {
            foreach (var branch in junction.Branches)
            {
                sum.Add((role == LinkRole.Primary ? branch.Primary : branch.Secondary).Pieces);
            }
        }

        sum.Finish(curve);
        curve.Clip(heads);
    }

    private void ComputePrimary(int node, ReachableHeads reach)
    {
        ref readonly var site = ref problem.Network[node];
        if (problem.Tanks is not { } prices || (reach.Level.IsEmpty && site.DemandLps == 0 && !site.MustHaveTank))
        {
            SumBranches(reach.Primary, LinkRole.Primary);
            return;
        }

        curve.Clear();
        if (reach.Level.IsEmpty || reach.Primary.IsEmpty)
        {
            return;
        }

        if (site.DemandLps == 0 && !site.MustHaveTank)
        {
            // With no tank, every open branch stays primary.
            sum.Begin(reach.Primary.LeastM);
            foreach (var branch in open.Branches)
            {
                sum.Add(branch.Primary.Pieces);
            }

            sum.Finish(curve);
        }

        sweep!.Begin(site.DemandLps, open.Branches);
        open.ListLevels(site.ElevationM, prices, levelsM);
        for (var index = 0; index < levelsM.Count; index++)
        {
            problem.Deadline.CheckNowAndThen(index + 1);

            // Only the highest level need be tried at heads that cannot fill it: the tank then stands as high as the
            // head allows.
            var lowestM = index == levelsM.Count - 1 ? reach.Level.LeastM : levelsM[index];
            ComputeWithTank(site, prices, new HeadRange(lowestM, levelsM[index]), reach.Primary.LeastM);
            CurveAlgebra.Least(curve.Pieces, candidate.Pieces, scratch);
            curve.SwapWith(scratch);
        }

        if (settled.Count > 0)
        {
            sum.Begin(reach.Primary.LeastM);
            sum.Add(curve.Pieces);
            foreach (var branch in settled.Branches)
            {
                sum.Add(branch.Primary.Pieces);
            }

            sum.Finish(curve);
        }

        curve.Clip(reach.Primary);
    }

    /// <summary>The candidate in which the tank stands as high in a range of levels as the head allows.</summary>
    private void ComputeWithTank(in NetworkNode site, TankPrices prices, HeadRange levels, double leastHeadM)
    {
        foreach (var branch in open.Branches)
        {
            AgainstNodeHead(branch.Secondary.Pieces, levels.MostM, site.MinPressureM, branch.Fed);
        }

        sweep!.Compute(open.Branches, Math.Max(leastHeadM, levels.LeastM + site.MinPressureM), candidate);
        var rateRsPerM = prices.Settings.HeightCostRsPerM;
        if (rateRsPerM > 0)
        {
            var lowest = new Piece(
                levels.LeastM + site.MinPressureM,
                (levels.LeastM - site.ElevationM) * rateRsPerM,
                rateRsPerM
            );
            CurveAlgebra.Sum(
                candidate.Pieces,
                [lowest, lowest.From(levels.MostM + site.MinPressureM) with { SlopeRsPerM = 0 }],
                scratch
            );
            candidate.SwapWith(scratch);
        }
    }

    private static void AgainstNodeHead(
        ReadOnlySpan<Piece> secondary,
        double highestLevelM,
        double minPressureM,
        CurveBuffer result
    )
    {
        var last = Piece.IndexAt(secondary, highestLevelM + (Piece.HeadToleranceM / 2));
        CurveAlgebra.Shift(secondary[..(last + 1)], minPressureM, 0, result);
        if (last >= 0)
        {
            var top = secondary[last].From(Math.Max(highestLevelM, secondary[last].HeadM));
            result.Append(new Piece(top.HeadM + minPressureM, top.CostRs, 0));
        }
    }
}
