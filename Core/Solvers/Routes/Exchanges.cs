namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// A step from one tree to another: a new way between two of its vertices, and a cut in the loop that it closes.
/// </summary>
/// <param name="Loop">The vertices whose links carry another demand after it.</param>
/// <param name="EstimateRs">A guess at how much it adds to the cost.</param>
internal sealed record Exchange(int[] Added, int Removed, int[] Loop, double EstimateRs)
{
    /// <summary>The same, or nearly, whichever tree it is made for.</summary>
    public (int, int, int) Key => (Math.Min(Added[0], Added[^1]), Math.Max(Added[0], Added[^1]), Removed);
}

/// <summary>Lists the exchanges of a tree.</summary>
internal sealed class Exchanges(RouteGraph graph)
{
    // From each vertex of the tree, over ground that it does not yet touch.
    private const int MostWays = 5;
    private const int MostVisited = 300;

    private readonly PriorityQueue<(int Vertex, int Link), (double LengthM, int Link)> pending = new();
    private readonly Dictionary<int, int> linkInto = [];

    /// <summary>The links estimated and vertices visited so far.</summary>
    public long Steps { get; private set; }

    /// <param name="detours">
    /// Lengthens links at random when ways are sought, so that not only the shortest are found.
    /// </param>
    public List<Exchange> Of(RouteTree tree, PipeEstimate estimate, Random? detours = null)
    {
        double[] lengthsM =
        [
            .. Enumerable
                .Range(0, graph.LinkCount)
                .Select(link => graph.LengthM(link) * (1 + (detours?.NextDouble() ?? 0))),
        ];
        var exchanges = new List<Exchange>();
        var seen = new HashSet<(int, int)>();
        for (var start = 0; start < graph.VertexCount; start++)
        {
            foreach (var (end, way) in tree[start].IsReached ? WaysFrom(tree, start, lengthsM) : [])
            {
                if (seen.Add((Math.Min(way[0], way[^1]), Math.Max(way[0], way[^1]))))
                {
                    var (startSide, endSide) = UpToCommonVertex(tree, start, end);
                    int[] loop = [.. startSide, .. endSide];
                    AddCuts(tree, estimate, way, startSide, endSide, loop, exchanges);
                    AddCuts(tree, estimate, way, endSide, startSide, loop, exchanges);
                }
            }
        }

        return exchanges;
    }

    private List<(int End, int[] Links)> WaysFrom(RouteTree tree, int start, double[] lengthsM)
    {
        var ways = new List<(int, int[])>();
        pending.Clear();
        linkInto.Clear();
        Visit(start, -1, 0);
        while (ways.Count < MostWays && linkInto.Count < MostVisited && pending.TryDequeue(out var step, out var soFar))
        {
            if (linkInto.ContainsKey(step.Vertex))
            {
                continue;
            }

            if (tree[step.Vertex].IsReached)
            {
                ways.Add((step.Vertex, WayBack(step.Vertex, step.Link)));
            }
            else
            {
                Visit(step.Vertex, step.Link, soFar.LengthM);
            }
        }

        return ways;

        void Visit(int vertex, int into, double lengthM)
        {
            Steps += 10;
            linkInto[vertex] = into;
            foreach (var link in graph.Pipes.LinksAt(vertex))
            {
                if (!tree.IsBuilt[link] && link != into)
                {
                    pending.Enqueue((graph.Pipes.OtherEnd(link, vertex), link), (lengthM + lengthsM[link], link));
                }
            }
        }
    }

    private int[] WayBack(int vertex, int link)
    {
        var links = new List<int>();
        for (; link >= 0; link = linkInto[vertex])
        {
            links.Add(link);
            vertex = graph.Pipes.OtherEnd(link, vertex);
        }

        return [.. links];
    }

    /// <summary>The vertices from each of two up to where their ways from the source part, without that one.</summary>
    private static (List<int>, List<int>) UpToCommonVertex(RouteTree tree, int first, int second)
    {
        var (firstSide, secondSide) = (new List<int>(), new List<int>());
        while (first != second)
        {
            if (tree[first].Depth >= tree[second].Depth)
            {
                firstSide.Add(first);
                first = tree[first].Parent;
            }
            else
            {
                secondSide.Add(second);
                second = tree[second].Parent;
            }
        }

        return (firstSide, secondSide);
    }

    /// <summary>
    /// Adds an exchange for each cut on one side of the loop. All below the cut is then fed from the other.
    /// </summary>
    private void AddCuts(
        RouteTree tree,
        PipeEstimate estimate,
        int[] way,
        List<int> cutSide,
        List<int> otherSide,
        int[] loop,
        List<Exchange> exchanges
    )
    {
        for (var cut = 0; cut < cutSide.Count; cut++)
        {
            // Between two forks or villages, every cut leaves the same tree.
            var below = tree[cutSide[cut]];
            var isSameAsLast = cut > 0 && below.Branches == 1 && !graph.IsNeeded(cutSide[cut]);
            if (isSameAsLast || !graph.IsOptional(below.Link))
            {
                continue;
            }

            var addedRs = 0.0;
            foreach (var link in way)
            {
                addedRs += estimate.CostRs(link, below.CarriedLps);
            }

            foreach (var vertex in cutSide)
            {
                addedRs += ChangeRs(tree[vertex], Math.Abs(tree[vertex].CarriedLps - below.CarriedLps));
            }

            foreach (var vertex in otherSide)
            {
                addedRs += ChangeRs(tree[vertex], tree[vertex].CarriedLps + below.CarriedLps);
            }

            Steps += way.Length + loop.Length + 10;
            exchanges.Add(new Exchange(way, below.Link, loop, addedRs));
        }

        double ChangeRs(in RouteTree.Place place, double carriedLps) =>
            estimate.CostRs(place.Link, carriedLps) - estimate.CostRs(place.Link, place.CarriedLps);
    }
}
