using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Ratings;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// Finds the least cost of one tree after another under the same rules and prices. A subtree that has been met before
/// keeps its curves, so after an exchange of links only the nodes above it are computed again.
/// </summary>
internal sealed class SharedSubtrees(Deadline deadline, TreeTuning tuning) : IDisposable
{
    private const int MostRemembered = 50_000;

    // The work on a curve apart from its pieces, in pieces.
    private const int StepsPerCurve = 30;

    private readonly Dictionary<(UInt128 Key, bool IsRated), NodeRecord> known = [];
    private readonly CurveStore unratedStore = new();
    private readonly CurveStore ratedStore = new();
    private NodeRecord[] records = [];

    /// <summary>The work done so far, in pieces of curves.</summary>
    public long Steps { get; private set; }

    public void Dispose()
    {
        unratedStore.Dispose();
        ratedStore.Dispose();
    }

    /// <param name="keys">By node. Two are equal only if the links into and below the nodes are the same.</param>
    /// <returns>
    /// The least cost. If that is infinite, also how many nodes no head would serve with all below them.
    /// </returns>
    public (double CostRs, int UnservedNodes) LeastCost(Network network, HeadlossTables tables, UInt128[] keys)
    {
        MakeRoom(network.NodeCount);
        var problem = new TreeProblem(network, tables, deadline, tuning) { SharesSubtrees = true };
        using var unrated = problem.IsRated ? null : new NodeCurves(problem, records, unratedStore);
        var curves = (ISubtreeCurves?)unrated ?? new RatedNodes(problem, records, ratedStore);
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            if (!known.TryGetValue((keys[node], problem.IsRated), out records[node]))
            {
                records[node].ReachableHeads = default(ReachableHeads).Down(problem, node);
                curves.Compute(node);
                known[(keys[node], problem.IsRated)] = records[node];
            }
        }

        var source = Supply.FromOutlet(network.Scheme.Source.HeadM, 0);
        var costRs = 0.0;
        foreach (var child in network.Children(0))
        {
            costRs += curves.Choose(child, LinkRole.Primary, source).TotalRs;
        }

        var unserved =
            costRs < double.PositiveInfinity ? 0 : Enumerable.Range(1, network.NodeCount - 1).Count(IsUnserved);
        Steps += curves.Effort.Pieces + (StepsPerCurve * curves.Effort.Curves) + problem.Stretches.Total;
        return (costRs, unserved);

        bool IsUnserved(int node) =>
            !curves.CanServe(node, LinkRole.Primary) && !curves.CanServe(node, LinkRole.Secondary);
    }

    private void MakeRoom(int nodeCount)
    {
        if (records.Length < nodeCount)
        {
            records = new NodeRecord[2 * nodeCount];
        }

        if (known.Count > MostRemembered + nodeCount || unratedStore.PiecesHeld > tuning.MostPiecesHeld)
        {
            known.Clear();
            Dispose();
        }
    }
}
