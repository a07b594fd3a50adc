using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Portfolios;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline;

/// <summary>What triggers and HTTP functions do, free of any host.</summary>
public sealed class Operations
{
    private readonly PipelineHost host;
    private readonly PortfolioRegister portfolios;

    internal Operations(PipelineHost host)
    {
        this.host = host;
        portfolios = new PortfolioRegister(host);
    }

    /// <summary>
    /// Call it for every event. Repeated, late and overtaken ones are settled by the orchestration's first step.
    /// </summary>
    public Task OnUploadAsync(IOrchestrationEngine engine, string path, CancellationToken cancellation) =>
        UploadKinds.Of(path) == UploadKind.Litter
            ? Task.CompletedTask
            : engine.StartAsync(
                Orchestrations.Scheme,
                $"upload-{Guid.NewGuid():N}",
                Messages.Pack(new SchemeRequest(path, Trigger.Upload, OrchestratorSettings.Of(host.Settings))),
                cancellation
            );

    /// <param name="prefix">A folder, or the start of the paths to cover; empty for all.</param>
    /// <exception cref="ArgumentException">No path can start with the prefix.</exception>
    public Task<PortfolioStart> StartPortfolioAsync(
        IOrchestrationEngine engine,
        string prefix,
        CancellationToken cancellation
    ) =>
        prefix.Length == 0 || StorePath.IsAddressable(prefix.TrimEnd('/'))
            ? portfolios.StartAsync(engine, prefix, scope: null, cancellation)
            : throw new ArgumentException(
                "A prefix is the start of a path in the container: no leading slash, and no '.' or '..' as a part.",
                nameof(prefix)
            );

    public Task<PortfolioStatus?> PortfolioStatusAsync(
        IOrchestrationEngine engine,
        string run,
        CancellationToken cancellation
    ) => portfolios.StatusAsync(engine, run, cancellation);

    /// <param name="run">Null for the newest.</param>
    public async Task<SchemeStatus?> SchemeStatusAsync(string path, string? run, CancellationToken cancellation)
    {
        var (newest, _) = await host.Reports.ReadToReplaceAsync<SchemeStatus>(
            ReportLayout.StatusOf(path),
            cancellation
        );
        if (run is null || newest?.NewestRun == run)
        {
            return newest;
        }

        return RunId.IsValid(run) ? await RunFiles.FindEarlierRunAsync(host, path, run, cancellation) : null;
    }

    /// <param name="run">Null for the newest.</param>
    public async Task<CancelOutcome> CancelSchemeAsync(string path, string? run, CancellationToken cancellation) =>
        await SchemeStatusAsync(path, run, cancellation) is { } status
            ? await CancelAsync(status.Instance, status.IsFinished, cancellation)
            : CancelOutcome.NotFound;

    public async Task<CancelOutcome> CancelPortfolioAsync(
        IOrchestrationEngine engine,
        string run,
        CancellationToken cancellation
    ) =>
        await portfolios.StatusAsync(engine, run, cancellation) is { } status
            ? await CancelAsync(status.Instance, status.State != PortfolioState.Running, cancellation)
            : CancelOutcome.NotFound;

    private async Task<CancelOutcome> CancelAsync(string instance, bool isFinished, CancellationToken cancellation)
    {
        if (isFinished)
        {
            return CancelOutcome.AlreadyFinished;
        }

        await Cancellation.RequestAsync(host.Work, instance, cancellation);
        return CancelOutcome.Requested;
    }
}

/// <param name="Status">The new run's or, if none was started, that of the run in the way.</param>
public sealed record PortfolioStart(bool Started, PortfolioStatus Status);

public enum CancelOutcome
{
    /// <summary>The run will stop within seconds, and end as cancelled.</summary>
    Requested,
    AlreadyFinished,
    NotFound,
}
