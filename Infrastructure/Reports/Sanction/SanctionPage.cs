using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>sanction.html: its sections, in the order of a project report.</summary>
internal static class SanctionPage
{
    private const int TitleLength = 200;

    public static Html Of(RunReport run, SanctionReport report)
    {
        var title = UserText.Line(run.Title, TitleLength);
        var agency = report.Design.Scheme.Organization?.Trim();
        var header = Document.Header(
            "Papers for technical sanction",
            title,
            ("Agency", string.IsNullOrEmpty(agency) ? null : UserText.Line(agency, TitleLength)),
            ("Iteration", run.Result.Iteration == "base" ? null : run.Result.Iteration),
            ("File", run.File),
            ("Run", run.Run)
        );
        var supply = new SupplySections(report);
        var mains = new MainSections(report);
        Section?[] sections =
        [
            EstimateSection.Of(report),
            supply.Population(),
            supply.FairShares(),
            supply.Day(),
            PumpingSection.Of(report),
            mains.Fittings(),
            mains.LongitudinalSections(),
        ];
        Html body = $"""
            {Svg.Symbols}{MainSections.Symbols}{header}<main>
            <section id="answer">
            {EstimateSection.Tiles(report)}{Warnings(run)}
            <p class="beside">These papers follow from the design in <a href="report.html">report.html</a>. Their tables
            are in <a href="design.xlsx">design.xlsx</a> too. Written by WaterOpt {Document.Version}.</p>
            </section>
            <nav aria-label="Contents">{Html.Each(sections, section => section?.Link)}</nav>
            {Html.Each(sections, section => section?.Whole)}</main>
            """;
        return Document.Of(title, "papers for technical sanction", run.Run, body, "sanction.css");
    }

    private static Html? Warnings(RunReport run)
    {
        List<Diagnostic> warnings = [.. run.Findings.Where(finding => finding.Severity > Severity.Note)];
        if (warnings.Count == 0)
        {
            return null;
        }

        var list = FindingList.Of(warnings, mostOfAKind: 3, "in report.html");
        return $"""<div class="warnings" id="warnings"><h3>Read before approving</h3>{list}</div>""";
    }
}
