using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>An edge of a loop, with 1 if the loop runs its way and -1 if against it.</summary>
internal readonly record struct Leg(int Edge, int Sign);

/// <summary>A spanning forest from the fixed heads. Each other edge, a chord, closes one loop with it.</summary>
internal sealed class FlowTree
{
    private readonly LoopProblem problem;
    private readonly int[] edgeAbove;
    private readonly int[] depths;
    private readonly List<int> order = [];

    /// <param name="rank">
    /// Of reaching a vertex by an edge from one of a known rank. The least rank is taken first.
    /// </param>
    public FlowTree(LoopProblem problem, Func<int, double, double> rank)
    {
        this.problem = problem;
        edgeAbove = new int[problem.VertexCount];
        depths = new int[problem.VertexCount];
        var isReached = new bool[problem.VertexCount];
        var isSeen = new bool[problem.Edges.Length];
        var waiting = new PriorityQueue<int, double>();
        isReached.AsSpan(problem.FreeCount).Fill(true);
        for (var vertex = problem.FreeCount; vertex < problem.VertexCount; vertex++)
        {
            Leave(vertex, 0);
        }

        while (waiting.TryDequeue(out var edge, out var reachedAt))
        {
            var vertex = isReached[problem.From[edge]] ? problem.To[edge] : problem.From[edge];
            if (isReached[vertex])
            {
                Chords.Add(edge);
                continue;
            }

            isReached[vertex] = true;
            edgeAbove[vertex] = edge;
            depths[vertex] = depths[Above(vertex)] + 1;
            order.Add(vertex);
            Leave(vertex, reachedAt);
        }

        void Leave(int vertex, double reachedAt)
        {
            foreach (var edge in problem.EdgesAt[vertex])
            {
                if (!isSeen[edge])
                {
                    isSeen[edge] = true;
                    waiting.Enqueue(edge, rank(edge, reachedAt));
                }
            }
        }
    }

    public List<int> Chords { get; } = [];

    /// <summary>The tree that carries most of a sizing's water.</summary>
    public static FlowTree Of(Sizing sizing) => new(sizing.Problem, (edge, _) => -Math.Abs(sizing.FlowsLps[edge]));

    /// <summary>The flows if the chords carried nothing.</summary>
    public double[] FlowsLps()
    {
        var flowsLps = new double[problem.Edges.Length];
        double[] carriedLps = [.. problem.DemandsLps, .. problem.FixedHeadsM.Select(_ => 0.0)];
        foreach (var vertex in Enumerable.Reverse(order))
        {
            carriedLps[Above(vertex)] += carriedLps[vertex];
            flowsLps[edgeAbove[vertex]] = SignDownTo(vertex) * carriedLps[vertex];
        }

        return flowsLps;
    }

    /// <summary>For each vertex, the sum of something over the edges that lead to it.</summary>
    public double[] SumsFromAbove(Func<int, double> ofEdge)
    {
        var sums = new double[problem.VertexCount];
        foreach (var vertex in order)
        {
            sums[vertex] = sums[Above(vertex)] + ofEdge(edgeAbove[vertex]);
        }

        return sums;
    }

    /// <summary>The chord first. A loop may leave at one fixed head and come back at another.</summary>
    public Leg[] LoopOf(int chord)
    {
        List<Leg> legs = [new(chord, 1)];
        var (from, to) = (problem.From[chord], problem.To[chord]);
        while (from != to && depths[from] + depths[to] > 0)
        {
            if (depths[from] >= depths[to])
            {
                legs.Add(new Leg(edgeAbove[from], SignDownTo(from)));
                from = Above(from);
            }
            else
            {
                legs.Add(new Leg(edgeAbove[to], -SignDownTo(to)));
                to = Above(to);
            }
        }

        return [.. legs];
    }

    private int Above(int vertex) => problem.From[edgeAbove[vertex]] + problem.To[edgeAbove[vertex]] - vertex;

    private int SignDownTo(int vertex) => problem.To[edgeAbove[vertex]] == vertex ? 1 : -1;
}
