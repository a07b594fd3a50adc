using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What the design was asked to meet, the prices that it was given, and what it takes for granted.</summary>
internal static class InputsSection
{
    public static Section Of(Scheme scheme, DesignResult result)
    {
        // Without a design there is no workbook, and a long table's other rows are only in the upload.
        var whole = result.Cost is null ? "the scheme's file" : "design.xlsx";
        Html body = $"""
            <h2>Inputs and assumptions</h2>
            {Norms(result)}
            <div class="columns">
            <div class="settings"><h3>Settings</h3>{HtmlTable.Of(InputTables.Settings(scheme, result), whole)}</div>
            <div>{Html.Each(InputTables.Rates(scheme), table => Rates(table, whole))}</div>
            </div>
            {Rates(InputTables.StandardTanks(scheme), whole)}
            <h3>Assumptions</h3>
            <ul class="assumptions">
            <li>A source keeps a fixed head. A demand is an average over 24 hours, drawn within the supply hours.</li>
            <li>Headloss follows Hazen-Williams: 10.68 × L × (Q/C)<sup>1.852</sup> / D<sup>4.87</sup>, with Q in m³/s
            and the length L and the bore D in m. {MinorLosses(scheme)}</li>
            {Html.Each(Assumptions(scheme), assumption => $"<li>{assumption}</li>")}
            </ul>
            """;
        return new("inputs", "Inputs", body);
    }

    private static Html? Norms(DesignResult result)
    {
        if (result.Norms is null)
        {
            return null;
        }

        var changes = Html.Each(result.NormsChanges, line => $"<li>{UserText.Line(line, HtmlTable.MostLetters)}</li>");
        var effect = result.NormsChanges.Count == 0 ? "changed nothing in the scheme." : "changed the scheme:";
        return $"""
            <div id="norms" class="whole"><p>The norms in <b>{result.Norms}</b> {effect}</p>
            <ul class="assumptions">{changes}</ul></div>
            """;
    }

    private static Html? Rates(Table table, string whole) =>
        HtmlTable.Of(table, whole) is { } rows ? Html.Of($"<h3>{table.Title}</h3>{rows}") : null;

    private static string MinorLosses(Scheme scheme) =>
        scheme.MinorLossPercent > 0
            ? $"It is raised by {Figures.Plain(scheme.MinorLossPercent)}% for bends and fittings."
            : "Losses in fittings are not included.";

    private static IEnumerable<string> Assumptions(Scheme scheme)
    {
        yield return "The ground runs straight between the levels given, at nodes and along pipes.";
        yield return scheme.IsRated()
            ? "A rated pipe must stand the static pressure at its lowest point and, after a pump, the surge of a "
                + "sudden stop. No other water hammer is included."
            : "Water hammer is not included in the choice of pipes.";
        if (scheme.TanksInUse() is not null)
        {
            yield return "A tank's height is that of its lowest water level, from which its zone is designed. "
                + "It is filled with the inlet pressure to spare above its top water level.";
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            var unpriced = pumps.StandbyPercent > 0 ? "Upkeep" : "Standby pumps, upkeep";
            yield return "Lifetime energy is each year's bill, raised by inflation and discounted to today. "
                + $"{unpriced} and replacement are not priced.";
        }

        if (scheme.PumpsDrawFromSumps())
        {
            yield return "A pump along the way lifts from a sump on the ground, so the head that arrives is lost.";
        }

        yield return "The total cost covers the bill of quantities and energy alone, at the rates above. Totals are "
            + "added before rounding, so they may differ slightly from the sum of the figures shown.";
    }
}
