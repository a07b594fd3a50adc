using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Routes;

namespace WaterOpt.Core.Studies;

/// <summary>The standard iterations that show what a scheme's choice of routes saves, or what its loops cost.</summary>
internal static class RouteIterations
{
    /// <returns>Null where neither applies.</returns>
    public static Iteration? Of(Scheme scheme) =>
        scheme.GetTopology() switch
        {
            Topology.RouteChoice when scheme.Links.Count > scheme.Nodes.Count => ShortestRoutes(scheme),
            Topology.Looped when scheme.OtherSources.Count == 0 && scheme.Links.Any(MayBeLaid) => BestTree(scheme),
            _ => null,
        };

    private static bool MayBeLaid(Link link) => link.ExistingDiameterMm is null || link.ParallelAllowed;

    /// <summary>
    /// Leaves one way to each node. Those that lead to no village are optional, and so are not built.
    /// </summary>
    private static Iteration ShortestRoutes(Scheme scheme)
    {
        var isKept = new RouteGraph(scheme).ShortestWays();
        List<string> removed = [.. scheme.Links.Where((_, link) => !isKept[link]).Select(link => link.Id)];
        var set = new JsonObject { ["links"] = Removing(removed) };
        if (scheme.Valves.Count > 0)
        {
            set["valves"] = Removing(removed.Intersect(scheme.Valves.Select(valve => valve.Link)));
        }

        if (scheme.Pumps is { } pumps && pumps.Fixed.Count + pumps.ForbiddenOn.Count > 0)
        {
            set["pumps"] = new JsonObject
            {
                ["enabled"] = pumps.Enabled,
                ["fixed"] = Removing(removed.Intersect(pumps.Fixed.Select(pump => pump.Link))),
                ["forbiddenOn"] = new JsonArray([.. pumps.ForbiddenOn.Except(removed).Select(id => (JsonNode)id)]),
            };
        }

        return new Iteration { Name = Study.ShortestRoutes, Set = set };
    }

    /// <summary>An existing pipe on a loop may be shut off, as a new one may be left out.</summary>
    private static Iteration BestTree(Scheme scheme)
    {
        var graph = new PipeGraph(scheme);
        var set = new JsonObject { ["pipework"] = new JsonObject { ["routes"] = "choose" } };
        var existing = scheme.Links.Where(
            (link, index) => link.ExistingDiameterMm is not null && graph.IsOnLoop(index)
        );
        var optional = ById(existing.Select(link => link.Id), () => new JsonObject { ["optional"] = true });
        if (optional.Count > 0)
        {
            set["links"] = optional;
        }

        return new Iteration { Name = Study.BestTree, Set = set };
    }

    private static JsonObject Removing(IEnumerable<string> ids) => ById(ids, () => null);

    private static JsonObject ById(IEnumerable<string> ids, Func<JsonNode?> change) =>
        new(ids.Select(id => KeyValuePair.Create(id, change())));
}
