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

    public IReadOnlyList<VariantRow> Rows =>
        [
            .. comparison
                .Rows.GroupBy(row => row.Iteration)
                .SelectMany(rows => rows.Select((row, index) => Show(row, index == 0 ? ChangesOf([.. rows]) : []))),
        ];

    public IReadOnlyList<CostPart> Key => [.. comparison.Rows.SelectMany(Parts).DistinctBy(part => part.Name)];

    /// <summary>
    /// What all of an iteration's rows share, which leaves out the sweep. A standard iteration's name already says it.
    /// </summary>
    private static IEnumerable<string> ChangesOf(List<ComparisonRow> rows) =>
        ReportTerms.Iteration(rows[0].Iteration) == rows[0].Iteration
            ? rows[0].Changes.Where(change => rows.All(row => row.Changes.Contains(change)))
            : [];

    private IReadOnlyList<CostPart> Parts(ComparisonRow row) =>
        row.Cost is { } cost ? CostPart.Of(cost, dearestRs) : [];

    private VariantRow Show(ComparisonRow row, IEnumerable<string> changes)
    {
        var baseRs = comparison.Rows[0].Cost?.TotalRs;
        var moreRs = row.Cost?.TotalRs - baseRs;
        return new()
        {
            Name = UserText.Line(ReportTerms.Iteration(row.Iteration), 200),
            Link = linked && row.Folder.Length > 0 ? Links.Relative("", row.Folder + "/report.html") : null,
            Solver = row.Solver,
            IsBase = row.Folder.Length == 0,
            Changes = [.. changes.Select(change => UserText.Line(change, 300))],
            Settings = string.Join(", ", ReportTerms.Settings(row.Sweep)),
            Cost = row.Cost is { } cost ? Figures.Rupees(cost.TotalRs) : null,
            Parts = Parts(row),
            Difference = moreRs is { } more ? Difference(more) : "",
            Share =
                moreRs is { } change && Math.Abs(change) >= 1 && baseRs > 0
                    ? $"{Figures.Percent(Math.Abs(change) / baseRs.Value)} {(change > 0 ? "more" : "less")}"
                    : "",
            Built = string.Join(
                ", ",
                new[] { Built(row.TankCount, "tank"), Built(row.PumpCount, "pump") }.OfType<string>()
            ),
            Caution =
                row.Status == ResultStatus.Optimal
                    ? null
                    : ReportTerms.Of(row.Status) + (row.Cost is null ? "" : $": gap {Figures.Percent(row.Gap)}"),
            Reason = UserText.Line(row.Reason ?? "", 500),
        };

        static string Difference(double moreRs) =>
            moreRs switch
            {
                >= 1 => "+" + Figures.Headline(moreRs),
                <= -1 => "−" + Figures.Headline(-moreRs),
                _ => "the same",
            };
        static string? Built(int count, string noun) => count == 0 ? null : Figures.Count(count, noun);
    }
}

internal sealed record VariantRow
{
    public required string Name { get; init; }

    public required string? Link { get; init; }

    public required string Solver { get; init; }

    public required bool IsBase { get; init; }

    public required IReadOnlyList<string> Changes { get; init; }

    /// <summary>The swept values; empty without any.</summary>
    public required string Settings { get; init; }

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
