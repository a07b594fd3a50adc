using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>One of a junction's demands, and the multipliers that it follows over and over.</summary>
internal readonly record struct PatternedDemand(double BaseLps, EpanetPattern Pattern);

internal sealed class EpanetPattern(double[] multipliers)
{
    public static readonly EpanetPattern Constant = new([1]);

    public int Length => multipliers.Length;

    public double Least { get; } = multipliers.Min();

    /// <summary>A reservoir is switched off by a multiplier of 0, which is no level of its water.</summary>
    public double LeastAboveZero { get; } = multipliers.Where(multiplier => multiplier > 0).DefaultIfEmpty(1).Min();

    public double Greatest { get; } = multipliers.Max();

    public double Mean { get; } = multipliers.Average();

    public double this[int period] => multipliers[period % multipliers.Length];
}

internal sealed class EpanetPatterns
{
    // A week in quarters of an hour. Longer patterns, and ones that drift apart, are taken to peak together.
    private const int MostPeriods = 672;

    private readonly Dictionary<string, EpanetPattern> patterns;
    private readonly EpanetOptions options;
    private readonly ReadContext context;

    public EpanetPatterns(EpanetText text, EpanetOptions options, ReadContext context)
    {
        this.options = options;
        this.context = context;
        patterns = text[EpanetSection.Patterns]
            .GroupBy(line => line[0])
            .ToDictionary(lines => lines.Key, lines => PatternOf([.. lines.SelectMany(MultipliersOn)]));
    }

    /// <summary>The greatest sum of the demands in any one period.</summary>
    public static double PeakLps(List<PatternedDemand> demands)
    {
        var varying = demands.Select(demand => demand.Pattern).Where(pattern => pattern.Length > 1).Distinct().ToList();
        var periods = varying.Select(pattern => pattern.Length).DefaultIfEmpty(1).Max();
        if (periods > MostPeriods || varying.Exists(pattern => periods % pattern.Length != 0))
        {
            return demands.Sum(demand =>
                Math.Max(demand.BaseLps * demand.Pattern.Greatest, demand.BaseLps * demand.Pattern.Least)
            );
        }

        return Enumerable.Range(0, periods).Max(period => demands.Sum(each => each.BaseLps * each.Pattern[period]));
    }

    /// <summary>The demand in a field of the line, and the pattern in the next.</summary>
    public PatternedDemand Demand(EpanetLine line, int index)
    {
        var demand = line.OptionalNumber(index, $"The demand of junction {line[0]}", context) ?? 0;
        var pattern = Named(line, index + 1) ?? patterns.GetValueOrDefault(options.DefaultPattern);
        var baseLps = double.IsNaN(demand) ? 0 : demand * options.LpsPerFlowUnit * options.DemandMultiplier;
        return new(baseLps, pattern ?? EpanetPattern.Constant);
    }

    /// <returns>Null if the line names none, or one that was reported as missing.</returns>
    public EpanetPattern? Named(EpanetLine line, int index)
    {
        if (line[index].Length > 0 && !patterns.ContainsKey(line[index]))
        {
            context.Report(
                InputDiagnostics.Missing,
                line.FilePlace,
                $"Node {line[0]} follows the pattern {Names.Quote(line[index])}, which is not under [PATTERNS]. "
                    + "Add the pattern, or correct this line."
            );
        }

        return patterns.GetValueOrDefault(line[index]);
    }

    private static EpanetPattern PatternOf(double[] multipliers) =>
        multipliers.Length == 0 ? EpanetPattern.Constant : new(multipliers);

    private IEnumerable<double> MultipliersOn(EpanetLine line) =>
        Enumerable
            .Range(1, Math.Max(0, line.Count - 1))
            .Select(index => line.Number(index, $"A multiplier of pattern {line[0]}", context))
            .Where(double.IsFinite);
}
