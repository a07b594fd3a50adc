using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// Without ratings a node has two curves, one for each role. A break could only lose head, so there is none.
/// </summary>
internal sealed class NodeCurves : ISubtreeCurves, IDisposable
{
    private const int UsedDetailFactor = 4;

    private readonly TreeProblem problem;
    private readonly NodeRecord[] records;
    private readonly StretchCurves stretches;
    private readonly LinkCurves links;
    private readonly JunctionCurves junction;
    private readonly TankChoices tank = new();
    private readonly List<(int Child, Branch Branch)> open = [];
    private readonly CurveBuffer curve = new();
    private readonly CurveBuffer thinned = new();
    private readonly CurveStore store;
    private readonly CurveStore mainStore = new();
    private int exactPieces;

    /// <param name="store">For the curves that are computed once. It stays the caller's.</param>
    public NodeCurves(TreeProblem problem, NodeRecord[] records, CurveStore store)
    {
        (this.problem, this.records, this.store) = (problem, records, store);
        stretches = new StretchCurves(problem);
        links = new LinkCurves(problem, stretches);
        junction = new JunctionCurves(problem);
    }

    public (long Curves, long Pieces) Effort => stretches.Effort;

    public long MainPieceCount => mainStore.PieceCount;

    /// <summary>Forgets the curves on mains, which are about to be computed again.</summary>
    /// <param name="detail">See <see cref="Thinning"/>.</param>
    public void BeginRound(int detail)
    {
        exactPieces = detail;
        mainStore.Dispose();
    }

    public void Dispose() => mainStore.Dispose();

    public void Compute(int node)
    {
        ref var record = ref records[node];
        var reach = record.ReachableHeads;
        LoadBranches(node);
        junction.Sum(LinkRole.Secondary, reach.Secondary, curve);
        Keep(ref record.Secondary, problem.IsOnMain(node));

        LoadOutlets(node);
        junction.PrepareTank(node, reach.Level, tank);
        junction.Primary(node, reach.Primary, tank, curve);
        Keep(ref record.Primary, problem.IsOnMain(node));
    }

    public bool IsOpen(int child) =>
        !problem.Network[child].IsDry
        && records[child].Secondary.Curve.Count > 0
        && !records[problem.Network[child].Parent].ReachableHeads.Level.IsEmpty;

    public List<TankLevel> TanksAt(int node)
    {
        // The branches' curves are needed again only where height costs something.
        junction.Clear();
        if (problem.Tanks!.LowestFirst[0].HeightCostRsPerM > 0)
        {
            LoadBranches(node);
            LoadOutlets(node);
        }

        junction.ListTanks(node, records[node].ReachableHeads.Level, tank.Levels);
        return tank.Levels;
    }

    public ChosenLink Choose(int link, LinkRole role, Supply supply)
    {
        var below = records[link].In(role).Curve;
        if (below.Count == 0)
        {
            return ChosenLink.None;
        }

        var pumpFromM = problem.HasSumps && !supply.IsOpenWater ? problem.StartGroundM(link) : supply.HeadM;
        stretches.SetTo(link, role);
        return stretches.ChooseFirst(below, supply.HeadM, problem.PumpOn(link, role), pumpFromM);
    }

    public Supply Lay(int link, LinkRole role, in ChosenLink chosen, Span<PipeChoice> pipes)
    {
        pipes[0] = chosen.Pipe;
        if (pipes.Length == 1)
        {
            return new Supply(chosen.HeadM, default);
        }

        stretches.SetTo(link, role);
        return new Supply(stretches.Lay(records[link].In(role).Curve, 1, chosen.HeadM, pipes).HeadM, default);
    }

    public double LeastSourceHeadM(int link, double fromM)
    {
        var heads = records[0].ReachableHeads.Primary;
        links.Compute(link, LinkRole.Primary, records[link].Primary.Curve, heads, isOpenWater: true, curve);
        return curve.Count > 0 ? Math.Max(fromM, curve.Pieces[0].HeadM) : double.PositiveInfinity;
    }

    public bool CanServe(int node, LinkRole role) => records[node].In(role).Curve.Count > 0;

    private void LoadBranches(int node)
    {
        // Only a sump tells a secondary link that leaves a tank from one that leaves any other node.
        var reach = records[node].ReachableHeads;
        var secondary = problem.HasSumps ? reach.Secondary : reach.Start(LinkRole.Secondary);
        junction.Clear();
        open.Clear();
        foreach (var child in problem.Network.Children(node))
        {
            ref readonly var below = ref records[child];
            var isOpen = IsOpen(child);
            var branch = junction.Add(child, isOpen);
            links.Compute(child, LinkRole.Primary, below.Primary.Curve, reach.Primary, false, branch.Primary);
            links.Compute(child, LinkRole.Secondary, below.Secondary.Curve, secondary, false, branch.Secondary);
            if (isOpen && problem.HasSumps)
            {
                open.Add((child, branch));
            }
        }
    }

    private void LoadOutlets(int node)
    {
        var levels = records[node].ReachableHeads.Level;
        foreach (var (child, branch) in open)
        {
            var below = records[child].Secondary.Curve;
            links.Compute(child, LinkRole.Secondary, below, levels, isOpenWater: true, branch.Secondary);
        }
    }

    private void Keep(ref RoleRecord record, bool isOnMain)
    {
        var detail = record.WasUsed ? UsedDetailFactor * exactPieces : exactPieces;
        record.IsThinned = isOnMain && Thinning.TryThin(curve.Pieces, record.FocusM, detail, thinned);
        record.WasUsed = false;
        var kept = record.IsThinned ? thinned : curve;
        record.Curve = (isOnMain ? mainStore : store).Keep(kept.Pieces);
    }
}
