namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>One way to lay an edge from end to end.</summary>
/// <param name="Size">The position in the catalogue; <see cref="ExistingAlone"/> if nothing is laid.</param>
/// <param name="Resistance">The head lost, in metres, at 1 L/s.</param>
/// <param name="MostFlowLps">What the limits on headloss, speed and surge let it carry, either way.</param>
internal readonly record struct PipeOption(int Size, double CostRs, double Resistance, double MostFlowLps)
{
    public const int ExistingAlone = -1;

    /// <summary>Turns the option for one metre into that for a length.</summary>
    public PipeOption Times(double lengthM) =>
        this with
        {
            CostRs = CostRs * lengthM,
            Resistance = Resistance * lengthM,
        };
}

/// <summary>A link, or a stretch of one, with all that the search knows of it.</summary>
internal sealed record Edge
{
    private readonly double[] flowLimitsLps;
    private readonly CostCurve?[] curves;
    private readonly CostCurve?[] singles;

    public Edge(IEnumerable<PipeOption> options)
    {
        Options = [.. options.OrderBy(option => option.Resistance).ThenBy(option => option.CostRs)];
        flowLimitsLps = [.. Options.Select(option => option.MostFlowLps).Distinct().Order()];
        curves = new CostCurve?[flowLimitsLps.Length];
        singles = new CostCurve?[Options.Length];
    }

    public required int From { get; init; }

    public required int To { get; init; }

    /// <summary>The widest first.</summary>
    public PipeOption[] Options { get; }

    /// <summary>The position of its link in the scheme.</summary>
    public required int Link { get; init; }

    public required double LengthM { get; init; }

    /// <summary>The pressure at its lowest ground when the flow stops.</summary>
    public required double StaticM { get; init; }

    /// <summary>Whether a pump's surge reaches it.</summary>
    public required bool IsPumped { get; init; }

    /// <summary>Whether it takes one option whole, and no mix of two.</summary>
    public required bool IsOneSize { get; init; }

    /// <summary>From <see cref="From"/> to <see cref="To"/>; null on a loop, where it depends on the sizes.</summary>
    public required double? FixedFlowLps { get; init; }

    /// <summary>The options' limits, each once and rising.</summary>
    public IReadOnlyList<double> FlowLimitsLps => flowLimitsLps;

    /// <summary>The mixes of the options that may carry the flow or, if none may, of those that come nearest.</summary>
    public CostCurve CurveFor(double flowLps)
    {
        var level = 0;
        while (level < curves.Length - 1 && flowLimitsLps[level] < Math.Abs(flowLps))
        {
            level++;
        }

        return curves[level] ??= CurveFrom(flowLimitsLps[level]);
    }

    /// <summary>The curve that holds the edge to one option.</summary>
    public CostCurve Only(int option) => singles[option] ??= new CostCurve([Options[option]]) { IsPinned = true };

    /// <summary>The positions of the options that no wider one matches in both price and limit.</summary>
    public int[] WorthwhileOptions() =>
        [
            .. Enumerable
                .Range(0, Options.Length)
                .Where(option => !Options[..option].Any(wider => Matches(wider, Options[option]))),
        ];

    private static bool Matches(PipeOption wider, PipeOption narrower) =>
        wider.CostRs <= narrower.CostRs && wider.MostFlowLps >= narrower.MostFlowLps;

    private CostCurve CurveFrom(double limitLps) => new(Options.Where(option => option.MostFlowLps >= limitLps));
}
