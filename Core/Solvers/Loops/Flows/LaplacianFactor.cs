using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Flows;

/// <summary>
/// Solves for the heads of a network of linear pipes, by eliminating its vertices in order of least degree. Each pivot
/// is a sum of conductances, so nothing cancels, however much a still pipe's conductance exceeds its neighbours'.
/// The search does this some 100,000 times on one pattern; the benchmark "loops parts" compares it with CSparse.
/// </summary>
internal sealed class LaplacianFactor
{
    private readonly LoopProblem problem;
    private readonly int[] order;

    // The entries of the vertex at each place in the order: its neighbours when it is eliminated, the earliest first.
    private readonly int[] starts;
    private readonly int[] owners;
    private readonly int[] neighbours;
    private readonly int[] placeOf;
    private readonly double[] entries;

    // An edge adds to an entry or, if it has one fixed end, to its other end's conductance to the ground.
    private readonly int[] entryOfEdge;
    private readonly double[] grounds;
    private readonly double[] inversePivots;

    public LaplacianFactor(LoopProblem problem, Effort effort)
    {
        this.problem = problem;
        (order, var adjacent) = Eliminate(problem, effort);
        placeOf = new int[order.Length];
        starts = new int[order.Length + 1];
        foreach (var (place, vertex) in order.Index())
        {
            placeOf[vertex] = place;
            starts[place + 1] = starts[place] + adjacent[vertex].Count;
            FactorSteps += 8 + (2L * adjacent[vertex].Count * adjacent[vertex].Count);
        }

        neighbours = [.. order.SelectMany(vertex => adjacent[vertex].OrderBy(neighbour => placeOf[neighbour]))];
        owners = [.. order.SelectMany(vertex => Enumerable.Repeat(vertex, adjacent[vertex].Count))];
        entries = new double[neighbours.Length];
        entryOfEdge = [.. problem.Edges.Select(EntryOf)];
        grounds = new double[problem.VertexCount];
        inversePivots = new double[problem.VertexCount];
    }

    public long FactorSteps { get; }

    public long SolveSteps => (3L * entries.Length) + order.Length;

    /// <param name="conductances">By edge.</param>
    public void Factor(double[] conductances)
    {
        Array.Clear(entries);
        Array.Clear(grounds);
        for (var edge = 0; edge < entryOfEdge.Length; edge++)
        {
            if (entryOfEdge[edge] >= 0)
            {
                entries[entryOfEdge[edge]] += conductances[edge];
            }
            else
            {
                grounds[Math.Min(problem.From[edge], problem.To[edge])] += conductances[edge];
            }
        }

        for (var place = 0; place < order.Length; place++)
        {
            var (vertex, end) = (order[place], starts[place + 1]);
            var pivot = grounds[vertex];
            for (var entry = starts[place]; entry < end; entry++)
            {
                pivot += entries[entry];
            }

            inversePivots[vertex] = 1 / pivot;
            for (var entry = starts[place]; entry < end; entry++)
            {
                var share = entries[entry] *= inversePivots[vertex];
                grounds[neighbours[entry]] += share * grounds[vertex];
                var target = starts[placeOf[neighbours[entry]]];
                for (var later = entry + 1; later < end; later++)
                {
                    while (neighbours[target] != neighbours[later])
                    {
                        target++;
                    }

                    entries[target] += share * entries[later];
                }
            }
        }
    }

    /// <summary>
    /// Turns the water put in at each vertex into the rise of its head, which is 0 where that is fixed.
    /// </summary>
    public void Solve(double[] values)
    {
        var (shares, from, to) = (entries, owners, neighbours);
        for (var entry = 0; entry < shares.Length; entry++)
        {
            values[to[entry]] += shares[entry] * values[from[entry]];
        }

        for (var vertex = 0; vertex < values.Length; vertex++)
        {
            values[vertex] *= inversePivots[vertex];
        }

        for (var entry = shares.Length - 1; entry >= 0; entry--)
        {
            values[from[entry]] += shares[entry] * values[to[entry]];
        }
    }

    private static (int[] Order, HashSet<int>[] Adjacent) Eliminate(LoopProblem problem, Effort effort)
    {
        var adjacent = problem.DemandsLps.Select(_ => new HashSet<int>()).ToArray();
        foreach (var edge in problem.Edges.Where(edge => Math.Max(edge.From, edge.To) < problem.FreeCount))
        {
            adjacent[edge.From].Add(edge.To);
            adjacent[edge.To].Add(edge.From);
        }

        var waiting = new SortedSet<(int Degree, int Vertex)>(adjacent.Select((set, vertex) => (set.Count, vertex)));
        var order = new int[adjacent.Length];
        for (var place = 0; place < order.Length; place++)
        {
            var vertex = order[place] = waiting.Min.Vertex;
            waiting.Remove(waiting.Min);
            foreach (var neighbour in adjacent[vertex])
            {
                waiting.Remove((adjacent[neighbour].Count, neighbour));
                adjacent[neighbour].UnionWith(adjacent[vertex]);
                adjacent[neighbour].Remove(neighbour);
                adjacent[neighbour].Remove(vertex);
                waiting.Add((adjacent[neighbour].Count, neighbour));
                effort.Spend(10 * adjacent[vertex].Count);
            }
        }

        return (order, adjacent);
    }

    private int EntryOf(Edge edge)
    {
        if (Math.Max(edge.From, edge.To) >= problem.FreeCount)
        {
            return -1;
        }

        var (first, second) = placeOf[edge.From] < placeOf[edge.To] ? (edge.From, edge.To) : (edge.To, edge.From);
        return Array.IndexOf(neighbours, second, starts[placeOf[first]]);
    }
}
