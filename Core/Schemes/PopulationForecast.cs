namespace WaterOpt.Core.Schemes;

/// <summary>A village's census carried to the design year by each method, with the working.</summary>
/// <param name="Decades">From the last count to the design year: n.</param>
/// <param name="MeanIncrease">People gained in a decade: X.</param>
/// <param name="MeanIncrement">How much that gain grows from one decade to the next: Y.</param>
/// <param name="GrowthPercent">In a decade: r.</param>
/// <param name="Population">By the chosen method, in whole people, and never below the last count.</param>
public sealed record PopulationForecast(
    string Node,
    int DesignYear,
    double LastCount,
    double Decades,
    double MeanIncrease,
    double MeanIncrement,
    double GrowthPercent,
    double Arithmetic,
    double Incremental,
    double Geometric,
    double Population
)
{
    private const double YearsPerDecade = 10;

    /// <summary>Null for a node with fewer than two counts. They need not be a decade apart, nor in order.</summary>
    internal static PopulationForecast? Of(Node node, ForecastSettings settings)
    {
        if (node.Census is not { Count: > 1 } census)
        {
            return null;
        }

        CensusCount[] counts = [.. census.OrderBy(count => count.Year)];
        var steps = Steps(counts);
        var (first, last) = (counts[0], counts[^1]);
        var designYear = settings.DesignYear ?? last.Year + ForecastSettings.UsualYearsAhead;
        var decades = ((double)designYear - last.Year) / YearsPerDecade;
        var increase = (last.Population - first.Population) / steps.Sum(step => step.Decades);
        var increment = MeanIncrementOf(steps);
        var growth = MeanGrowthOf(steps);

        var arithmetic = last.Population + (decades * increase);
        var incremental = arithmetic + (decades * (decades + 1) / 2 * increment);
        var geometric = last.Population * Math.Pow(1 + growth, decades);
        var chosen = settings.Method switch
        {
            ForecastMethod.Arithmetic => arithmetic,
            ForecastMethod.Geometric => geometric,
            _ => incremental,
        };
        return new(
            node.Id,
            designYear,
            last.Population,
            decades,
            increase,
            increment,
            100 * growth,
            arithmetic,
            incremental,
            geometric,
            Math.Max(last.Population, Math.Round(chosen, MidpointRounding.AwayFromZero))
        );
    }

    /// <param name="counts">In order of year.</param>
    internal static CensusStep[] Steps(CensusCount[] counts) =>
        [.. counts.Zip(counts.Skip(1), (from, to) => new CensusStep(from, to))];

    private static double MeanIncrementOf(CensusStep[] steps)
    {
        var (first, last) = (steps[0], steps[^1]);
        var decadesBetween = (last.MiddleYear - first.MiddleYear) / YearsPerDecade;
        return steps.Length == 1 ? 0 : (last.Increase - first.Increase) / decadesBetween;
    }

    /// <summary>
    /// The geometric mean of the decades' rates, as is customary. It has no meaning unless all are positive; then the
    /// steady rate from the first count to the last serves.
    /// </summary>
    private static double MeanGrowthOf(CensusStep[] steps)
    {
        var decades = steps.Sum(step => step.Decades);
        return Array.TrueForAll(steps, step => step.Growth > 0)
            ? Math.Exp(steps.Sum(step => step.Decades * Math.Log(step.Growth)) / decades)
            : Math.Pow(steps[^1].To.Population / steps[0].From.Population, 1 / decades) - 1;
    }

    /// <summary>From one count to the next. Increase and growth are by the decade.</summary>
    internal readonly record struct CensusStep(CensusCount From, CensusCount To)
    {
        public double Decades => ((double)To.Year - From.Year) / YearsPerDecade;

        public double MiddleYear => ((double)From.Year + To.Year) / 2;

        public double Increase => (To.Population - From.Population) / Decades;

        public double Growth => Math.Pow(To.Population / From.Population, 1 / Decades) - 1;
    }
}
