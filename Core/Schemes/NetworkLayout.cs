namespace WaterOpt.Core.Schemes;

/// <summary>Numbers a scheme's nodes depth first from the source, whichever way its links were drawn.</summary>
internal static class NetworkLayout
{
    public static NetworkNode[] Arrange(Scheme scheme)
    {
        var order = WalkFromSource(scheme);
        var tanks = scheme.TanksInUse();
        var pumps = scheme.PumpsInUse();
        var required = (tanks?.RequiredAt ?? []).ToHashSet();
        var forbidden = (tanks?.ForbiddenAt ?? []).ToHashSet();
        var withoutPump = (pumps?.ForbiddenOn ?? []).ToHashSet();
        var fixedKw = (pumps?.Fixed ?? []).ToDictionary(pump => pump.Link, pump => pump.PowerKw);
        var valveDropsM = scheme.Valves.ToDictionary(valve => valve.Link, valve => valve.HeadDropM);

        var nodes = new NetworkNode[order.Length];
        var nodesBelow = new int[order.Length];
        var demandBelowLps = new double[order.Length];
        for (var index = order.Length - 1; index > 0; index--)
        {
            var (parent, nodePosition, linkPosition) = order[index];
            var node = scheme.Nodes[nodePosition];
            var link = scheme.Links[linkPosition];
            var demandLps = scheme.DemandLps(node);
            var subtreeDemandLps = demandLps + demandBelowLps[index];
            nodes[index] = new NetworkNode
            {
                Parent = parent,
                SubtreeSize = nodesBelow[index] + 1,
                NodePosition = nodePosition,
                LinkPosition = linkPosition,
                ElevationM = node.ElevationM,
                MinPressureM = scheme.MinPressureM(node),
                DemandLps = demandLps,
                SubtreeDemandLps = subtreeDemandLps,
                LengthM = link.LengthM,
                HasExistingPipe = link.ExistingDiameterMm is not null,
                ValveDropM = valveDropsM.GetValueOrDefault(link.Id),
                FixedPumpKw = fixedKw.GetValueOrDefault(link.Id),
                MayChoosePump =
                    pumps is not null
                    && subtreeDemandLps > 0
                    && !withoutPump.Contains(link.Id)
                    && !fixedKw.ContainsKey(link.Id),
                MayHaveTank =
                    tanks is not null
                    && subtreeDemandLps > 0
                    && !forbidden.Contains(node.Id)
                    && (demandLps > 0 || tanks.AllowAtZeroDemandNodes)
                    && (parent == 0 || tanks.Placement != TankPlacement.NextToSource),
                MustHaveTank = required.Contains(node.Id),
                MayBeSecondary =
                    tanks is { Placement: not TankPlacement.EveryVillage }
                    && parent != 0
                    && !(pumps is { AllowOnSecondary: false } && fixedKw.ContainsKey(link.Id)),
            };
            nodesBelow[parent] += nodes[index].SubtreeSize;
            demandBelowLps[parent] += subtreeDemandLps;
        }

        nodes[0] = new NetworkNode
        {
            Parent = -1,
            SubtreeSize = order.Length,
            NodePosition = -1,
            LinkPosition = -1,
            ElevationM = scheme.Source.ElevationM,
            SubtreeDemandLps = demandBelowLps[0],
        };
        return nodes;
    }

    private static (int Parent, int NodePosition, int LinkPosition)[] WalkFromSource(Scheme scheme)
    {
        // Vertex 0 is the source and vertex k + 1 is node k. Link k has ends 2k and 2k + 1, chained by vertex.
        var vertices = new Dictionary<string, int>(scheme.Nodes.Count + 1) { [scheme.Source.Id] = 0 };
        foreach (var node in scheme.Nodes)
        {
            vertices.Add(node.Id, vertices.Count);
        }

        var lastEnd = new int[vertices.Count];
        Array.Fill(lastEnd, -1);
        var previousEnd = new int[2 * scheme.Links.Count];
        var vertexAt = new int[previousEnd.Length];
        for (var end = 0; end < previousEnd.Length; end++)
        {
            var link = scheme.Links[end / 2];
            vertexAt[end] = vertices.TryGetValue(end % 2 == 0 ? link.From : link.To, out var vertex)
                ? vertex
                : throw NotATree();
            previousEnd[end] = lastEnd[vertex];
            lastEnd[vertex] = end;
        }

        var order = new (int, int, int)[vertices.Count];
        var count = 0;
        var pending = new Stack<(int Vertex, int Parent, int Link)>([(0, -1, -1)]);
        while (pending.TryPop(out var visit))
        {
            if (count == order.Length)
            {
                throw NotATree();
            }

            for (var end = lastEnd[visit.Vertex]; end >= 0; end = previousEnd[end])
            {
                if (end / 2 != visit.Link)
                {
                    pending.Push((vertexAt[end ^ 1], count, end / 2));
                }
            }

            order[count++] = (visit.Parent, visit.Vertex - 1, visit.Link);
        }

        return count == order.Length ? order : throw NotATree();
    }

    private static ArgumentException NotATree() => new("The scheme is not a tree. Validate it first.");
}
