using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// What any choice of routes must cost: its new links in the cheapest size, and its storage at the best price per
/// litre.
/// </summary>
internal static class RouteBound
{
    public static double LeastCostRs(RouteGraph graph)
    {
        var scheme = graph.Scheme;
        var cheapestRsPerM = scheme.Catalogue.Select(size => size.CostRsPerM).DefaultIfEmpty().Min();
        var demandLps = scheme.Nodes.Sum(scheme.DemandLps);
        var tanksRs = scheme.TanksInUse() is { } tanks ? tanks.CapacityL(demandLps) * BestRsPerL(tanks) : 0;
        return (cheapestRsPerM * LeastNewLengthM(graph)) + tanksRs;
    }

    private static double BestRsPerL(TankSettings tanks)
    {
        // Within a row, the price per litre is least at one end.
        var ofTable = tanks.Costs.SelectMany(row =>
            new[] { row.MinCapacityL, row.MaxCapacityL }.Select(capacityL => (capacityL, row.CostRs(capacityL)))
        );
        var offers = tanks.Models.Count > 0 ? tanks.Models.Select(model => (model.CapacityL, model.CostRs)) : ofTable;
        return offers.Where(offer => offer.Item1 > 0).Select(offer => offer.Item2 / offer.Item1).DefaultIfEmpty().Min();
    }

    /// <summary>
    /// Wong's dual ascent. Any set of vertices that holds a needed one but not the source must have a link that flows
    /// into it. So the shortest length left on those links can be counted, and taken off them all.
    /// </summary>
    private static double LeastNewLengthM(RouteGraph graph)
    {
        var newLengthsM = graph
            .Scheme.Links.Select(link => link.ExistingDiameterMm is null ? link.LengthM : 0)
            .ToArray();
        var totalM = newLengthsM.Where((_, link) => !graph.IsOptional(link)).Sum();
        var leftM = new Dictionary<(int Link, int Towards), double>();
        for (var link = 0; link < graph.LinkCount; link++)
        {
            var (from, to) = graph.Pipes.Ends(link);
            leftM[(link, from)] = leftM[(link, to)] = graph.IsOptional(link) ? newLengthsM[link] : 0;
        }

        // Stopping early leaves a weaker bound, and still a true one.
        var stepsLeft = 2_000_000;
        var waiting = new PriorityQueue<int, (int Entries, int Vertex)>(
            Enumerable.Range(1, graph.VertexCount - 1).Where(graph.IsNeeded).Select(vertex => (vertex, (0, vertex)))
        );
        while (stepsLeft > 0 && waiting.TryDequeue(out var needed, out _))
        {
            var inside = FeedingForNothing(graph, needed, leftM);
            stepsLeft -= inside.Count;
            if (!inside.Contains(0))
            {
                var entries = inside
                    .SelectMany(vertex => graph.Pipes.LinksAt(vertex).Select(link => (Link: link, Towards: vertex)))
                    .Where(entry => !inside.Contains(graph.Pipes.OtherEnd(entry.Link, entry.Towards)))
                    .ToList();
                var shortestM = entries.Min(entry => leftM[entry]);
                entries.ForEach(entry => leftM[entry] -= shortestM);
                totalM += shortestM;
                waiting.Enqueue(needed, (entries.Count, needed));
            }
        }

        return totalM;
    }

    /// <summary>The vertices from which links with no length left lead to this one.</summary>
    private static HashSet<int> FeedingForNothing(RouteGraph graph, int needed, Dictionary<(int, int), double> leftM)
    {
        HashSet<int> inside = [needed];
        var pending = new Stack<int>(inside);
        while (!inside.Contains(0) && pending.TryPop(out var vertex))
        {
            foreach (var link in graph.Pipes.LinksAt(vertex).Where(link => leftM[(link, vertex)] <= 0))
            {
                var feeder = graph.Pipes.OtherEnd(link, vertex);
                if (inside.Add(feeder))
                {
                    pending.Push(feeder);
                }
            }
        }

        return inside;
    }
}
