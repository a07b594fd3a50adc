using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>report.html: its sections, in their order.</summary>
internal sealed class RunPage(RunReport report)
{
    private const int TitleLength = 200;

    private readonly string title = UserText.Line(report.Title, TitleLength);
    private readonly string? iteration = report.Result.Iteration == "base" ? null : report.Result.Iteration;

    /// <summary>Errors in the study as a whole: solvers that disagree.</summary>
    private readonly List<Diagnostic> alarms =
    [
        .. report.Comparison?.Diagnostics.Where(finding => finding.Severity == Severity.Error) ?? [],
    ];

    private IEnumerable<Diagnostic> Findings => report.Findings.Where(finding => !alarms.Contains(finding));

    public static Html Of(RunReport report, SolvedNetwork? design) => new RunPage(report).Whole(design);

    private static Html Footer(SolvedNetwork? design)
    {
        if (design is null)
        {
            return $"""The same findings, for programs to read, are in <a href="result.json">result.json</a>.""";
        }

        Html maps = $"""
            <a href="design.geojson">design.geojson</a> (for QGIS),
            <a href="design.kml">design.kml</a> (for Google Earth),
            """;
        Html papers = $"""<a href="sanction.html">sanction.html</a> (papers for technical sanction),""";
        Html day = $"""<a href="design-day.inp">design-day.inp</a> (three days in EPANET),""";
        var hasPapers = design.Result.Sanction is not null;
        return $"""
            Beside this page: {Html.When(hasPapers, papers)} <a href="design.xlsx">design.xlsx</a> (every table),
            <a href="design.inp">design.inp</a> (for EPANET), {Html.When(hasPapers && design.Tanks.Count > 0, day)}
            {Html.When(design.HasCoordinates, maps)} and <a href="result.json">result.json</a>.
            """;
    }

    private static Html Signature(string role) =>
        $"<div><h3>{role}</h3><p>Signature</p><p>Name and designation</p><p>Date</p></div>";

    private Html Whole(SolvedNetwork? design)
    {
        var agency = report.Scheme?.Organization?.Trim();
        var header = Document.Header(
            "Water supply design report",
            title,
            ("Agency", string.IsNullOrEmpty(agency) ? null : UserText.Line(agency, TitleLength)),
            ("Iteration", iteration),
            ("File", report.File),
            ("Run", report.Run)
        );
        Html body = $"""
            {Svg.Symbols}{header}<main>
            {Alarm()}{(design is null ? WithoutDesign() : With(design))}</main>
            <footer><p>Written by WaterOpt {Document.Version}. {Footer(design)}</p></footer>
            """;
        return Document.Of(title, "design report", report.Run, body);
    }

    private Html? Alarm()
    {
        if (alarms.Count == 0)
        {
            return null;
        }

        return $"""
            <section class="alarm" id="alarm" role="alert">
            <h2>The solvers disagree on the least cost</h2>
            {FindingList.Of(alarms, mostOfAKind: 5, "in comparison.json")}
            </section>
            """;
    }

    private Html WithoutDesign()
    {
        var wasRead = report.Scheme is not null && report.Result.Status != ResultStatus.Invalid;
        var inputs = wasRead ? InputsSection.Of(report.Scheme!, report.Result) : null;
        return $"{NoDesignSection.Of(report, [.. Findings])}{ComparisonSection.Of(report)?.Whole}{inputs?.Whole}";
    }

    private Html With(SolvedNetwork design)
    {
        var style = new NetworkStyle(design);
        Section?[] sections =
        [
            NetworkSection.Of(design, style),
            GradeSection.Of(design, style),
            LoopsSection.Of(design),
            ComparisonSection.Of(report),
            .. TableSections.Of(design),
            ChecksSection.Of(report, design),
            InputsSection.Of(design.Scheme, design.Result),
            SignOff(design),
        ];
        var papers = Html.When(
            design.Result.Sanction is not null,
            $"""<a href="sanction.html"><b>Sanction papers</b></a>"""
        );
        return $"""
            {HeadlineSection.Of(design, report.Comparison, Findings, isDisputed: alarms.Count > 0)}
            <nav aria-label="Contents">{Html.Each(sections, section => section?.Link)}{papers}</nav>
            {Html.Each(sections, section => section?.Whole)}
            """;
    }

    private Section SignOff(SolvedNetwork design)
    {
        Html body = $"""
            <div class="whole">
            <h2>Sign-off</h2>
            <p>For the design of <b>{title}</b>{Html.When(iteration is not null, $" ({iteration})")}
            in run {report.Run}, at a total cost of <b>{Figures.Rupees(design.Cost.TotalRs)}</b>.</p>
            <div class="signatures">{Html.Each(["Designed by", "Checked by", "Approved by"], Signature)}</div>
            </div>
            """;
        return new("sign-off", "Sign-off", body);
    }
}
