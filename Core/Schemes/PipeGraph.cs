namespace WaterOpt.Core.Schemes;

/// <summary>
/// A valid scheme of any topology as a graph. The sources are the first vertices and the nodes follow, both in the
/// scheme's order; links keep their positions. A path between two sources counts as a loop.
/// </summary>
internal sealed class PipeGraph
{
    private readonly (int From, int To)[] ends;
    private readonly List<int>[] linksAt;
    private readonly int[] linkAbove;
    private readonly List<int> order;
    private readonly bool[] isOnLoop;

    public PipeGraph(Scheme scheme)
    {
        Scheme = scheme;
        Sources = [scheme.Source, .. scheme.OtherSources];
        var ids = Sources.Select(source => source.Id).Concat(scheme.Nodes.Select(node => node.Id));
        var vertices = ids.Index().ToDictionary(vertex => vertex.Item, vertex => vertex.Index);
        ends = [.. scheme.Links.Select(link => (vertices[link.From], vertices[link.To]))];
        linksAt = [.. vertices.Select(_ => new List<int>(2))];
        foreach (var (link, (from, to)) in ends.Index())
        {
            linksAt[from].Add(link);
            linksAt[to].Add(link);
        }

        linkAbove = [.. Enumerable.Repeat(-1, VertexCount)];
        order = [.. Enumerable.Range(0, Sources.Count)];
        isOnLoop = [.. Enumerable.Repeat(true, ends.Length)];
        WalkFromSources();
        FindBranches();
    }

    public Scheme Scheme { get; }

    public IReadOnlyList<Source> Sources { get; }

    public int VertexCount => linksAt.Length;

    /// <summary>Breadth first from the sources, so that each vertex follows the one above it.</summary>
    public IReadOnlyList<int> Order => order;

    public bool IsSource(int vertex) => vertex < Sources.Count;

    public Node NodeAt(int vertex) => Scheme.Nodes[vertex - Sources.Count];

    public double ElevationM(int vertex) => IsSource(vertex) ? Sources[vertex].ElevationM : NodeAt(vertex).ElevationM;

    /// <summary>As the link was drawn.</summary>
    public (int From, int To) Ends(int link) => ends[link];

    public IReadOnlyList<int> LinksAt(int vertex) => linksAt[vertex];

    public int OtherEnd(int link, int vertex) => ends[link].From == vertex ? ends[link].To : ends[link].From;

    /// <summary>The link by which the walk reached the vertex; -1 at a source.</summary>
    public int LinkAbove(int vertex) => linkAbove[vertex];

    /// <summary>Any other link is a branch: it carries the demand below it, whatever the sizes.</summary>
    public bool IsOnLoop(int link) => isOnLoop[link];

    private void WalkFromSources()
    {
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var link in linksAt[order[next]])
            {
                var neighbour = OtherEnd(link, order[next]);
                if (!IsSource(neighbour) && linkAbove[neighbour] < 0)
                {
                    linkAbove[neighbour] = link;
                    order.Add(neighbour);
                }
            }
        }
    }

    /// <summary>
    /// Numbers the walk's tree so that each subtree is a run of numbers. The link above a subtree is a branch when no
    /// other link leads out of that run.
    /// </summary>
    private void FindBranches()
    {
        var nodes = order[Sources.Count..];
        var leavesFirst = Enumerable.Reverse(nodes).ToList();
        var size = Enumerable.Repeat(1, VertexCount).ToArray();
        foreach (var vertex in leavesFirst)
        {
            size[Above(vertex)] += size[vertex];
        }

        // Every source has the number 0, and they share the numbers after it.
        var number = new int[VertexCount];
        var lastGiven = new int[VertexCount];
        foreach (var vertex in nodes)
        {
            var giver = IsSource(Above(vertex)) ? 0 : Above(vertex);
            number[vertex] = lastGiven[giver] + 1;
            lastGiven[vertex] = number[vertex];
            lastGiven[giver] += size[vertex];
        }

        int[] lowest = [.. number];
        int[] highest = [.. number];
        foreach (var vertex in leavesFirst)
        {
            foreach (var link in linksAt[vertex].Where(link => link != linkAbove[vertex]))
            {
                var other = OtherEnd(link, vertex);
                var isBelow = linkAbove[other] == link;
                lowest[vertex] = Math.Min(lowest[vertex], isBelow ? lowest[other] : number[other]);
                highest[vertex] = Math.Max(highest[vertex], isBelow ? highest[other] : number[other]);
            }

            isOnLoop[linkAbove[vertex]] =
                lowest[vertex] < number[vertex] || highest[vertex] >= number[vertex] + size[vertex];
        }

        int Above(int vertex) => OtherEnd(linkAbove[vertex], vertex);
    }
}
