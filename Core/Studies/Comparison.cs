using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;

namespace WaterOpt.Core.Studies;

/// <summary>The content of comparison.json: every variant of a run side by side. The first row is the base.</summary>
/// <param name="Diagnostics">Findings about the study as a whole, such as solvers that disagree.</param>
public sealed record Comparison(IReadOnlyList<ComparisonRow> Rows, IReadOnlyList<Diagnostic> Diagnostics)
{
    public int FormatVersion { get; init; } = 1;

    public static Comparison Of(IReadOnlyList<ComparisonRow> rows) => new(rows, [.. SolverAgreement.Check(rows)]);
}

/// <summary>One solver on one iteration at one point of the sweep.</summary>
public sealed record ComparisonRow
{
    /// <summary>Unique in the run, and the "iteration" of its result.json.</summary>
    public required string Name { get; init; }

    /// <summary>The iteration's name in the study, without solver or sweep values.</summary>
    public required string Iteration { get; init; }

    public required string Solver { get; init; }

    /// <summary>The value of each swept setting.</summary>
    public IReadOnlyDictionary<string, double> Sweep { get; init; } = new Dictionary<string, double>();

    /// <summary>How its scheme differs from the uploaded one, in words.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>The folder of its files relative to the run's; empty for the base.</summary>
    public required string Folder { get; init; }

    public required ResultStatus Status { get; init; }

    public CostBreakdown? Cost { get; init; }

    public double Gap { get; init; }

    public double Seconds { get; init; }

    public int TankCount { get; init; }

    public int PumpCount { get; init; }

    public int BreakCount { get; init; }

    /// <summary>
    /// Whether it does the base's job, to the same standards and at the same prices, as <see cref="Duty.IsSame"/>
    /// judges. Only then is a difference in cost a saving. False where that is not known.
    /// </summary>
    public bool SameDuty { get; init; }

    /// <summary>Why there is no design, if there is none.</summary>
    public string? Reason { get; init; }

    public static ComparisonRow Of(Variant variant, IReadOnlyList<string> changes, DesignResult result) =>
        new()
        {
            Name = variant.Name,
            Iteration = variant.Iteration,
            Solver = variant.Solver,
            Sweep = variant.Sweep,
            Changes = changes,
            Folder = variant.Folder,
            Status = result.Status,
            Cost = result.Cost,
            Gap = result.Solver?.Gap ?? 0,
            Seconds = result.Solver?.Seconds ?? 0,
            TankCount = result.Tanks.Count,
            PumpCount = result.Links.Count(link => link.Pump is not null),
            BreakCount = result.Links.Sum(link => link.Breaks.Count),
            Reason = result.Cost is null ? ReasonOf(result) : null,
        };

    // A row passes through the orchestration's history, so it stays small. The variant's own result has the rest.
    private static string ReasonOf(DesignResult result)
    {
        const int mostChars = 500;
        var error = result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error);
        if (error is null)
        {
            return result.Status == ResultStatus.TimedOut
                ? "The time limit passed before any design was found."
                : "No design was found.";
        }

        if (error.Message.Length <= mostChars)
        {
            return error.Message;
        }

        var splitsPair = char.IsHighSurrogate(error.Message[mostChars - 1]);
        return error.Message[..(splitsPair ? mostChars - 1 : mostChars)] + "…";
    }
}
