using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Routes;

/// <summary>A scheme's possible routes, and what any choice among them must include. Vertex 0 is the source.</summary>
internal sealed class RouteGraph
{
    private readonly bool[] isOptional;
    private readonly bool[] isNeeded;
    private readonly double[] demandsLps;
    private readonly UInt128[] keys;

    public RouteGraph(Scheme scheme)
    {
        Pipes = new PipeGraph(scheme);
        isOptional = [.. scheme.Links.Select(scheme.IsOptional)];
        demandsLps = [0, .. scheme.Nodes.Select(scheme.DemandLps)];
        var withTank = (scheme.TanksInUse()?.RequiredAt ?? []).ToHashSet();
        isNeeded = [true, .. scheme.Nodes.Select(node => scheme.DemandLps(node) > 0 || withTank.Contains(node.Id))];
        foreach (var link in Enumerable.Range(0, LinkCount).Where(link => !isOptional[link]))
        {
            var (from, to) = Pipes.Ends(link);
            (isNeeded[from], isNeeded[to]) = (true, true);
        }

        // A seeded Random keeps its sequence from one version of .NET to the next.
        var random = new Random(0);
        keys = [.. Enumerable.Range(0, 2 * LinkCount).Select(_ => new UInt128(NextBits(), NextBits()))];

        ulong NextBits() => (ulong)random.NextInt64();
    }

    public PipeGraph Pipes { get; }

    public Scheme Scheme => Pipes.Scheme;

    public int VertexCount => Pipes.VertexCount;

    public int LinkCount => isOptional.Length;

    public bool IsOptional(int link) => isOptional[link];

    /// <summary>The source, a node with demand or a required tank, or an end of a link that must be built.</summary>
    public bool IsNeeded(int vertex) => isNeeded[vertex];

    public double DemandLps(int vertex) => demandsLps[vertex];

    public double LengthM(int link) => Scheme.Links[link].LengthM;

    /// <summary>
    /// Random bits for a link with its flow towards one end. Their exclusive-or names a set of links, and with 126 of
    /// them no two sets that a search meets will share a name.
    /// </summary>
    public UInt128 Key(int link, int towards) => keys[(2 * link) + (Pipes.Ends(link).To == towards ? 0 : 1)];

    /// <summary>By link, whether it is on the shortest way from the source to some node, needed or not.</summary>
    public bool[] ShortestWays() => BestWays((soFar, link) => soFar + LengthM(link));

    /// <summary>The same for the ways whose highest ground is lowest.</summary>
    public bool[] LowestWays()
    {
        // Length only settles ties.
        const double RisePerM = 1e-6;
        return BestWays(
            (soFar, link) => Math.Max(soFar, HighestGroundM(link)) + (RisePerM * LengthM(link)),
            double.MinValue
        );
    }

    private double HighestGroundM(int link)
    {
        var (from, to) = Pipes.Ends(link);
        var profileM = (Scheme.Links[link].Profile ?? []).Select(point => point.ElevationM);
        return profileM.Append(Pipes.ElevationM(from)).Append(Pipes.ElevationM(to)).Max();
    }

    /// <summary>Dijkstra's method, but a link that must be built is taken as soon as either end is reached.</summary>
    private bool[] BestWays(Func<double, int, double> extend, double atSource = 0)
    {
        var isUsed = new bool[LinkCount];
        var isReached = new bool[VertexCount];
        var pending = new PriorityQueue<int, (bool IsOptional, double Measure, int Link)>([(0, (false, atSource, -1))]);
        while (pending.TryDequeue(out var vertex, out var way))
        {
            if (isReached[vertex])
            {
                continue;
            }

            isReached[vertex] = true;
            if (way.Link >= 0)
            {
                isUsed[way.Link] = true;
            }

            foreach (var link in Pipes.LinksAt(vertex))
            {
                pending.Enqueue(Pipes.OtherEnd(link, vertex), (isOptional[link], extend(way.Measure, link), link));
            }
        }

        return isUsed;
    }
}
