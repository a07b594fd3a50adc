using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The links must reach every node from a source and, where a tree is promised, form one.</summary>
internal static class TreeChecks
{
    private const int MostPipesOfOneLoop = 1000;
    private const int MostPipesToRemove = 10_000;

    private static readonly DiagnosticKind SelfLink = new(
        "self-link",
        Severity.Error,
        "A pipe starts and ends at the same node."
    );
    private static readonly DiagnosticKind Unreachable = new(
        "unreachable-node",
        Severity.Error,
        "No chain of pipes joins a node to the source."
    );
    private static readonly DiagnosticKind Loop = new("loop", Severity.Error, "Some pipes form a loop.");
    private static readonly DiagnosticKind Looped = new(
        "looped-network",
        Severity.Error,
        "The network has loops where a tree is needed. The message lists pipes whose removal leaves one."
    );
    private static readonly DiagnosticKind NotATree = new(
        "not-a-tree",
        Severity.Error,
        "The scheme has several sources or optional routes where a tree is needed."
    );
    private static readonly DiagnosticKind Reversed = new(
        "link-reversed",
        Severity.Note,
        "A pipe is drawn against the flow, and is turned round."
    );

    /// <returns>The tree; null if the links do not form one.</returns>
    public static SpanningForest? Check(Scheme scheme, SchemeIds ids, ValidationFindings findings)
    {
        var forest = new SpanningForest(scheme.Links, ids.Vertices, scheme.Nodes.Count + 1);
        var closers = Enumerable.Range(0, scheme.Links.Count).Where(forest.ClosesLoop).ToList();
        ReportSelfLinks(scheme, forest, findings);
        if (scheme.OtherSources.Count > 0)
        {
            findings.Add(
                NotATree,
                new(SchemePart.OtherSource),
                "The scheme has several sources, but a branched network with one is needed here. Remove the others."
            );
            return null;
        }

        if (scheme.Links.Any(scheme.IsOptional))
        {
            findings.Add(
                NotATree,
                new(SchemePart.Pipework),
                "The scheme has optional routes, but a branched network is needed here. Keep only the pipes to build."
            );
            return null;
        }

        // A row that was typed twice is reported for its id, and is no loop to the engineer.
        ReportLoops(scheme, forest, closers.FindAll(link => !IsRepeated(link)), findings);
        ReportIslands(scheme, ids, forest, findings);
        if (closers.Count > 0 || forest.Islands.Any())
        {
            return null;
        }

        ReportReversals(scheme, forest, findings);
        return forest;

        bool IsRepeated(int link) =>
            IdChecks.IsUsable(scheme.Links[link].Id) && ids.Links.Find(scheme.Links[link].Id) != link;
    }

    /// <returns>As <see cref="Check"/>; with loops, a tree among them, which holds every branch.</returns>
    public static SpanningForest? CheckAnyTopology(Scheme scheme, SchemeIds ids, ValidationFindings findings)
    {
        var forest = new SpanningForest(scheme.Links, ids.Vertices, scheme.Nodes.Count + 1);
        var choosesRoutes = scheme.Links.Any(scheme.IsOptional);
        var hasLoops = scheme.OtherSources.Count > 0 || Enumerable.Range(0, scheme.Links.Count).Any(forest.ClosesLoop);
        if (!choosesRoutes && !hasLoops)
        {
            return Check(scheme, ids, findings);
        }

        ReportSelfLinks(scheme, forest, findings);
        ReportIslands(scheme, ids, forest, findings);
        if (findings.ToList().HasErrors())
        {
            return null;
        }

        if (choosesRoutes)
        {
            RouteChecks.Check(scheme, ids, findings);
            return null;
        }

        LoopChecks.Check(scheme, ids, findings);
        return findings.ToList().HasErrors() ? null : forest;
    }

    private static void ReportSelfLinks(Scheme scheme, SpanningForest forest, ValidationFindings findings)
    {
        foreach (var (index, link) in scheme.Links.Index())
        {
            if (link.From == link.To && forest.Ends(index).From >= 0)
            {
                var place = new SchemePlace(SchemePart.Link, index, nameof(Link.To));
                findings.Add(
                    SelfLink,
                    place,
                    $"{findings.Words(place)} starts and ends at node {link.To}. Correct one of its ends, or remove it."
                );
            }
        }
    }

    private static void ReportLoops(
        Scheme scheme,
        SpanningForest forest,
        List<int> closers,
        ValidationFindings findings
    )
    {
        if (closers.Count == 0)
        {
            return;
        }

        var loops = closers.Count == 1 ? "a loop" : InvariantText.Of($"{closers.Count} loops");
        findings.Add(
            Looped,
            new(SchemePart.Link, closers[0]),
            $"The network has {loops}, but a branched network is needed here. "
                + $"Removing {Pipes(closers, MostPipesToRemove)} leaves a tree."
        );
        foreach (var closer in closers)
        {
            findings.Add(Loop, new(SchemePart.Link, closer), () =>
            {
                var loop = forest.LoopClosedBy(closer);
                var advice =
                    loop.Count == 2
                        ? " For a new pipe beside an old one, keep the old one alone and allow a parallel pipe on it."
                        : "";
                return $"{Pipes(loop, MostPipesOfOneLoop)} form a loop. "
                    + $"Remove one of them, such as {Pipes([closer], 1)}.{advice}";
            });
        }

        string Pipes(List<int> links, int most) =>
            Wording.Named(
                "pipe",
                links.ConvertAll(link => IdChecks.IsUsable(scheme.Links[link].Id) ? scheme.Links[link].Id : "(no id)"),
                most
            );
    }

    private static void ReportIslands(Scheme scheme, SchemeIds ids, SpanningForest forest, ValidationFindings findings)
    {
        foreach (var island in forest.Islands)
        {
            // A node with a blank or repeated id cannot be reached either, but its id is what must be mended.
            if (ids.Vertices.Find(scheme.Nodes[island[0] - 1].Id) == island[0])
            {
                findings.Add(Unreachable, new(SchemePart.Node, island[0] - 1), () =>
                {
                    var nodes = Wording.Named("node", island.ConvertAll(vertex => scheme.Nodes[vertex - 1].Id), 50);
                    var them = island.Count == 1 ? "it" : "them";
                    return $"No chain of pipes leads from the source to {nodes}. "
                        + $"Add or correct the pipe that should feed {them}, or remove {them}.";
                });
            }
        }
    }

    private static void ReportReversals(Scheme scheme, SpanningForest tree, ValidationFindings findings)
    {
        for (var index = 0; index < scheme.Links.Count; index++)
        {
            var below = tree.VertexBelow(index);
            if (below > 0 && below == tree.Ends(index).From)
            {
                var (link, place) = (scheme.Links[index], new SchemePlace(SchemePart.Link, index));
                findings.Add(
                    Reversed,
                    place,
                    $"{findings.Words(place)} is drawn from node {link.From} to node {link.To}, against the flow, "
                        + $"so it is turned round. Swap its ends to match."
                );
            }
        }
    }
}
