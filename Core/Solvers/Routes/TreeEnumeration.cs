namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// Lists every choice of routes once. Vertices joined by links that every choice builds count as one place. The first
/// needed place that is not yet reached is joined to the tree by each possible way in turn, and so on with the next.
/// </summary>
internal sealed class TreeEnumeration
{
    // The listing recurses once for each place.
    private const int MostPlaces = 1000;
    private const int StepsPerTree = 200;

    private readonly RouteGraph graph;
    private readonly bool[] isBuilt;
    private readonly List<(int Link, int To)>[] exits;
    private readonly int[] needed;
    private readonly bool[] isInTree;
    private readonly bool[] isOnWay;
    private readonly List<int[]> choices = [];
    private readonly Stack<int> chosen = new();
    private readonly int mostTrees;
    private long stepsLeft;

    private TreeEnumeration(RouteTree any, int mostTrees)
    {
        graph = any.Graph;
        this.mostTrees = mostTrees;
        var links = Enumerable.Range(0, graph.LinkCount);
        isBuilt =
        [
            .. links.Select(link => any.IsBuilt[link] && (!graph.IsOptional(link) || !graph.Pipes.IsOnLoop(link))),
        ];
        var placeOf = new int[graph.VertexCount];
        var count = 0;
        foreach (var vertex in Enumerable.Range(0, graph.VertexCount).OrderBy(vertex => any[vertex].Depth))
        {
            var isJoined = vertex > 0 && any[vertex].IsReached && isBuilt[any[vertex].Link];
            placeOf[vertex] = isJoined ? placeOf[any[vertex].Parent] : count++;
        }

        exits = [.. Enumerable.Range(0, count).Select(_ => new List<(int, int)>())];
        foreach (var link in links.Where(link => graph.IsOptional(link) && graph.Pipes.IsOnLoop(link)))
        {
            var (from, to) = graph.Pipes.Ends(link);
            exits[placeOf[from]].Add((link, placeOf[to]));
            exits[placeOf[to]].Add((link, placeOf[from]));
        }

        var joinedEnds = links.Where(link => isBuilt[link]).Select(link => graph.Pipes.Ends(link).To);
        var neededVertices = Enumerable.Range(0, graph.VertexCount).Where(graph.IsNeeded).Concat(joinedEnds);
        needed = [.. neededVertices.Select(vertex => placeOf[vertex]).Distinct().Order()];
        (isInTree, isOnWay) = (new bool[count], new bool[count]);
        isInTree[0] = true;
        stepsLeft = exits.Count(place => place.Count > 0) > MostPlaces ? 0 : (long)StepsPerTree * mostTrees + 100_000;
    }

    /// <param name="any">Any one choice.</param>
    /// <returns>Null if there are more than that, or they are too hard to find.</returns>
    public static IEnumerable<RouteTree>? All(RouteTree any, int mostTrees)
    {
        var listing = new TreeEnumeration(any, mostTrees);
        return listing.JoinNext(0) ? listing.choices.Select(listing.TreeOf) : null;
    }

    private RouteTree TreeOf(int[] links)
    {
        bool[] offered = [.. isBuilt];
        Array.ForEach(links, link => offered[link] = true);
        return RouteTree.Of(graph, offered) ?? throw new InvalidOperationException("A listed choice is not a tree.");
    }

    /// <returns>False to give up.</returns>
    private bool JoinNext(int next)
    {
        while (next < needed.Length && isInTree[needed[next]])
        {
            next++;
        }

        if (next == needed.Length)
        {
            choices.Add([.. chosen]);
            return choices.Count <= mostTrees;
        }

        return Extend([], needed[next], next);
    }

    private bool Extend(List<int> way, int place, int next)
    {
        var goesOn = --stepsLeft > 0;
        way.Add(place);
        isOnWay[place] = true;
        for (var index = 0; goesOn && index < exits[place].Count; index++)
        {
            var (link, to) = exits[place][index];
            chosen.Push(link);
            if (isInTree[to])
            {
                way.ForEach(passed => isInTree[passed] = true);
                goesOn = JoinNext(next + 1);
                way.ForEach(passed => isInTree[passed] = false);
            }
            else if (!isOnWay[to])
            {
                goesOn = Extend(way, to, next);
            }

            chosen.Pop();
        }

        isOnWay[place] = false;
        way.RemoveAt(way.Count - 1);
        return goesOn;
    }
}
