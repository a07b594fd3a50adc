using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>What a scheme with loops or several sources may not ask for.</summary>
internal static class LoopChecks
{
    private static readonly DiagnosticKind NeedsTree = new(
        "placing-needs-tree",
        Severity.Error,
        "Tanks, pumps or pressure breaks are to be placed in a network with loops or several sources."
    );
    private static readonly DiagnosticKind FixedPumpsOnly = new(
        "fixed-pumps-only",
        Severity.Warning,
        "A looped network gets its fixed pumps and no others."
    );
    private static readonly DiagnosticKind FittingOnLoop = new(
        "fitting-on-loop",
        Severity.Error,
        "A valve or a fixed pump is on a loop, or between two sources."
    );
    private static readonly DiagnosticKind IdleSource = new(
        "source-not-joined",
        Severity.Error,
        "No pipe starts or ends at one of the sources."
    );
    private static readonly DiagnosticKind MinimumIgnored = new(
        "min-headloss-not-applied",
        Severity.Note,
        "The minimum headloss is not applied in a looped network."
    );

    /// <param name="scheme">Its ids are sound, and its links reach every node.</param>
    public static void Check(Scheme scheme, SchemeIds ids, ValidationFindings findings)
    {
        var graph = new PipeGraph(scheme);
        CheckSources(graph, findings);
        CheckPlacing(scheme, findings);
        foreach (var (index, valve) in scheme.Valves.Index())
        {
            CheckFitting(valve.Link, new(SchemePart.Valve, index, nameof(Valve.Link)), "a valve");
        }

        foreach (var (index, pump) in (scheme.PumpsInUse()?.Fixed ?? []).Index())
        {
            CheckFitting(pump.Link, new(SchemePart.FixedPump, index, nameof(FixedPump.Link)), "a fixed pump");
        }

        if (scheme.Limits.MinHeadlossMPerKm > 0)
        {
            findings.Add(
                MinimumIgnored,
                new(SchemePart.Limits, Field: nameof(Limits.MinHeadlossMPerKm)),
                $"The minimum headloss of {scheme.Limits.MinHeadlossMPerKm} m/km is not applied, "
                    + $"as some pipe of a loop always runs nearly still. Plan to flush the slowest pipes."
            );
        }

        void CheckFitting(string link, SchemePlace place, string fitting)
        {
            if (graph.IsOnLoop(ids.Links.Find(link)))
            {
                findings.Add(
                    FittingOnLoop,
                    place,
                    $"Pipe {link} has {fitting}, but lies on a loop or between two sources, where water may flow "
                        + $"either way. Move it to a pipe that is the only way to the nodes beyond, or remove it."
                );
            }
        }
    }

    private static void CheckSources(PipeGraph graph, ValidationFindings findings)
    {
        foreach (var (vertex, source) in graph.Sources.Index().Where(source => graph.LinksAt(source.Index).Count == 0))
        {
            findings.Add(
                IdleSource,
                vertex == 0 ? new(SchemePart.Source) : new(SchemePart.OtherSource, vertex - 1),
                $"No pipe starts or ends at source {source.Id}. Add the pipe that leaves it, or remove the source."
            );
        }
    }

    private static void CheckPlacing(Scheme scheme, ValidationFindings findings)
    {
        if (scheme.TanksInUse() is not null)
        {
            Refuse(SchemePart.Tanks, "tanks", "Switch tanks off");
        }

        if (scheme.PressureBreaks.Count > 0)
        {
            Refuse(SchemePart.PressureBreak, "pressure breaks", "Switch them off by emptying their list");
        }

        if (scheme.PumpsInUse() is not { } pumps)
        {
            return;
        }

        var decided = pumps.ForbiddenOn.Concat(pumps.Fixed.Select(pump => pump.Link)).ToHashSet();
        if (scheme.Links.All(link => decided.Contains(link.Id)))
        {
            return;
        }

        if (pumps.Fixed.Count == 0)
        {
            Refuse(SchemePart.Pumps, "pumps", "Switch pumps off");
            return;
        }

        // A fixed pump needs the pump settings switched on, so that cannot be taken as asking for more.
        findings.Add(
            FixedPumpsOnly,
            new(SchemePart.Pumps),
            "Only the fixed pumps are built, as WaterOpt places pumps in branched networks alone. "
                + "To have others placed, let WaterOpt choose routes."
        );

        void Refuse(SchemePart part, string things, string switchOff)
        {
            var (has, keep) =
                scheme.OtherSources.Count > 0 ? ("several sources", "keep one source and ") : ("loops", "");
            findings.Add(
                NeedsTree,
                new(part),
                $"The network has {has}, and WaterOpt places {things} in branched networks only. {switchOff}, or "
                    + $"{keep}let WaterOpt choose routes (set pipework.routes to \"choose\"), which leaves no loop."
            );
        }
    }
}
