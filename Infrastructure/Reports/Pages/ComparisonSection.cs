using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Drawings;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>A run's variants side by side.</summary>
internal sealed class ComparisonSection(Comparison comparison, bool linked)
{
    private readonly double dearestRs = comparison.Rows.Max(row => row.Cost?.TotalRs) ?? 0;

    public bool ManySolvers { get; } = comparison.Rows.DistinctBy(row => row.Solver).Count() > 1;

    public IReadOnlyList<SweepChart> Charts { get; } = SweepChart.AllOf(comparison);

    public IReadOnlyList<VariantRow> Iterations => [.. comparison.Rows.Where(row => row.Sweep.Count == 0).Select(Show)];

    public IReadOnlyList<VariantRow> Swept => [.. comparison.Rows.Where(row => row.Sweep.Count > 0).Select(Show)];

    public IReadOnlyList<CostPart> Key => [.. comparison.Rows.SelectMany(Parts).DistinctBy(part => part.Name)];

    private IReadOnlyList<CostPart> Parts(ComparisonRow row) => row.Cost is { } cost ? CostPart.Of(cost, dearestRs) : [];

    private VariantRow Show(ComparisonRow row)
    {
        var baseRs = comparison.Rows[0].Cost?.TotalRs;
        var moreRs = row.Cost?.TotalRs - baseRs;

        // Changes are told once for each iteration, and not at all for a standard one, whose name says them.
        var tellChanges = comparison.Rows.First(other => other.Iteration == row.Iteration) == row && Words.Iteration(row.Iteration) == row.Iteration;
        return new()
        {
            Name = UserText.Line(Words.Iteration(row.Iteration), 200),
            Link = linked && row.Folder.Length > 0 ? Links.Relative("", row.Folder + "/report.html") : null,
            Solver = row.Solver,
            IsBase = row.Folder.Length == 0,
            Changes = [.. (row.Sweep.Count > 0 ? Words.Settings(row.Sweep) : tellChanges ? row.Changes : []).Select(change => UserText.Line(change, 300))],
            Cost = row.Cost is { } cost ? Figures.Rupees(cost.TotalRs) : null,
            Parts = Parts(row),
            Difference = moreRs is not { } more ? "" : Math.Abs(more) < 1 ? "the same" : (more > 0 ? "+" : "−") + Figures.Headline(Math.Abs(more)),
            Share = moreRs is { } change && Math.Abs(change) >= 1 && baseRs > 0 ? $"{Figures.Percent(Math.Abs(change) / baseRs.Value)} {(change > 0 ? "more" : "less")}" : "",
            Built = $"{Figures.Count(row.TankCount, "tank")}, {Figures.Count(row.PumpCount, "pump")}",
            Caution = row.Status == ResultStatus.Optimal ? null : Words.Of(row.Status) + (row.Cost is null ? "" : $": gap {Figures.Percent(row.Gap)}"),
            Reason = UserText.Line(row.Reason ?? "", 500),
        };
    }
}

internal sealed record VariantRow
{
    public required string Name { get; init; }

    public required string? Link { get; init; }

    public required string Solver { get; init; }

    public required bool IsBase { get; init; }

    public required IReadOnlyList<string> Changes { get; init; }

    /// <summary>Null without a design.</summary>
    public required string? Cost { get; init; }

    public required IReadOnlyList<CostPart> Parts { get; init; }

    public required string Difference { get; init; }

    public required string Share { get; init; }

    public required string Built { get; init; }

    /// <summary>How it ended, unless with a proven optimum.</summary>
    public required string? Caution { get; init; }

    public required string Reason { get; init; }
}
