using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Layout;

/// <summary>
/// Numbers a design of any shape as if it were a tree. Each node is fed by one link, the one that brings it most
/// water, and the nodes are numbered depth first from each source in turn. Link n feeds node n; the links that are
/// left over close loops, and take the numbers after the last node's.
/// </summary>
internal sealed class FeedOrder
{
    // A vertex is a source, by its place among the sources, or after those a node, by its place in the result.
    // Link k of the result has ends 2k, upstream, and 2k + 1; the ends at each vertex are chained in order.
    private readonly DesignResult result;
    private readonly int[] vertexAt;
    private readonly int[] firstEnd;
    private readonly int[] nextEnd;

    public FeedOrder(IReadOnlyList<Source> sources, DesignResult result)
    {
        this.result = result;
        var vertices = new Dictionary<string, int>(sources.Count + result.Nodes.Count);
        foreach (var id in sources.Select(source => source.Id).Concat(result.Nodes.Select(node => node.Id)))
        {
            vertices.Add(id, vertices.Count);
        }

        vertexAt = new int[2 * result.Links.Count];
        nextEnd = new int[vertexAt.Length];
        firstEnd = new int[vertices.Count];
        Array.Fill(firstEnd, -1);
        for (var end = vertexAt.Length - 1; end >= 0; end--)
        {
            var link = result.Links[end / 2];
            vertexAt[end] = vertices[end % 2 == 0 ? link.From : link.To];
            nextEnd[end] = firstEnd[vertexAt[end]];
            firstEnd[vertexAt[end]] = end;
        }

        NodeOfVertex = new int[vertices.Count];
        LinkOfPosition = new int[result.Links.Count];
        Froms = new int[sources.Count + result.Links.Count];
        Tos = new int[Froms.Length];
        var feeds = ChooseFeeds(sources.Count);
        NumberNodes(sources.Count, feeds);
        NumberClosingLinks(feeds);
    }

    /// <summary>The number of each source, and then of each of the result's nodes.</summary>
    public int[] NodeOfVertex { get; }

    /// <summary>The number of each of the result's links.</summary>
    public int[] LinkOfPosition { get; }

    /// <summary>By link. -1 under a source's number, which no link has.</summary>
    public int[] Froms { get; }

    public int[] Tos { get; }

    /// <summary>
    /// Grows a forest from the sources, greatest flow first. A link is taken against its direction only as a last
    /// resort, which happens where the water stands still.
    /// </summary>
    /// <returns>For each link, the end by which it feeds a node; -1 if it feeds none.</returns>
    private int[] ChooseFeeds(int sources)
    {
        var feeds = new int[result.Links.Count];
        Array.Fill(feeds, -1);
        var reached = new bool[firstEnd.Length];
        var frontier = new PriorityQueue<int, double>();
        for (var source = 0; source < sources; source++)
        {
            Reach(source);
        }

        while (frontier.TryDequeue(out var arrival, out _))
        {
            if (!reached[vertexAt[arrival]])
            {
                feeds[arrival / 2] = arrival;
                Reach(vertexAt[arrival]);
            }
        }

        return feeds;

        void Reach(int vertex)
        {
            reached[vertex] = true;
            for (var end = firstEnd[vertex]; end >= 0; end = nextEnd[end])
            {
                if (!reached[vertexAt[end ^ 1]])
                {
                    frontier.Enqueue(end ^ 1, end % 2 == 0 ? -result.Links[end / 2].FlowLps : 1);
                }
            }
        }
    }

    private void NumberNodes(int sources, int[] feeds)
    {
        var count = 0;
        var unexplored = (int[])firstEnd.Clone();
        var path = new Stack<int>();
        for (var source = 0; source < sources; source++)
        {
            Enter(source, from: -1);
            while (path.TryPeek(out var vertex))
            {
                var end = unexplored[vertex];
                if (end < 0)
                {
                    path.Pop();
                    continue;
                }

                unexplored[vertex] = nextEnd[end];
                if (feeds[end / 2] == (end ^ 1))
                {
                    LinkOfPosition[end / 2] = count;
                    Enter(vertexAt[end ^ 1], NodeOfVertex[vertex]);
                }
            }
        }

        void Enter(int vertex, int from)
        {
            (Froms[count], Tos[count]) = (from, count);
            NodeOfVertex[vertex] = count++;
            path.Push(vertex);
        }
    }

    private void NumberClosingLinks(int[] feeds)
    {
        var link = NodeOfVertex.Length;
        for (var position = 0; position < feeds.Length; position++)
        {
            if (feeds[position] < 0)
            {
                Froms[link] = NodeOfVertex[vertexAt[2 * position]];
                Tos[link] = NodeOfVertex[vertexAt[(2 * position) + 1]];
                LinkOfPosition[position] = link++;
            }
        }
    }
}
