using Microsoft.Extensions.Logging.Abstractions;
using WaterOpt.Cli.Engine;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Portfolios;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Cli.Running;

/// <summary>How one argument ended: a file's outcome or a folder's portfolio, or neither if it was cancelled before it began.</summary>
internal sealed record TargetOutcome(Target Target, FileOutcome? File = null, PortfolioStatus? Portfolio = null);

/// <param name="Problem">Why it has no run, if it has none.</param>
internal sealed record FileOutcome(string File, SchemeStatus? Status, Diagnostic? Problem = null);

/// <summary>The pipeline on the embedded engine, with folders for containers.</summary>
internal sealed class LocalPipeline(PipelineHost host, EmbeddedEngine engine) : IDisposable
{
    private const string Group = "command";

    private readonly CancellationTokenSource cancelled = new();

    public IFileStore Reports => host.Reports;

    public bool IsCancelled => cancelled.IsCancellationRequested;

    public static async Task<LocalPipeline> StartAsync(
        Targets targets,
        string workFolder,
        PipelineSettings settings,
        IStepObserver progress
    )
    {
        var host = new PipelineHost(
            new FolderStore(targets.Root, targets.HoldsReports),
            new FolderStore(targets.Output),
            new FolderStore(workFolder),
            settings,
            NullLogger.Instance,
            TimeProvider.System
        );
        return new LocalPipeline(
            host,
            await EmbeddedEngine.StartAsync(new Activities(host, progress).RunAsync, Environment.ProcessorCount)
        );
    }

    /// <returns>In the targets' order.</returns>
    public async Task<IReadOnlyList<TargetOutcome>> RunAsync(IReadOnlyList<Target> targets)
    {
        var outcomes = targets.Select(target => new TargetOutcome(target)).ToArray();
        var atOnce = new ParallelOptions { MaxDegreeOfParallelism = host.Settings.MaxParallelSchemes };
        await Parallel.ForAsync(0, targets.Count, atOnce, async (index, _) =>
        {
            if (targets[index] is { IsFolder: false } file && !IsCancelled)
            {
                outcomes[index] = new TargetOutcome(
                    file,
                    File: file.Problem is null
                        ? await RunFileAsync(file)
                        : new FileOutcome(file.Typed, null, file.Problem)
                );
            }
        });
        for (var index = 0; index < targets.Count && !IsCancelled; index++)
        {
            if (targets[index] is { IsFolder: true } folder)
            {
                outcomes[index] = new TargetOutcome(folder, Portfolio: await RunFolderAsync(folder));
            }
        }

        return outcomes;
    }

    /// <summary>One at a time, so that a large portfolio's statuses are never all in memory.</summary>
    public async IAsyncEnumerable<FileOutcome> FilesOfAsync(TargetOutcome outcome)
    {
        if (outcome.File is { } file)
        {
            yield return file;
        }

        for (var number = 0; outcome.Portfolio is { } portfolio; number++)
        {
            if (
                await host.Work.FindAsync<SavedPage>(WorkLayout.Page(portfolio.Instance, number), default)
                is not { } page
            )
            {
                break;
            }

            foreach (var scheme in page.Outcomes)
            {
                if (await DescribeAsync(scheme) is { } described)
                {
                    yield return described;
                }
            }
        }
    }

    public void Cancel() => cancelled.Cancel();

    public void Dispose()
    {
        engine.Dispose();
        cancelled.Dispose();
    }

    private async Task<FileOutcome?> RunFileAsync(Target file)
    {
        var instance = $"command-{Guid.NewGuid():N}";
        var request = new SchemeRequest(
            file.Path,
            Trigger.Command,
            OrchestratorSettings.Of(host.Settings),
            file.Scope,
            Group
        );
        await engine.StartAsync(Orchestrations.Scheme, instance, Messages.Pack(request), default);
        return await DescribeAsync(await OutputAsync<SchemeOutcome>(instance, Group));
    }

    private async Task<PortfolioStatus> RunFolderAsync(Target folder)
    {
        var (_, started) = await new PortfolioRegister(host).StartAsync(engine, folder.Path, folder.Scope, default);
        return await OutputAsync<PortfolioStatus>(started.Instance, started.Instance);
    }

    private async Task<T> OutputAsync<T>(string instance, string group)
    {
        var output = engine.OutputAsync<T>(instance, default);
        await ((Task)output.WaitAsync(cancelled.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!output.IsCompleted)
        {
            await Cancellation.RequestAsync(host.Work, group, default);
        }

        return await output;
    }

    private async Task<FileOutcome?> DescribeAsync(SchemeOutcome outcome) =>
        outcome switch
        {
            { Run: { } run } => new FileOutcome(
                outcome.File,
                await host.Reports.FindAsync<SchemeStatus>(ReportLayout.RunStatusOf(outcome.File, run), default)
            ),
            { Fault: { } fault } => new FileOutcome(
                outcome.File,
                null,
                RunFaults.Failed.At("", $"Its reports could not be written: {fault}")
            ),
            _ => null,
        };
}
