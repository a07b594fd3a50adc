using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>The files that the steps of one run share.</summary>
internal sealed class RunFiles(PipelineHost host, RunRef run)
{
    public const string ResultName = "result.json";
    public const string ComparisonName = "comparison.json";

    private const int ListedOfEachCode = 3;
    private const int ListedInAll = 20;

    private string ComparisonPath => run.Folder + ComparisonName;

    /// <param name="folder">A variant's, relative to the run's; empty for the base.</param>
    public static string InFolder(string folder, string name) => folder.Length == 0 ? name : $"{folder}/{name}";

    /// <summary>The path of the file that applies to the upload in a role, if one does.</summary>
    public static string? CompanionOf(IReadOnlyList<InputFile> inputs, InputRole role) =>
        inputs.Skip(1).FirstOrDefault(input => input.Role == role)?.Path;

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

    /// <summary>A run that status.json does not name: it has ended, or was overtaken. Null if there is none.</summary>
    public static async Task<SchemeStatus?> FindEarlierRunAsync(
        PipelineHost host,
        string upload,
        string run,
        CancellationToken cancellation
    ) =>
        await host.Reports.FindAsync<SchemeStatus>(ReportLayout.RunStatusOf(upload, run), cancellation)
        ?? await host.Work.FindAsync<SchemeStatus>(WorkLayout.Overtaken(upload, run), cancellation);

    public string InputPath(InputFile input) =>
        $"{run.Folder}input/{ReportLayout.SafeName(StorePath.NameOf(input.Path))}";

    public string ResultPath(string folder = "") => run.Folder + InFolder(folder, ResultName);

    public async Task KeepPlanAsync(Plan plan, Scheme scheme, CancellationToken cancellation)
    {
        // The plan goes last, so that whoever finds it finds the scheme.
        await HandOnAsync(WorkLayout.Scheme(run.Instance), scheme, cancellation);
        await HandOnAsync(WorkLayout.Plan(run.Instance), plan, cancellation);
    }

    /// <summary>Null if the run never got as far as a scheme to design.</summary>
    public Task<Plan?> FindPlanAsync(CancellationToken cancellation) =>
        FindHandedOnAsync<Plan>(WorkLayout.Plan(run.Instance), cancellation);

    public async Task<Plan> PlanAsync(CancellationToken cancellation) =>
        await FindPlanAsync(cancellation) ?? throw StoredValues.Gone(WorkLayout.Plan(run.Instance));

    /// <summary>At today's rates, before any variant's changes.</summary>
    public async Task<Scheme> SchemeAsync(CancellationToken cancellation)
    {
        var path = WorkLayout.Scheme(run.Instance);
        return await FindHandedOnAsync<Scheme>(path, cancellation) ?? throw StoredValues.Gone(path);
    }

    public async Task<ChangedScheme> SchemeOfAsync(Variant variant, CancellationToken cancellation) =>
        Apply(variant, await SchemeAsync(cancellation));

    public ChangedScheme Apply(Variant variant, Scheme scheme)
    {
        var changed = host.Held?.Find<ChangedScheme>(variant.Folder) ?? variant.ApplyAnyTopology(scheme);
        host.Held?.Remember(variant.Folder, changed);
        return changed;
    }

    public Task<VariantSummary?> FindSummaryAsync(int index, CancellationToken cancellation) =>
        FindHandedOnAsync<VariantSummary>(WorkLayout.Summary(run.Instance, index), cancellation);

    public async Task<DesignResult> ResultAsync(Variant variant, CancellationToken cancellation)
    {
        var path = ResultPath(variant.Folder);
        return host.Held?.Find<DesignResult>(path) ?? await host.Reports.ReadAsync<DesignResult>(path, cancellation);
    }

    /// <summary>Stores it, unless an earlier try did.</summary>
    public async Task StoreComparisonAsync(Comparison comparison, CancellationToken cancellation)
    {
        if (
            await host.Reports.WriteAsync(
                ComparisonPath,
                comparison,
                WriteCondition.IfAbsent,
                cancellation,
                indented: true
            )
        )
        {
            host.Held?.Remember(ComparisonPath, comparison);
        }
    }

    public async Task<Comparison?> FindComparisonAsync(CancellationToken cancellation) =>
        host.Held?.Find<Comparison>(ComparisonPath)
        ?? await host.Reports.FindAsync<Comparison>(ComparisonPath, cancellation);

    /// <summary>The base of a run that has no plan.</summary>
    public Variant LoneBase() => Variants.Of(new Study(), host.Settings.Solver)[0];

    public async Task<VariantSummary> RecordAsync(
        int index,
        Variant variant,
        DesignResult result,
        CancellationToken cancellation,
        VariantChanges? changes = null
    )
    {
        var summary = await StoreResultAsync(variant, result, cancellation, changes);
        await HandOnAsync(WorkLayout.Summary(run.Instance, index), summary, cancellation);
        return summary;
    }

    /// <summary>Stores a variant's result, unless an earlier try did: then that one stands.</summary>
    public async Task<VariantSummary> StoreResultAsync(
        Variant variant,
        DesignResult result,
        CancellationToken cancellation,
        VariantChanges? changes = null
    )
    {
        result = result with { File = run.File, Iteration = variant.Name };
        if (!await host.Reports.WriteAsync(ResultPath(variant.Folder), result, WriteCondition.IfAbsent, cancellation))
        {
            result = await host.Reports.ReadAsync<DesignResult>(ResultPath(variant.Folder), cancellation);
        }

        host.Held?.Remember(ResultPath(variant.Folder), result);
        var ranOutOfTime = result.Status == ResultStatus.TimedOut || result.Solver is { StoppedByTime: true };
        var row = ComparisonRow.Of(variant, changes?.InWords ?? [], result) with
        {
            SameDuty = changes?.KeepDuty ?? false,
        };
        return new VariantSummary(row, Gravest(result.Diagnostics), ranOutOfTime);
    }

    private async Task HandOnAsync<T>(string path, T value, CancellationToken cancellation)
        where T : class
    {
        if (host.Held is { } held)
        {
            held.Hold(path, value);
        }
        else
        {
            await host.Work.WriteAsync(path, value, WriteCondition.Always, cancellation);
        }
    }

    private async Task<T?> FindHandedOnAsync<T>(string path, CancellationToken cancellation)
        where T : class =>
        host.Held is { } held ? held.Find<T>(path) : await host.Work.FindAsync<T>(path, cancellation);
}
