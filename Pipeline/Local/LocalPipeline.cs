using Microsoft.Extensions.Logging.Abstractions;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Portfolios;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Local;

/// <summary>The command's door to the pipeline: it runs files and folders, and waits for them.</summary>
public sealed class LocalPipeline
{
    private const string FilesGroup = "command";

    private readonly PipelineHost host;

    public LocalPipeline(
        IFileStore networks,
        IFileStore reports,
        IFileStore work,
        LocalOptions options,
        IProgressObserver progress
    )
    {
        var settings = options.ToSettings().Checked();
        host = new PipelineHost(networks, reports, work, settings, NullLogger.Instance, TimeProvider.System)
        {
            Progress = progress,
        };
        Activities = new Activities(host);
    }

    /// <summary>Enough to keep every core busy while some wait for the disk.</summary>
    public static int SchemesAtOnce => 2 * Environment.ProcessorCount;

    /// <summary>For the engine to call.</summary>
    public Activities Activities { get; }

    /// <summary>Whether a folder on disk holds reports, which must not be taken for schemes.</summary>
    public static bool HoldsReports(string folder)
    {
        if (Path.GetFileName(folder) == ReportLayout.PortfolioName)
        {
            return true;
        }

        return File.Exists(Path.Join(folder, ReportLayout.StatusName))
            && Directory.EnumerateDirectories(folder).Any(run => RunId.IsValid(Path.GetFileName(run)));
    }

    /// <param name="scope">The folder above which the file sees nothing.</param>
    /// <param name="stop">Ends the run in order, as cancelled.</param>
    /// <returns>Null if it was stopped before it began.</returns>
    public async Task<FileOutcome?> RunFileAsync(ILocalEngine engine, string path, string scope, CancellationToken stop)
    {
        var instance = $"command-{Guid.NewGuid():N}";
        var request = new SchemeRequest(
            path,
            Trigger.Command,
            OrchestratorSettings.Of(host.Settings),
            scope,
            FilesGroup
        );
        await engine.StartAsync(Orchestrations.Scheme, instance, Messages.Pack(request), CancellationToken.None);
        return await DescribeAsync(await OutputAsync<SchemeOutcome>(engine, instance, FilesGroup, stop));
    }

    /// <inheritdoc cref="RunFileAsync" path="/param"/>
    public async Task<PortfolioStatus> RunFolderAsync(
        ILocalEngine engine,
        string prefix,
        string scope,
        CancellationToken stop
    )
    {
        var (_, started) = await new PortfolioRegister(host).StartAsync(engine, prefix, scope, CancellationToken.None);
        return await OutputAsync<PortfolioStatus>(engine, started.Instance, started.Instance, stop);
    }

    /// <summary>Null if it stopped early.</summary>
    public Task<Portfolio?> ReadPortfolioAsync(PortfolioStatus status) =>
        host.Reports.FindAsync<Portfolio>(ReportLayout.PortfolioJsonOf(status.Folder), CancellationToken.None);

    /// <summary>One at a time, so that a large portfolio's statuses are never all in memory.</summary>
    public async IAsyncEnumerable<FileOutcome> FilesOfAsync(PortfolioStatus portfolio)
    {
        for (var number = 0; ; number++)
        {
            var page = await host.Work.FindAsync<SavedPage>(
                WorkLayout.Page(portfolio.Instance, number),
                CancellationToken.None
            );
            if (page is null)
            {
                yield break;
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

    private async Task<T> OutputAsync<T>(ILocalEngine engine, string instance, string group, CancellationToken stop)
    {
        var output = engine.OutputAsync(instance, CancellationToken.None);
        Task endedOrStopped = output.WaitAsync(stop);
        await endedOrStopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!output.IsCompleted)
        {
            await Cancellation.RequestAsync(host.Work, group, CancellationToken.None);
        }

        return Messages.Unpack<T>(await output);
    }

    private async Task<FileOutcome?> DescribeAsync(SchemeOutcome outcome)
    {
        if (outcome.Run is { } run)
        {
            var path = ReportLayout.RunStatusOf(outcome.File, run);
            var status = await host.Reports.FindAsync<SchemeStatus>(path, CancellationToken.None);
            return new FileOutcome(outcome.File, status is null ? null : new FinishedRun(host.Reports, status));
        }

        if (outcome.Fault is { } fault)
        {
            var problem = RunFaults.Failed.At("", $"Its reports could not be written: {fault}");
            return new FileOutcome(outcome.File, null, problem);
        }

        return null;
    }
}
