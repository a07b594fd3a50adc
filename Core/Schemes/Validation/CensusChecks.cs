using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Census counts that give no forecast, or one that should not be trusted.</summary>
internal static class CensusChecks
{
    private const int MostCounts = 100;

    private static readonly DiagnosticKind Unusable = new(
        "census-unusable",
        Severity.Error,
        "A village's census counts give no forecast."
    );
    private static readonly DiagnosticKind Falling = new(
        "census-falling",
        Severity.Warning,
        "A village's population falls between two counts, or its forecast does."
    );
    private static readonly DiagnosticKind Wild = new(
        "census-wild",
        Severity.Warning,
        "A village's population, counted or forecast, grows faster than is likely."
    );
    private static readonly DiagnosticKind NoDesignYear = new(
        "design-year-assumed",
        Severity.Warning,
        "There are census counts but no design year, so 30 years after each last count is taken."
    );
    private static readonly DiagnosticKind Overruled = new(
        "census-and-population",
        Severity.Note,
        "A village has census counts beside a population or a demand."
    );

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        var settings = scheme.Forecast ?? ForecastSettings.Usual;
        NumberChecks.CheckEach([settings], SanctionQuantities.OfForecast, SchemePart.Forecast, findings);
        var hasCensus = false;
        for (var index = 0; index < scheme.Nodes.Count; index++)
        {
            if (scheme.Nodes[index] is { Census.Count: > 0 } node)
            {
                hasCensus = true;
                CheckVillage(node, settings, new(SchemePart.Node, index, nameof(Node.Census)), findings);
            }
        }

        if (hasCensus && settings.DesignYear is null)
        {
            findings.Add(
                NoDesignYear,
                new(SchemePart.Forecast),
                $"No design year is given, so each village is forecast to {ForecastSettings.UsualYearsAhead} years "
                    + $"after its last count. Give the year that the scheme is designed for."
            );
        }
    }

    private static void CheckVillage(
        Node node,
        ForecastSettings settings,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        CensusCount[] counts = [.. node.Census!.OrderBy(count => count.Year)];
        foreach (var count in counts)
        {
            foreach (var quantity in SanctionQuantities.OfCensusCount)
            {
                NumberChecks.CheckValue(quantity.ValueOf(count), quantity, place, findings);
            }
        }

        if (!counts.All(SanctionQuantities.OfCensusCount.Allow) || !SanctionQuantities.OfForecast.Allow(settings))
        {
            return;
        }

        var village = findings.Words(place);
        var forecast = PopulationForecast.Of(node, settings);
        if (Fault(counts, forecast) is { } fault)
        {
            findings.Add(Unusable, place, $"The census of {village} {fault}");
            return;
        }

        CheckTrend(counts, forecast!, settings, place, findings);
        if (node.DemandLps is not null)
        {
            findings.Add(
                Overruled,
                place,
                $"The stated demand of {village} stands, and its census only counts its people. Remove the demand "
                    + $"to have it forecast."
            );
        }
        else if (node.Population is not null)
        {
            findings.Add(
                Overruled,
                place,
                $"The forecast of {forecast!.Population:0} people at {village} takes the place of its stated "
                    + $"population. Remove the census to keep that."
            );
        }
    }

    private static string? Fault(CensusCount[] counts, PopulationForecast? forecast)
    {
        if (forecast is null)
        {
            return "has one count, and a forecast needs two. Add another, or give the design population instead.";
        }

        if (counts.Length > MostCounts)
        {
            return InvariantText.Of($"has {counts.Length} counts, and the limit is {MostCounts}. Keep the latest.");
        }

        if (counts.CountBy(count => count.Year).FirstOrDefault(year => year.Value > 1) is { Value: > 1 } repeated)
        {
            return InvariantText.Of($"has {repeated.Key} more than once. Keep one count for each year.");
        }

        if (forecast.Decades < 0)
        {
            return InvariantText.Of(
                $"runs to {counts[^1].Year}, which is after the design year, {forecast.DesignYear}. Correct either."
            );
        }

        var isPossible = forecast.Population <= SanctionQuantities.MostPeople && double.IsFinite(forecast.Geometric);
        return isPossible ? null : "grows beyond any real population by the design year. Correct the counts or years.";
    }

    private static void CheckTrend(
        CensusCount[] counts,
        PopulationForecast forecast,
        ForecastSettings settings,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        var village = findings.Words(place);
        var steps = PopulationForecast.Steps(counts);
        var slowest = steps.MinBy(step => step.Growth);
        var fastest = steps.MaxBy(step => step.Growth);
        var mostGrowth = settings.MaxDecadeGrowthPercent / 100;
        var outcome = InvariantText.Of($"It is designed for {forecast.Population:0} people in {forecast.DesignYear}.");
        const string remedy = "Check the counts and the village's boundary, or give a design population instead.";
        if (slowest.Growth < 0)
        {
            findings.Add(Falling, place, $"The population of {village} falls {Words(slowest)}. {outcome} {remedy}");
        }
        else if (settings.Method == ForecastMethod.Incremental && forecast.Incremental < forecast.LastCount)
        {
            findings.Add(
                Falling,
                place,
                $"Growth at {village} slows so much that its forecast falls below its last count. {outcome} {remedy}"
            );
        }

        if (fastest.Growth > mostGrowth)
        {
            findings.Add(
                Wild,
                place,
                $"The population of {village} leaps {Words(fastest)}, {100 * fastest.Growth:0}% in a decade. "
                    + $"{outcome} {remedy}"
            );
        }
        else if (forecast.Population > Math.Ceiling(forecast.LastCount * Math.Pow(1 + mostGrowth, forecast.Decades)))
        {
            findings.Add(
                Wild,
                place,
                $"The forecast for {village} grows by over {settings.MaxDecadeGrowthPercent}% a decade. {outcome} "
                    + $"{remedy}"
            );
        }
    }

    private static string Words(PopulationForecast.CensusStep step) =>
        InvariantText.Of(
            $"from {step.From.Population:0} in {step.From.Year} to {step.To.Population:0} in {step.To.Year}"
        );
}
