using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Routes;

/// <param name="CostRs">Of its cheapest design; infinite if it has none.</param>
/// <param name="HardshipM">How far it is from having a design; 0 if it has one.</param>
internal sealed record PricedTree(RouteTree Tree, double CostRs, double HardshipM)
{
    public bool HasDesign => CostRs < double.PositiveInfinity;

    // A gain of less than this share is rounding.
    public bool Beats(PricedTree other) =>
        HasDesign || other.HasDesign ? CostRs < other.CostRs * (1 - 1e-10) : HardshipM < other.HardshipM - 1e-6;
}

/// <summary>Gives the exact least cost of choices of routes, and remembers the best.</summary>
internal sealed class RoutePricer(RouteGraph graph, Deadline deadline, TreeTuning tuning) : IDisposable
{
    // What it takes to set a tree up, in the steps of the curves.
    private const int StepsPerTree = 1500;
    private const int StepsPerNode = 30;

    private readonly SharedSubtrees subtrees = new(deadline, tuning);
    private readonly BuiltRoutes routes = new(graph.Scheme);
    private readonly Dictionary<UInt128, (double CostRs, double HardshipM)> known = [];
    private long ownSteps;

    public long Steps => ownSteps + subtrees.Steps;

    public PricedTree? Best { get; private set; }

    /// <summary>
    /// Whether some tree was too hard to solve, and so may be cheaper than it was taken for.
    /// </summary>
    public bool SkippedAny { get; private set; }

    public void Dispose() => subtrees.Dispose();

    public PricedTree Price(RouteTree tree)
    {
        deadline.Check();
        ownSteps += graph.VertexCount;
        if (!known.TryGetValue(tree.Key, out var price))
        {
            known[tree.Key] = price = Solve(tree);
        }

        var priced = new PricedTree(tree, price.CostRs, price.HardshipM);
        Best = Best is null || priced.Beats(Best) ? priced : Best;
        return priced;
    }

    private (double CostRs, double HardshipM) Solve(RouteTree tree)
    {
        var network = Network.From(routes.Keeping(tree.IsBuilt));
        var tables = HeadlossCalculator.Compute(network);
        ownSteps += StepsPerTree + (StepsPerNode * network.NodeCount);
        if (Hardship.HasDryPump(network))
        {
            return (double.PositiveInfinity, double.MaxValue);
        }

        try
        {
            var (costRs, unservedNodes) = subtrees.LeastCost(network, tables, SubtreeKeys(tree, network));
            return (costRs, costRs < double.PositiveInfinity ? 0 : Hardship.Of(network, tables, unservedNodes));
        }
        catch (Exception exception) when (exception is SearchTooLargeException or InsufficientMemoryException)
        {
            SkippedAny = true;
            return (double.PositiveInfinity, 0);
        }
    }

    private UInt128[] SubtreeKeys(RouteTree tree, Network network)
    {
        int[] vertices = [.. Enumerable.Range(1, graph.VertexCount - 1).Where(vertex => tree[vertex].IsReached)];
        var keys = new UInt128[network.NodeCount];
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            var vertex = vertices[network[node].NodePosition];
            keys[node] ^= graph.Key(tree[vertex].Link, vertex);
            keys[network[node].Parent] ^= keys[node];
        }

        return keys;
    }
}
