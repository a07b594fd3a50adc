using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What the verifier checked, what it could not, and every warning and note.</summary>
internal static class ChecksSection
{
    public static Section Of(RunReport report, SolvedNetwork design)
    {
        var solver = design.Result.Solver is { } summary ? $" (“{summary.Name}”)" : "";
        string?[] gaps = [Assurance.UncheckedClasses(design), Assurance.UncheckedGround(design)];
        var notChecked = string.Join(' ', gaps.OfType<string>());
        var findings = HtmlTable.Of(CheckTables.Findings(report.Findings));
        Html body = $"""
            <h2>Checks</h2>
            <p class="lead">A verifier, separate from the solver{solver}, worked out every flow, head and cost again
            from the scheme and the design, and passed it. These are the worst cases.</p>
            {HtmlTable.Of(CheckTables.Checks(design))}
            {Html.When(notChecked.Length > 0, $"<h3>What was not checked</h3><p id=\"unchecked\">{notChecked}</p>")}
            {OverPressure(design)}
            {Html.When(findings is not null, $"<h3>All warnings and notes</h3>{findings}")}
            """;
        return new("checks", "Checks", body);
    }

    private static Html? OverPressure(SolvedNetwork design)
    {
        if (design.Scheme.Limits.MaxPipePressureM is not { } limitM)
        {
            return null;
        }

        Html heading = $"""<h3 id="pressure">Pipes over the pressure limit</h3>""";
        if (HtmlTable.Of(CheckTables.OverPressure(design)) is not { } table)
        {
            return $"""
                {heading}
                <p>None: every pipe is within {Figures.Plain(limitM)} m, both at design flow and with no flow.</p>
                """;
        }

        return $"""
            {heading}
            <p class="lead">These need a stronger class of pipe, or their pressure broken. Working pressure is at
            design flow; static pressure is with no flow.</p>
            {table}
            """;
    }
}
