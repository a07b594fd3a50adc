using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>The first few findings of one kind, so that a hundred alike do not bury one that differs.</summary>
/// <param name="More">How many are left out; null for none.</param>
internal sealed record FindingGroup(string Severity, string Code, IReadOnlyList<Finding> Findings, string? More)
{
    public static IReadOnlyList<FindingGroup> Of(IEnumerable<Diagnostic> diagnostics, int mostOfAKind) =>
        [
            .. diagnostics
                .GroupBy(finding => (finding.Severity, finding.Code))
                .OrderByDescending(kind => kind.Key.Severity)
                .Select(kind => new FindingGroup(
                    ReportTerms.Of(kind.Key.Severity),
                    kind.Key.Code,
                    [.. kind.Take(mostOfAKind).Select(Finding.Of)],
                    kind.Count() > mostOfAKind ? Figures.Fixed(kind.Count() - mostOfAKind) : null
                )),
        ];
}

/// <param name="Location">Null where the message already begins with it.</param>
internal sealed record Finding(string? Location, string Message)
{
    public static Finding Of(Diagnostic finding) =>
        new(
            finding.Message.StartsWith(finding.Location, StringComparison.OrdinalIgnoreCase)
                ? null
                : UserText.Line(finding.Location, PageTable.MostLetters),
            UserText.Line(finding.Message, PageTable.MostLetters)
        );
}
