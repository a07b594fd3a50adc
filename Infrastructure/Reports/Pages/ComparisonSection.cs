using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>A run's variants side by side.</summary>
internal sealed class ComparisonSection(Comparison comparison, bool linked)
{
    private readonly double dearestRs = comparison.Rows.Max(row => row.Cost?.TotalRs) ?? 0;
    private readonly bool hasManySolvers = comparison.Rows.Any(row => row.Solver != comparison.Rows[0].Solver);

    /// <summary>Null with no other variant, and where it could only repeat that there is no design.</summary>
    public static Section? Of(RunReport report)
    {
        if (report.Comparison is not { Rows.Count: > 1 } comparison)
        {
            return null;
        }

        var hasAnything = report.VariantsHaveReports || comparison.Rows.Any(row => row.Cost is not null);
        return hasAnything ? new ComparisonSection(comparison, report.VariantsHaveReports).Whole() : null;
    }

    private static Html Chart(SweepChart chart) =>
        $"""
            <figure class="sweep whole">
            <div>{Svg.Of(chart.Picture)}</div>
            <figcaption><b>{chart.Title} and the total cost</b>
            <ul class="key">{Html.Each(chart.Lines, line => Svg.KeyLine("grade " + line.Colour, line.Name))}</ul>
            {chart.Note}</figcaption>
            </figure>
            """;

    /// <summary>What all of an iteration's rows share, which leaves out the sweep.</summary>
    private static IEnumerable<string> ChangesOf(List<ComparisonRow> rows)
    {
        var nameSaysIt = ReportTerms.Iteration(rows[0].Iteration) != rows[0].Iteration;
        return nameSaysIt ? [] : rows[0].Changes.Where(change => rows.All(row => row.Changes.Contains(change)));
    }

    private static string Built(ComparisonRow row)
    {
        string?[] counts = [Count(row.TankCount, "tank"), Count(row.PumpCount, "pump"), Count(row.BreakCount, "break")];
        return string.Join(", ", counts.OfType<string>());

        static string? Count(int count, string noun) => count == 0 ? null : Figures.Count(count, noun);
    }

    private Section Whole()
    {
        var parts = comparison.Rows.SelectMany(row => row.Cost is null ? [] : CostPart.Of(row.Cost));
        var iterations = comparison.Rows.GroupBy(row => row.Iteration);
        Html body = $"""
            <h2>The alternatives side by side</h2>
            <p class="lead">Each is designed afresh under its own rules.</p>
            {Html.Each(SweepChart.AllOf(comparison), Chart)}
            <ul class="key">{Html.Each(parts.DistinctBy(part => part.Name), part => $"<li>{part.Swatch}</li>")}</ul>
            <table class="data stacked variants">
            <thead><tr><th scope="col" class="p">Iteration, and what changed</th>
            <th scope="col" class="n">Total cost</th><th scope="col" class="n">Against the base</th>
            <th scope="col" class="p">What it is spent on</th></tr></thead>
            <tbody>{Html.Each(iterations, rows => Iteration([.. rows]))}</tbody>
            </table>
            """;
        return new("comparison", "Alternatives", body);
    }

    private Html Iteration(List<ComparisonRow> rows) =>
        $"{rows.Select((row, index) => Variant(row, index == 0 ? ChangesOf(rows) : []))}";

    private Html Variant(ComparisonRow row, IEnumerable<string> changes)
    {
        var isBase = row.Folder.Length == 0;
        Html name = $"{UserText.Line(ReportTerms.Iteration(row.Iteration), 200)}";
        if (linked && !isBase)
        {
            name = $"""<a href="{Links.Relative("", row.Folder + "/report.html")}">{name}</a>""";
        }

        return $"""
            <tr{Html.When(isBase, $" class=\"base\"")}>
            <td class="p first"><b>{name}</b> {string.Join(", ", ReportTerms.Settings(row.Sweep))}
            {Html.When(hasManySolvers, $"<small>Solver: {row.Solver}</small>")}
            {Html.Each(changes, change => $"<small>{UserText.Line(change, 300)}</small>")}</td>
            {Outcome(row, isBase)}
            </tr>
            """;
    }

    private Html Outcome(ComparisonRow row, bool isBase)
    {
        var status = ReportTerms.Of(row.Status);
        if (row.Cost is not { } cost)
        {
            var reason = UserText.Line(row.Reason ?? "", 500);
            return $"""<td class="p last" colspan="3"><b class="bad">{status}</b><small>{reason}</small></td>""";
        }

        Html caution = $"""<small class="caution">{status}: gap {Figures.Percent(row.Gap)}</small>""";
        Html itself = $"""<span class="muted">this report</span>""";
        return $"""
            <td class="n">{Figures.Rupees(cost.TotalRs)}{Html.When(row.Status != ResultStatus.Optimal, caution)}</td>
            <td class="n">{(isBase ? itself : AgainstBase(cost.TotalRs, row.SameDuty))}</td>
            <td class="last">{CostPart.Bar(cost, dearestRs)}<small>{Built(row)}</small></td>
            """;
    }

    private Html? AgainstBase(double costRs, bool sameDuty)
    {
        if (comparison.Rows[0].Cost is not { TotalRs: var baseRs })
        {
            return null;
        }

        var differenceRs = Math.Abs(costRs - baseRs);
        if (differenceRs < 1)
        {
            return $"the same";
        }

        var (sign, word) = costRs > baseRs ? ("+", "more") : ("−", "less");
        var share = Html.When(baseRs > 0, $"<small>{Figures.Percent(differenceRs / baseRs)} {word}</small>");
        var unlike = Html.When(!sameDuty, $"<small>not like for like</small>");
        return $"{sign}{Figures.Headline(differenceRs)}{share}{unlike}";
    }
}
