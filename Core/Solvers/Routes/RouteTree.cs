namespace WaterOpt.Core.Solvers.Routes;

/// <summary>A choice of routes: a tree from the source in which every branch ends at a vertex that is needed.</summary>
internal sealed class RouteTree
{
    private readonly bool[] isBuilt;
    private readonly Place[] places;

    private RouteTree(RouteGraph graph, bool[] isBuilt, Place[] places, UInt128 key) =>
        (Graph, this.isBuilt, this.places, Key) = (graph, isBuilt, places, key);

    public RouteGraph Graph { get; }

    /// <summary>The same for trees of the same links.</summary>
    public UInt128 Key { get; }

    /// <summary>By link.</summary>
    public ReadOnlySpan<bool> IsBuilt => isBuilt;

    public ref readonly Place this[int vertex] => ref places[vertex];

    /// <summary>The links on offer, less the branches that lead to nothing needed.</summary>
    /// <returns>Null if they close a loop or leave out a vertex that is needed.</returns>
    public static RouteTree? Of(RouteGraph graph, ReadOnlySpan<bool> offered)
    {
        var places = new Place[graph.VertexCount];
        if (WalkFromSource(graph, offered, places) is not { } order)
        {
            return null;
        }

        var isBuilt = new bool[graph.LinkCount];
        var key = UInt128.Zero;
        for (var index = order.Count - 1; index > 0; index--)
        {
            var vertex = order[index];
            ref var place = ref places[vertex];
            place.IsReached = place.Branches > 0 || graph.IsNeeded(vertex);
            if (place.IsReached)
            {
                place.CarriedLps += graph.DemandLps(vertex);
                places[place.Parent].CarriedLps += place.CarriedLps;
                places[place.Parent].Branches++;
                isBuilt[place.Link] = true;
                key ^= graph.Key(place.Link, vertex);
            }
        }

        var missesAny = Enumerable
            .Range(0, places.Length)
            .Any(vertex => graph.IsNeeded(vertex) && !places[vertex].IsReached);
        return missesAny ? null : new RouteTree(graph, isBuilt, places, key);
    }

    /// <returns>Null if the exchange was made for another tree, and does not fit this one.</returns>
    public RouteTree? After(Exchange exchange)
    {
        if (!isBuilt[exchange.Removed])
        {
            return null;
        }

        bool[] offered = [.. isBuilt];
        offered[exchange.Removed] = false;
        foreach (var link in exchange.Added)
        {
            offered[link] = true;
        }

        return Of(Graph, offered);
    }

    private static List<int>? WalkFromSource(RouteGraph graph, ReadOnlySpan<bool> offered, Place[] places)
    {
        var order = new List<int>(places.Length) { 0 };
        places[0] = new Place
        {
            IsReached = true,
            Link = -1,
            Parent = -1,
        };
        for (var next = 0; next < order.Count; next++)
        {
            var vertex = order[next];
            var links = graph.Pipes.LinksAt(vertex);
            for (var index = 0; index < links.Count; index++)
            {
                var link = links[index];
                if (!offered[link] || link == places[vertex].Link)
                {
                    continue;
                }

                var below = graph.Pipes.OtherEnd(link, vertex);
                if (places[below].IsReached)
                {
                    return null;
                }

                places[below] = new Place
                {
                    IsReached = true,
                    Link = link,
                    Parent = vertex,
                    Depth = places[vertex].Depth + 1,
                };
                order.Add(below);
            }
        }

        return order;
    }

    /// <summary>A vertex in the tree. The rest means nothing unless it is reached.</summary>
    internal struct Place
    {
        public bool IsReached;
        public int Parent;
        public int Link;
        public int Depth;
        public int Branches;

        /// <summary>The demand at it and below.</summary>
        public double CarriedLps;
    }
}
