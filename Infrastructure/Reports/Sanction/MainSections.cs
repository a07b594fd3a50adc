using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Sanction;

internal sealed class MainSections
{
    // A hundred printed pages. It is more than the mains of a scheme of 300 villages take.
    private const int MostSheets = 200;

    private readonly SanctionReport report;
    private readonly MainTables tables;
    private readonly List<WaterMain> shown = [];
    private readonly ILookup<int, Fitting> fittings;

    public MainSections(SanctionReport report)
    {
        this.report = report;
        tables = new(report);
        var sheets = 0;
        foreach (var main in report.Papers.Mains.Take(report.Papers.FittedMains).TakeWhile(_ => sheets < MostSheets))
        {
            shown.Add(main);
            sheets += SectionSheet.CountFor(main);
        }

        fittings = report.Papers.Fittings.TakeWhile(at => at.Main <= shown.Count).ToLookup(at => at.Main);
    }

    public static Html Symbols { get; } =
        $"""
            <svg class="symbols" aria-hidden="true"><defs>
            <g id="air"><path d="M0 0V-7M-4-7H4L0-14Z" fill="#fff" stroke="#1c2733" stroke-width="1.2"/></g>
            <g id="scour"><path d="M0 0V6M-4 6H4L0 13Z" fill="#1c2733" stroke="#1c2733" stroke-width="1.2"/></g>
            <g id="sluice"><circle r="4.2" fill="#fff" stroke="#a82a1e" stroke-width="1.2"/>
              <path d="M-3-3L3 3M3-3L-3 3" stroke="#a82a1e" stroke-width="1.2"/></g>
            </defs></svg>

            """;

    public Section Fittings()
    {
        var norms = report.Norms;
        var table = HtmlTable.Of(tables.SlowPipes());
        Html slow = $"""
            <h3>Pipes slower than {norms.MinSpeedMPerS} m/s</h3>
            <p class="lead">Silt settles in these, even at design flow. Flush them through their scour valves.</p>
            {table}
            """;
        Html noneSlow = $" No pipe runs slower than {norms.MinSpeedMPerS} m/s.";
        Html body = $"""
            <h2>Fittings</h2>
            <p class="lead">Air valves stand at summits and at most {norms.AirValveSpacingM} m apart, and scour valves
            at low points, where the ground rises or falls by {norms.MinSummitM} m or more. Isolating valves stand at
            each source, tank, pump and branch. Existing pipes keep their own. Chainage runs with the flow
            from the head of the main, and 1+250 is 1,250 m. {Unsurveyed()}
            {Html.When(table is null, noneSlow)}</p>
            <div class="brief whole">{HtmlTable.Of(tables.FittingCounts())}</div>
            <h3>On each main</h3>
            <div class="by-main">{HtmlTable.Of(tables.FittingsByMain(shown, fittings))}</div>
            {LeftToWorkbook("fittings")}
            {Html.When(table is not null, slow)}
            """;
        return new("fittings", "Fittings", body);
    }

    public Section LongitudinalSections()
    {
        var sheets = shown.SelectMany(main => SectionSheet.Of(report.Design, main)).Take(2 * MostSheets);
        Html body = $"""
            <h2>Longitudinal sections</h2>
            <ul class="key">{Key()}</ul>
            {Html.Each(sheets, Sheet)}{LeftToWorkbook("levels")}
            """;
        return new("sections", "Longitudinal sections", body);
    }

    private static Html KeyFitting(FittingKind kind, double down) =>
        $"""
            <li><svg viewBox="-10 -10 20 20"><use href="#{SectionDrawing.SymbolOf(kind)}" y="{down}"/></svg>
            {SanctionTerms.Of(kind)}</li>
            """;

    private Html Key()
    {
        var links = report.Design.Result.Links;
        var breaks = links.SelectMany(link => link.Breaks).ToList();
        var hasOpenBreak = breaks.Exists(built => built.OutletHeadM <= built.GroundM);
        (bool IsUsed, string Symbol, string Label)[] structures =
        [
            (report.Design.Tanks.Count > 0, "tank", "Tank"),
            (report.Papers.Stations.Count > 0, "pump", "Pump"),
            (hasOpenBreak || report.Design.Pumps.Any(report.Design.HasSump), "break", "Break-pressure tank or sump"),
            (breaks.Exists(built => built.OutletHeadM > built.GroundM), "reducer", "Reducing valve"),
            (links.Any(link => link.ValveDropM > 0), "valve", "Fixed valve"),
        ];
        return $"""
            {Svg.KeyLine("ground", "Ground")}{Svg.KeyLine("grade main", "Grade line at design flow")}
            {Svg.KeyLine("still", "Static level")}{KeyFitting(FittingKind.AirValve, 7)}
            {KeyFitting(FittingKind.ScourValve, -7)}{KeyFitting(FittingKind.IsolatingValve, 0)}
            {Html.Each(structures.Where(kind => kind.IsUsed), kind => Svg.KeySymbol(kind.Symbol, kind.Label))}
            """;
    }

    private Html? Unsurveyed()
    {
        var design = report.Design;
        var count = design.Links.Count(link => design.GivenLink(link).Profile is null);
        Html caution = $"""
            <b>There is no ground profile for {Figures.Fixed(count)} of the {Figures.Count(design.Links.Count, "pipe")},
            so the ground there is taken as straight, and a survey may find more summits and low points.</b>
            """;
        return Html.When(count > 0, caution);
    }

    private Html? LeftToWorkbook(string what)
    {
        var all = report.Papers.Mains.Count;
        Html note = $"""
            <p class="shortened">This page has the first {Figures.Fixed(shown.Count)} of {Figures.Count(all, "main")},
            and at most {2 * MostSheets} drawings. The {what} of all, up to {Figures.Fixed(MainTables.MostSheetRows)}
            rows, are in design.xlsx.</p>
            """;
        return Html.When(shown.Count < all || shown.Sum(SectionSheet.CountFor) > 2 * MostSheets, note);
    }

    private Html Sheet(SectionSheet sheet)
    {
        var main = sheet.Main;
        var course = UserText.Line(report.Course(main), 140);
        var drawing = new SectionDrawing(report.Design, sheet, fittings[main.Number]);
        var part = Html.When(sheet.Count > 1, $", sheet {sheet.Number} of {sheet.Count}");
        var shortRuns = UserText.Line(string.Join("; ", drawing.ShortRuns), HtmlTable.MostLetters);
        return $"""
            <figure class="sheet"><figcaption><b>Main {main.Number}{part}</b>: from {course},
            {ReportTerms.Of(main.Role)}, {Figures.Fixed(main.LengthM)} m</figcaption>
            <div class="scroll" tabindex="0">{Svg.Of(drawing.Drawing($"Longitudinal section from {course}"))}</div>
            {Html.When(shortRuns.Length > 0, $"<p>Short runs: {shortRuns}.</p>")}</figure>

            """;
    }
}
