using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Checks that a design's links are a legal choice of routes: one tree from the source, with every link that is not
/// optional, that reaches every node with demand or a required tank.
/// </summary>
internal static class RouteChoiceCheck
{
    private static readonly DiagnosticKind BadRoutes = new(
        "design-bad-routes",
        Severity.Error,
        "A design's routes close a loop, are cut off from the source, or leave out a pipe or node that is needed."
    );

    /// <returns>The scheme on those routes alone; null if they are not legal.</returns>
    public static Scheme? Run(Scheme scheme, Design design, VerifierFindings findings)
    {
        var designed = design.Links.Select(link => link.LinkId).ToHashSet();
        foreach (var link in scheme.Links.Where(link => !scheme.IsOptional(link) && !designed.Contains(link.Id)))
        {
            findings.AtPipe(BadRoutes, link.Id, $"is not optional, but is not in the design.");
        }

        var reached = Walk(scheme, [.. scheme.Links.Where(link => designed.Contains(link.Id))], findings);
        var withTank = (scheme.TanksInUse()?.RequiredAt ?? []).ToHashSet();
        foreach (var node in scheme.Nodes.Where(node => !reached.Contains(node.Id)))
        {
            if (scheme.DemandLps(node) > 0 || withTank.Contains(node.Id))
            {
                findings.AtNode(BadRoutes, node.Id, $"needs water, but no route of the design reaches it.");
            }
        }

        bool[] isBuilt = [.. scheme.Links.Select(link => designed.Contains(link.Id))];
        return findings.All.Count > 0 ? null : new BuiltRoutes(scheme).Keeping(isBuilt);
    }

    /// <returns>The ids of the nodes that the links join to the source.</returns>
    private static HashSet<string> Walk(Scheme scheme, List<Link> built, VerifierFindings findings)
    {
        var linksAt = built
            .SelectMany(link =>
                new[] { (At: link.From, Other: link.To, link.Id), (At: link.To, Other: link.From, link.Id) }
            )
            .ToLookup(end => end.At);
        HashSet<string> reached = [scheme.Source.Id];
        HashSet<string> walked = [];
        var pending = new Stack<string>(reached);
        while (pending.TryPop(out var node))
        {
            foreach (var (_, other, id) in linksAt[node].Where(end => !walked.Contains(end.Id)))
            {
                walked.Add(id);
                if (reached.Add(other))
                {
                    pending.Push(other);
                }
                else
                {
                    findings.AtPipe(BadRoutes, id, $"closes a loop, but chosen routes must form a tree.");
                }
            }
        }

        foreach (var link in built.Where(link => !walked.Contains(link.Id)))
        {
            findings.AtPipe(BadRoutes, link.Id, $"is built, but nothing joins it to the source.");
        }

        return reached;
    }
}
