using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Tanks and pumps that one setting demands and another rules out.</summary>
internal static class PlacementChecks
{
    private static readonly DiagnosticKind InBothLists = new(
        "tank-required-and-forbidden",
        Severity.Error,
        "A node both must and must not have a tank."
    );
    private static readonly DiagnosticKind ImpossibleTank = new(
        "required-tank-ruled-out",
        Severity.Error,
        "A node must have a tank, but the other settings rule one out there."
    );
    private static readonly DiagnosticKind FixedAndForbidden = new(
        "pump-fixed-and-forbidden",
        Severity.Error,
        "A pipe has a fixed pump, and also must not have a pump."
    );
    private static readonly DiagnosticKind DryPump = new(
        "fixed-pump-without-flow",
        Severity.Error,
        "A fixed pump is on a pipe that carries no water."
    );

    /// <param name="tree">Null if the links form none; the rules that speak of above and below then wait.</param>
    public static void Check(Scheme scheme, SchemeIds ids, SpanningForest? tree, ValidationFindings findings)
    {
        var hasFlow = tree is null ? null : FlowsInto(scheme, tree);
        if (scheme.TanksInUse() is { RequiredAt.Count: > 0 } tanks)
        {
            CheckRequiredTanks(scheme, tanks, ids, tree, hasFlow, findings);
        }

        if (scheme.PumpsInUse() is not { } pumps)
        {
            return;
        }

        var forbidden = pumps.ForbiddenOn.ToHashSet();
        foreach (var (index, pump) in pumps.Fixed.Numbered().Where(pump => ids.Links.Find(pump.Item.Link) >= 0))
        {
            var place = new SchemePlace(SchemePart.FixedPump, index, nameof(FixedPump.Link));
            if (forbidden.Contains(pump.Link))
            {
                findings.Add(
                    FixedAndForbidden,
                    place,
                    $"Pipe {pump.Link} has a fixed pump, but is also listed as a pipe that must not have one. "
                        + $"Remove it from one of the two lists."
                );
            }

            var below = tree?.VertexBelow(ids.Links.Find(pump.Link)) ?? 0;
            if (below > 0 && hasFlow?[below] == false)
            {
                findings.Add(
                    DryPump,
                    place,
                    $"Pipe {pump.Link} has a fixed pump, but no node below it draws water. "
                        + $"Remove the pump, or give those nodes their demands."
                );
            }
        }
    }

    private static void CheckRequiredTanks(
        Scheme scheme,
        TankSettings tanks,
        SchemeIds ids,
        SpanningForest? tree,
        bool[]? hasFlow,
        ValidationFindings findings
    )
    {
        var forbidden = tanks.ForbiddenAt.ToHashSet();
        var blockers = tree is null ? null : TanklessVillagesAbove(scheme, tree, forbidden);
        foreach (var (index, id) in tanks.RequiredAt.Numbered().Where(entry => ids.Vertices.Find(entry.Item) >= 0))
        {
            var place = new SchemePlace(SchemePart.TankRequiredAt, index);
            if (forbidden.Contains(id))
            {
                findings.Add(
                    InBothLists,
                    place,
                    $"Node {id} is listed both as a node that must have a tank and as one that must not. "
                        + $"Remove it from one of the two lists."
                );
            }
            else if (Obstacle(ids.Vertices.Find(id)) is { } obstacle)
            {
                findings.Add(
                    ImpossibleTank,
                    place,
                    $"Node {id} must have a tank, but {obstacle.Reason}. "
                        + $"Remove it from that list, or {obstacle.Remedy}."
                );
            }
        }

        (string Reason, string Remedy)? Obstacle(int vertex) =>
            vertex switch
            {
                0 => ("it is the source, which cannot have one", "name a node next to the source"),
                _ when hasFlow?[vertex] == false => (
                    "neither it nor any node below it draws water",
                    "give the demand that the tank is to serve"
                ),
                _ when !Draws(scheme, vertex) && !tanks.AllowAtZeroDemandNodes => (
                    "it has no demand, and tanks are not allowed at nodes without one",
                    "allow tanks at zero-demand nodes"
                ),
                _ when !Draws(scheme, vertex) && tanks.Placement == TankPlacement.EveryVillage => (
                    "it has no demand, and the placement gives every village its own tank, "
                        + "so this one would serve nobody",
                    "let tanks stand anywhere"
                ),
                _ when tree?.Parent(vertex) > 0 && tanks.Placement == TankPlacement.NextToSource => (
                    "the placement allows tanks only next to the source",
                    "let tanks stand anywhere"
                ),
                _ when blockers?[vertex] is { } blocker => (
                    $"node {blocker} above it draws water and must not have one, "
                        + $"so both lie in the zone of a tank further up",
                    $"allow a tank at node {blocker}"
                ),
                _ => null,
            };
    }

    // A senseless demand is reported on its own, and counts as water here so that it causes no second error.
    private static bool Draws(Scheme scheme, int vertex)
    {
        var node = scheme.Nodes[vertex - 1];
        return (node.DemandLps ?? scheme.PopulationOf(node) ?? 0) != 0;
    }

    private static bool[] FlowsInto(Scheme scheme, SpanningForest tree)
    {
        var hasFlow = new bool[tree.Order.Count];
        for (var step = tree.Order.Count - 1; step > 0; step--)
        {
            var vertex = tree.Order[step];
            hasFlow[vertex] |= Draws(scheme, vertex);
            hasFlow[tree.Parent(vertex)] |= hasFlow[vertex];
        }

        return hasFlow;
    }

    /// <summary>For each vertex, the id of a node above it that draws water and must not have a tank.</summary>
    private static string?[] TanklessVillagesAbove(Scheme scheme, SpanningForest tree, HashSet<string> forbidden)
    {
        var above = new string?[tree.Order.Count];
        foreach (var vertex in tree.Order)
        {
            var parent = tree.Parent(vertex);
            if (parent > 0)
            {
                var id = scheme.Nodes[parent - 1].Id;
                above[vertex] = above[parent] ?? (Draws(scheme, parent) && forbidden.Contains(id) ? id : null);
            }
        }

        return above;
    }
}
