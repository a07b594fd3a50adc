using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>
/// The curves of a subtree in one zone, computed when they are asked for and kept for every level that would give the
/// same. Whatever begins a new zone in the subtree must already have its cost.
/// </summary>
internal sealed class RatedCurves(TreeProblem problem, NodeRecord[] records, CurveStore store)
{
    private readonly JunctionCurves junction = new(problem);
    private readonly CurveBuffer curve = new();
    private readonly List<int> missing = [];

    public StretchCurves Stretches { get; } = new(problem);

    /// <summary>
    /// Whether curves without a pump are wanted at heads above their zone level, where no water can be. Those with one
    /// always are, as they bound the cost of higher lifts.
    /// </summary>
    public bool LooksAboveLevel { get; set; }

    /// <summary>Called now and then, when no curve is in use.</summary>
    public Action? Paused { get; set; }

    public RatedLink? LinkOf(int link, LinkRole role) => records[link].Rated![role];

    public bool IsOpen(int child) =>
        records[child].Rated!.Outlet is { Steps.Length: > 0 }
        && !records[problem.Network[child].Parent].ReachableHeads.Level.IsEmpty;

    /// <summary>Says that no curve is in use, so all may be forgotten if they take too much memory.</summary>
    public void Pause()
    {
        problem.Deadline.Check();
        if (store.PiecesHeld > problem.Tuning.MostPiecesHeld)
        {
            store.Dispose();
        }

        Paused?.Invoke();
    }

    /// <summary>The link and all below it, against the head after any pump or break at its start.</summary>
    public LevelCurve AtStart(int link, LinkRole role, ZoneLevel zone)
    {
        if (TryFindStart(link, role, zone, out var known))
        {
            return known;
        }

        var end = AtEnd(link, role, zone);
        var rated = LinkOf(link, role)!;
        Stretches.SetTo(link, role, rated.Pipes, zone, end.Levels, Clips(zone));
        Stretches.Carry(end.Curve, 0, curve);
        return rated.AtStart(zone).Keep(store, zone.LevelM, curve.Pieces, Stretches.SameFor);
    }

    /// <summary>The node's tank and all below it, against the head at the node.</summary>
    public LevelCurve AtEnd(int top, LinkRole role, ZoneLevel zone)
    {
        if (LinkOf(top, role)!.AtEnd(zone).TryFind(store, zone.LevelM, out var found))
        {
            return found;
        }

        // A list instead of recursion, as a main may be thousands of links long.
        missing.Clear();
        for (var node = top + 1; node < top + problem.Network[top].SubtreeSize; )
        {
            if (
                TryFindStart(node, role, zone, out _)
                || LinkOf(node, role)!.AtEnd(zone).TryFind(store, zone.LevelM, out _)
            )
            {
                node += problem.Network[node].SubtreeSize;
            }
            else
            {
                missing.Add(node++);
            }
        }

        for (var index = missing.Count - 1; index >= 0; index--)
        {
            problem.Deadline.CheckNowAndThen(index + 1);
            ComputeEnd(missing[index], role, zone);
        }

        return ComputeEnd(top, role, zone);
    }

    /// <summary>The cost of all below a break, which leaves the water at one head and level.</summary>
    public double AfterBreakRs(int link, LinkRole role, int stretch, double levelM)
    {
        var zone = new ZoneLevel(levelM);
        if (stretch == 0)
        {
            return Piece.CostOf(AtStart(link, role, zone).Curve, levelM);
        }

        var end = AtEnd(link, role, zone);
        Stretches.SetTo(link, role, LinkOf(link, role)!.Pipes, zone, new HeadRange(levelM, levelM), clips: true);
        Stretches.Carry(end.Curve, stretch, curve);
        return Piece.CostOf(curve.Pieces, levelM);
    }

    /// <summary>After the outlets of the node's branches.</summary>
    public void PrepareTank(int node)
    {
        junction.Clear();
        foreach (var child in problem.Network.Children(node))
        {
            junction.Add(child, IsOpen(child)).Outlet = records[child].Rated!.Outlet;
        }

        junction.PrepareTank(node, records[node].ReachableHeads.Level, records[node].Rated!.Tank);
    }

    private bool Clips(ZoneLevel zone) => !zone.IsPumped && !LooksAboveLevel;

    private bool TryFindStart(int link, LinkRole role, ZoneLevel zone, out LevelCurve found)
    {
        if (LinkOf(link, role) is not { } rated)
        {
            found = LevelCurve.NoDesign(HeadRange.All);
            return true;
        }

        var tooLow = HeadRange.UpTo(rated.LeastHeadM - HeadRange.SlackM);
        if (Clips(zone) && tooLow.Holds(zone.LevelM))
        {
            found = LevelCurve.NoDesign(tooLow);
            return true;
        }

        return rated.AtStart(zone).TryFind(store, zone.LevelM, out found);
    }

    private LevelCurve ComputeEnd(int node, LinkRole role, ZoneLevel zone)
    {
        if (store.PiecesHeld > problem.Tuning.MostPiecesAtOnce)
        {
            throw new InsufficientMemoryException();
        }

        var heads = records[node].ReachableHeads.Of(role);
        var levels = HeadRange.All;
        junction.Clear();
        foreach (var child in problem.Network.Children(node))
        {
            var branch = junction.Add(child, IsOpen(child));
            branch.Outlet = records[child].Rated!.Outlet;
            levels = levels.Within(LoadBranch(child, role, zone, heads.LeastM, branch.In(role)));
        }

        heads = Clips(zone) ? heads.Within(HeadRange.UpTo(levels.MostM + HeadRange.SlackM)) : heads;
        if (role == LinkRole.Primary)
        {
            junction.Primary(node, heads, records[node].Rated!.Tank, curve);
        }
        else
        {
            junction.Sum(role, heads, curve);
        }

        return LinkOf(node, role)!.AtEnd(zone).Keep(store, zone.LevelM, curve.Pieces, levels);
    }

    /// <summary>Writes a branch's curve with whatever may stand at its start.</summary>
    /// <returns>The zone levels that it holds for.</returns>
    private HeadRange LoadBranch(int link, LinkRole role, ZoneLevel zone, double leastHeadM, CurveBuffer result)
    {
        result.Clear();
        if (LinkOf(link, role) is not { } rated)
        {
            return HeadRange.All;
        }

        var piped =
            problem.Network[link].FixedPumpKw > 0 ? LevelCurve.NoDesign(HeadRange.All) : AtStart(link, role, zone);
        result.AddRange(piped.Curve);
        rated.Pipes.OfferBreaks(0, result);
        result.Cap(leastHeadM, rated.Sump.TotalRs);
        return piped.Levels;
    }
}
