using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What report.html says. Templates choose the words around these values, and calculate nothing.</summary>
internal sealed class RunPage(RunReport report, SolvedNetwork? design)
{
    private const int TitleLength = 200;

    public string Title => UserText.Line(report.Title, TitleLength);

    public string? Organization =>
        report.Scheme?.Organization?.Trim() is { Length: > 0 } name ? UserText.Line(name, TitleLength) : null;

    public string File => report.File;

    public string Run => report.Run;

    /// <summary>Null on the base's page.</summary>
    public string? Iteration => report.Result.Iteration == "base" ? null : report.Result.Iteration;

    public string Status => report.Result.Status.ToString();

    /// <summary>Errors in the study as a whole: solvers that disagree.</summary>
    public IReadOnlyList<FindingGroup> Alarms { get; } =
        FindingGroup.Of(report.Findings.Where(finding => IsAlarm(report, finding)), mostOfAKind: 5);

    /// <summary>Beside a design, a taste of each warning. Without one, all that there is to mend.</summary>
    public IReadOnlyList<FindingGroup> Findings { get; } =
        FindingGroup.Of(
            report.Findings.Where(finding =>
                !IsAlarm(report, finding) && (design is null || finding.Severity > Severity.Note)
            ),
            mostOfAKind: design is null ? 50 : 2
        );

    public HeadlineSection? Headline { get; } = design is null ? null : new(design, report.Comparison);

    public DesignSections? Design { get; } = design is null ? null : new(report, design);

    /// <summary>Left out where it could only repeat that there is no design.</summary>
    public ComparisonSection? Comparison { get; } =
        report.Comparison is { Rows.Count: > 1 } comparison
        && (report.VariantsHaveReports || comparison.Rows.Any(row => row.Cost is not null))
            ? new(comparison, report.VariantsHaveReports)
            : null;

    public InputsSection? Inputs { get; } =
        report.Scheme is { } scheme && report.Result.Status != ResultStatus.Invalid
            ? new(scheme, report.Result.Rates, design is not null)
            : null;

    /// <summary>Rounded up, so that the figure shown is enough.</summary>
    public string? LeastSourceHead =>
        report.Result.LeastSourceHeadM is { } headM
            ? Figures.Fixed(Math.Ceiling(Math.Round(headM * 100, 6)) / 100, 2)
            : null;

    public string? SourceHead => report.Scheme is { } scheme ? Figures.Fixed(scheme.Source.HeadM, 2) : null;

    private static bool IsAlarm(RunReport report, Diagnostic finding) =>
        finding.Severity == Severity.Error && (report.Comparison?.Diagnostics.Contains(finding) ?? false);
}
