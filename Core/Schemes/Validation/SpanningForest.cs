namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// A breadth-first walk of any network, from the source and then from each vertex that is still unreached. Vertex 0
/// is every source and vertex k + 1 is the node at position k. Links with an unknown end, or both ends alike, are left
/// out.
/// </summary>
internal sealed class SpanningForest
{
    // Link k has ends 2k and 2k + 1.
    private readonly int[] vertexAt;
    private readonly int[] endAbove;
    private readonly int[] depth;
    private readonly List<int> order;
    private readonly List<int> treeStarts = [];

    public SpanningForest(IReadOnlyList<Link> links, IdIndex vertices, int vertexCount)
    {
        vertexAt = new int[2 * links.Count];
        for (var link = 0; link < links.Count; link++)
        {
            vertexAt[2 * link] = vertices.Find(links[link].From);
            vertexAt[(2 * link) + 1] = vertices.Find(links[link].To);
        }

        endAbove = Filled(vertexCount);
        depth = Filled(vertexCount);
        order = new(vertexCount);
        Walk();
    }

    /// <summary>Every vertex, each after its parent.</summary>
    public IReadOnlyList<int> Order => order;

    /// <summary>The vertices of each part that the source does not reach.</summary>
    public IEnumerable<List<int>> Islands =>
        treeStarts.Zip([.. treeStarts.Skip(1), order.Count], (start, end) => order[start..end]).Skip(1);

    /// <returns>-1 at a root.</returns>
    public int Parent(int vertex) => endAbove[vertex] < 0 ? -1 : vertexAt[endAbove[vertex]];

    /// <summary>The vertex that a link of the forest leads down to; -1 for any other link.</summary>
    public int VertexBelow(int link)
    {
        if (!Joins(link))
        {
            return -1;
        }

        var (from, to) = Ends(link);
        if (endAbove[to] == 2 * link)
        {
            return to;
        }

        return endAbove[from] == (2 * link) + 1 ? from : -1;
    }

    /// <summary>Each is -1 if unknown.</summary>
    public (int From, int To) Ends(int link) => (vertexAt[2 * link], vertexAt[(2 * link) + 1]);

    public bool ClosesLoop(int link) => Joins(link) && VertexBelow(link) < 0;

    /// <summary>The links met on going once round the loop that this link closes.</summary>
    public List<int> LoopClosedBy(int link)
    {
        var (from, to) = Ends(link);
        List<int> downward = [];
        List<int> upward = [];
        while (from != to)
        {
            if (depth[from] >= depth[to])
            {
                downward.Add(endAbove[from] / 2);
                from = Parent(from);
            }
            else
            {
                upward.Add(endAbove[to] / 2);
                to = Parent(to);
            }
        }

        downward.Reverse();
        return [.. downward, link, .. upward];
    }

    private static int[] Filled(int length)
    {
        var numbers = new int[length];
        Array.Fill(numbers, -1);
        return numbers;
    }

    private bool Joins(int link)
    {
        var (from, to) = Ends(link);
        return from >= 0 && to >= 0 && from != to;
    }

    private void Walk()
    {
        var firstEnd = Filled(depth.Length);
        var nextEnd = new int[vertexAt.Length];
        for (var end = vertexAt.Length - 1; end >= 0; end--)
        {
            if (Joins(end / 2))
            {
                nextEnd[end] = firstEnd[vertexAt[end]];
                firstEnd[vertexAt[end]] = end;
            }
        }

        for (var root = 0; root < depth.Length; root++)
        {
            if (depth[root] >= 0)
            {
                continue;
            }

            depth[root] = 0;
            treeStarts.Add(order.Count);
            order.Add(root);
            for (var next = order.Count - 1; next < order.Count; next++)
            {
                for (var end = firstEnd[order[next]]; end >= 0; end = nextEnd[end])
                {
                    var neighbour = vertexAt[end ^ 1];
                    if (depth[neighbour] < 0)
                    {
                        (depth[neighbour], endAbove[neighbour]) = (depth[order[next]] + 1, end);
                        order.Add(neighbour);
                    }
                }
            }
        }
    }
}
