using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>The first few findings of each kind, so that a hundred alike do not bury one that differs.</summary>
internal static class FindingList
{
    /// <param name="rest">Where the others are, such as "in result.json".</param>
    public static Html Of(IEnumerable<Diagnostic> findings, int mostOfAKind, string rest)
    {
        var kinds = findings
            .OrderByDescending(finding => finding.Severity)
            .GroupBy(finding => $"{finding.Severity} {finding.Code}");
        return $"""<ul class="findings">{Html.Each(kinds, kind => Kind([.. kind], mostOfAKind, rest))}</ul>""";
    }

    private static Html Kind(List<Diagnostic> alike, int most, string rest)
    {
        var leftOut = alike.Count - most;
        var more = Html.When(
            leftOut > 0,
            $"""<p class="muted">And {Figures.Fixed(leftOut)} more of this kind, {rest}.</p>"""
        );
        return $"{alike.Take(most).Select((finding, index) => Item(finding, index == most - 1 ? more : null))}";
    }

    private static Html Item(Diagnostic finding, Html? more)
    {
        var severity = ReportTerms.Of(finding.Severity);
        var namesItsPlace = finding.Message.StartsWith(finding.Location, StringComparison.OrdinalIgnoreCase);
        var place = Html.When(!namesItsPlace, $"""<b class="place">{Line(finding.Location)}</b>""");
        return $"""
            <li class="{severity.ToLowerInvariant()}"><span class="severity">{severity}</span>
            <div>{place}{Line(finding.Message)} <code>{finding.Code}</code>{more}</div></li>
            """;
    }

    private static string Line(string text) => UserText.Line(text, HtmlTable.MostLetters);
}
