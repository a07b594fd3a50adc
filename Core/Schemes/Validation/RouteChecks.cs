using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Where links are optional, some choice of them must form a tree from one source.</summary>
internal static class RouteChecks
{
    private static readonly DiagnosticKind SeveralSources = new(
        "routes-need-one-source",
        Severity.Error,
        "Routes are to be chosen in a scheme with several sources."
    );
    private static readonly DiagnosticKind FixedLoop = new(
        "routes-keep-a-loop",
        Severity.Error,
        "Routes are to be chosen, but pipes that are not optional form a loop."
    );

    public static void Check(Scheme scheme, SchemeIds ids, ValidationFindings findings)
    {
        if (scheme.OtherSources.Count > 0)
        {
            findings.Add(
                SeveralSources,
                new(SchemePart.OtherSource),
                "WaterOpt chooses routes from one source only. Remove the other sources, or make no pipe optional."
            );
            return;
        }

        var positions = Enumerable.Range(0, scheme.Links.Count).Where(link => !scheme.IsOptional(scheme.Links[link]));
        var kept = positions.ToList();
        var forest = new SpanningForest(
            kept.ConvertAll(link => scheme.Links[link]),
            ids.Vertices,
            scheme.Nodes.Count + 1
        );
        foreach (var closer in Enumerable.Range(0, kept.Count).Where(forest.ClosesLoop))
        {
            findings.Add(FixedLoop, new(SchemePart.Link, kept[closer]), () =>
            {
                var loop = forest.LoopClosedBy(closer).ConvertAll(link => scheme.Links[kept[link]].Id);
                return $"{Wording.Named("pipe", loop, 50)} form a loop and none is optional, but chosen routes "
                    + $"must form a tree. Make one of them optional, or make no pipe optional to keep the loops.";
            });
        }
    }
}
