using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Sanction;

internal sealed class SupplySections(SanctionReport report)
{
    private const int MostCurves = 200;

    private readonly SanctionPapers papers = report.Papers;
    private readonly SupplyTables tables = new(report);

    public Section? Population()
    {
        if (HtmlTable.Of(tables.Forecasts()) is not { } table)
        {
            return null;
        }

        Html body = $"""
            <h2>Population</h2>
            <p>The design is by <b>{SanctionTerms.Of(report.ForecastNorms.Method)}</b>, and never for fewer people than
            the last count.</p>
            <p class="lead">From the last count P, over n decades: arithmetic, P + nX; incremental,
            P + nX + n(n + 1)Y / 2; geometric, P(1 + r)<sup>n</sup>. X is the mean increase in a decade, and Y the mean
            growth of that increase. r is the geometric mean of the decades' rates, or the steady rate from the first
            count to the last if any decade did not grow.</p>
            {table}
            """;
        return new("population", "Population", body);
    }

    public Section? FairShares()
    {
        if (HtmlTable.Of(tables.FlowControls()) is not { } table)
        {
            return null;
        }

        var norms = report.Norms;
        Html body = $"""
            <h2>Flow controls</h2>
            <p class="lead">With open inlets, those with most head take the others' water. Each control burns all the
            head above the top water level, at the inlet's own share of the flow:
            Q = {norms.OrificeCoefficient} A √(2gh). One plate is taken to burn at most {norms.MaxHeadPerPlateM} m,
            through at least {norms.MinOrificeMm} mm. The riser and the float valve lose a little too, so measure each
            flow at commissioning, and ream the plate to suit.</p>
            {table}
            """;
        return new("controls", "Flow controls", body);
    }

    public Section? Day()
    {
        if (HtmlTable.Of(tables.TankDays()) is not { } table)
        {
            return null;
        }

        var day = new SupplyDay(papers.SourceShifts, papers.TankShifts);
        var tanks = papers.TankDays.Where(tank => tank.DailyL > 0).ToList();
        var drawn = tanks.Count > MostCurves ? tanks.OrderByDescending(tank => tank.DailyL).Take(MostCurves) : tanks;
        Html depth = $" The scheme gives no depth of water, so up to {report.Norms.AssumedDepthM} m is assumed.";
        Html some = $"""
            <p class="shortened">The {MostCurves} tanks that supply most. The others' curves have the same shape.</p>
            """;
        Html body = $"""
            <h2>A day in the life</h2>
            <p>The source supplies <b>{SanctionTerms.Of(papers.SourceShifts)}</b>, and the tanks
            <b>{SanctionTerms.Of(papers.TankShifts)}</b>. These hours need storage of
            <b>{Figures.Percent(day.Swing)}</b> of a day's water.</p>
            <p class="lead"><a href="design-day.inp">design-day.inp</a> plays three such days in EPANET, with the flow
            controls in place.{Html.When(report.Design.Scheme.Tanks!.WaterDepthM == 0, depth)}</p>
            {table}
            <h3>Mass curves</h3>
            <ul class="key">{Svg.KeyLine("grade main", "Filled since midnight")}
            {Svg.KeyLine("grade drawn", "Drawn since midnight")}{Svg.KeyLine("stored", "Storage in use")}
            {Svg.KeyLine("capacity", "Capacity")}</ul>
            <div class="multiples">{Html.Each(drawn, tank => Curve(tank, day))}</div>
            {Html.When(tanks.Count > MostCurves, some)}
            """;
        return new("day", "A day in the life", body);
    }

    private Html Curve(TankDay tank, SupplyDay day)
    {
        var place = UserText.Line(report.Mention(tank.Node), 70);
        var verdict = Html.When(tank.ShortfallL > 0, $""": <span class="bad">too small</span>""");
        return $"""
            <figure><figcaption><b>Tank at {place}</b><br>Needs {Figures.Fixed(tank.NeededL / 1000, 1)} kL, holds
            {Figures.Fixed(tank.CapacityL / 1000, 1)} kL{verdict}</figcaption>
            {Svg.Of(MassCurve.Of(tank, day, place))}</figure>
            """;
    }
}
