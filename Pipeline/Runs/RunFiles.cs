using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>What a run is to design.</summary>
/// <param name="Diagnostics">From reading and validation. Every variant's result starts with them.</param>
/// <param name="ReportsOnEach">Whether every variant gets reports, as in a user's own study, or the base alone.</param>
internal sealed record Plan(
    Study Study,
    string Solver,
    string? Rates,
    IReadOnlyList<Diagnostic> Diagnostics,
    bool ReportsOnEach
)
{
    public int FormatVersion { get; init; } = 1;

    public IReadOnlyList<Variant> ListVariants() => Variants.Of(Study, Solver);
}

/// <summary>What later steps need of a result, which may be too large to read again lightly.</summary>
/// <param name="Diagnostics">The gravest few.</param>
internal sealed record VariantSummary(ComparisonRow Row, IReadOnlyList<Diagnostic> Diagnostics)
{
    public int FormatVersion { get; init; } = 1;
}

/// <summary>The files that the steps of one run share.</summary>
internal sealed class RunFiles(PipelineHost host, RunRef run)
{
    public const string ResultName = "result.json";
    public const string ComparisonName = "comparison.json";

    private const int ListedOfEachCode = 3;
    private const int ListedInAll = 20;

    public string ComparisonPath => run.Folder + ComparisonName;

    /// <param name="folder">A variant's, relative to the run's; empty for the base.</param>
    public static string InFolder(string folder, string name) => folder.Length == 0 ? name : $"{folder}/{name}";

    public static string? RatesOf(IReadOnlyList<InputFile> inputs) =>
        inputs.Skip(1).FirstOrDefault(input => input.Role == InputRole.Rates)?.Path;

    public static IReadOnlyList<Diagnostic> Gravest(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics
                .GroupBy(found => found.Code)
                .SelectMany(alike => alike.Take(ListedOfEachCode).Select((found, rank) => (found, rank)))
                .OrderByDescending(each => each.found.Severity)
                .ThenBy(each => each.rank)
                .Take(ListedInAll)
                .Select(each => each.found),
        ];

    public string InputPath(InputFile input) =>
        $"{run.Folder}input/{ReportLayout.SafeName(StorePath.NameOf(input.Path))}";

    public string ResultPath(string folder = "") => run.Folder + InFolder(folder, ResultName);

    /// <summary>Null if the run never got as far as a scheme to design.</summary>
    public Task<Plan?> FindPlanAsync(CancellationToken cancellation) =>
        host.Work.FindAsync<Plan>(WorkLayout.Plan(run.Instance), cancellation);

    public Task<Plan> PlanAsync(CancellationToken cancellation) =>
        host.Work.ReadAsync<Plan>(WorkLayout.Plan(run.Instance), cancellation);

    /// <summary>At today's rates, before any variant's changes.</summary>
    public Task<Scheme> SchemeAsync(CancellationToken cancellation) =>
        host.Work.ReadAsync<Scheme>(WorkLayout.Scheme(run.Instance), cancellation);

    public Task<VariantSummary?> FindSummaryAsync(int index, CancellationToken cancellation) =>
        host.Work.FindAsync<VariantSummary>(WorkLayout.Summary(run.Instance, index), cancellation);

    /// <summary>The base of a run that has no plan.</summary>
    public Variant LoneBase() => Variants.Of(new Study(), host.Settings.Solver)[0];

    public async Task<VariantSummary> RecordAsync(
        int index,
        Variant variant,
        IReadOnlyList<string> changes,
        DesignResult result,
        CancellationToken cancellation
    )
    {
        var summary = await StoreResultAsync(variant, changes, result, cancellation);
        await host.Work.WriteAsync(
            WorkLayout.Summary(run.Instance, index),
            summary,
            WriteCondition.Always,
            cancellation
        );
        return summary;
    }

    /// <summary>Stores a variant's result, unless an earlier try did: then that one stands.</summary>
    public async Task<VariantSummary> StoreResultAsync(
        Variant variant,
        IReadOnlyList<string> changes,
        DesignResult result,
        CancellationToken cancellation
    )
    {
        result = result with { File = run.File, Iteration = variant.Name };
        if (!await host.Reports.WriteAsync(ResultPath(variant.Folder), result, WriteCondition.IfAbsent, cancellation))
        {
            result = await host.Reports.ReadAsync<DesignResult>(ResultPath(variant.Folder), cancellation);
        }

        return new VariantSummary(ComparisonRow.Of(variant, changes, result), Gravest(result.Diagnostics));
    }
}
