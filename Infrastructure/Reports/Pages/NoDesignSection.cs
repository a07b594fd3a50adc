using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>Why a run has no design, and all that there is to mend.</summary>
internal static class NoDesignSection
{
    public static Html Of(RunReport report, IReadOnlyList<Diagnostic> findings)
    {
        var isMendable = report.Result.Status is ResultStatus.Invalid or ResultStatus.Infeasible;
        Html list = $"""
            <h2>{(isMendable ? "What to mend" : "What happened")}</h2>
            {FindingList.Of(findings, mostOfAKind: 50, "in result.json")}
            """;
        return $"""
            <section id="answer">
            <div class="refusal">{Outcome(report)}</div>
            {Html.When(findings.Count > 0, list)}
            </section>
            """;
    }

    private static Html Outcome(RunReport report)
    {
        switch (report.Result.Status)
        {
            case ResultStatus.Invalid:
                return $"""
                    <h2>This file could not be used</h2>
                    <p>Nothing was designed, and your file is unchanged. Mend the errors below, then send it again.</p>
                    """;
            case ResultStatus.Infeasible:
                return $"""
                    <h2>No design can meet these limits</h2>
                    <p>The file is sound, but no choice of the pipes, tanks and pumps that it allows will serve every
                    node. Change what is named below, then send it again.</p>
                    {EnoughHead(report)}
                    """;
            case ResultStatus.TimedOut when report.Result.Solver is { StoppedByTime: false }:
                return $"""
                    <h2>No design was found</h2>
                    <p>The search ended without one, and without a proof that there is none.</p>
                    """;
            case ResultStatus.TimedOut:
                return $"""
                    <h2>Time ran out before a design was found</h2>
                    <p>This does not mean that there is none. Run it again with a longer time limit, or with the
                    default solver if another was chosen.</p>
                    """;
            default:
                return $"""
                    <h2>The run failed</h2>
                    <p>Your file is unchanged, and may well be sound. Send it again; if it fails again, pass this page
                    to whoever runs WaterOpt for you.</p>
                    """;
        }
    }

    private static Html? EnoughHead(RunReport report)
    {
        if (report is not { Result.LeastSourceHeadM: { } leastM, Scheme: { } scheme })
        {
            return null;
        }

        var roundedUpM = Math.Ceiling(Math.Round(leastM * 100, 6)) / 100;
        return $"""
            <p>A source head of <b id="least-head">{Figures.Fixed(roundedUpM, 2)} m</b> would be enough;
            it is now {Figures.Fixed(scheme.Source.HeadM, 2)} m.</p>
            """;
    }
}
