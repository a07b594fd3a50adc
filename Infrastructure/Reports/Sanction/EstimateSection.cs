using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Sanction;

internal static class EstimateSection
{
    public static Html Tiles(SanctionReport report)
    {
        var estimate = report.Papers.Estimate;
        var covers = estimate.IsItemised ? Figures.Rupees(estimate.TotalRs) : "Pipes and structures alone";
        Tile?[] tiles =
        [
            new("Estimate", Figures.Headline(estimate.TotalRs), covers),
            PerPerson(report),
            new("Running cost", Figures.Headline(estimate.YearlyRs), "a year, at the design demand"),
            estimate is { RunningRsPerKl: { } runningRs, FullRsPerKl: { } fullRs }
                ? new(
                    "A kilolitre",
                    $"₹{Figures.Fixed(runningRs, 2)}",
                    $"to run; ₹{Figures.Fixed(fullRs, 2)} with capital"
                )
                : null,
        ];
        return Tile.List(tiles);
    }

    public static Section Of(SanctionReport report)
    {
        var (estimate, norms) = (report.Papers.Estimate, report.EstimateNorms);
        var table = new EstimateTable(estimate, norms);
        var household = $"A household is taken as {Figures.Plain(norms.PeoplePerHousehold)} people.";
        var scope = estimate.IsItemised
            ? $"The design's own items come first. {household}"
            : "This is only what was optimised. It has no excavation, fittings, connections, treatment, contingencies "
                + "or taxes, unless the prices include them: add those as items in the norms or the rates.";
        Html body = $"""
            <h2>Abstract of cost</h2>
            <p class="lead">{scope}</p>
            {HtmlTable.Of(table.Abstract)}
            <div class="whole">
            <h3>Yearly running cost, and the cost of a kilolitre</h3>
            <p class="lead">At the design demand and today's prices. The water is what the source supplies, with its
            losses. The capital is repaid over {Figures.Count(norms.LifeYears, "year")} at
            {Figures.Plain(norms.InterestPercent)}% interest.</p>
            {HtmlTable.Of(table.Running)}
            </div>
            """;
        return new("estimate", "Estimate", body);
    }

    private static Tile? PerPerson(SanctionReport report)
    {
        if (report.Design.Result.PerCapita is not { } person)
        {
            return null;
        }

        var figure = Figures.Rupees(person.CapitalCostRs);
        var people = $"{Figures.Fixed(person.Population)} people{(person.Estimated ? ", going by the demands" : "")}";
        if (person.CeilingRs is not { } ceilingRs)
        {
            return new("For each person", figure, $"of {people}");
        }

        var isOver = person.CapitalCostRs > ceilingRs;
        var verdict = $"{(isOver ? "over" : "within")} the ceiling of {Figures.Rupees(ceilingRs)}, for {people}";
        return new("For each person", figure, verdict, isOver ? "bad" : "good");
    }
}
