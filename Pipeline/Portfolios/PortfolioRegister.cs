using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>
/// Starts portfolio runs one at a time. One file names the newest, and is replaced only once that has ended or died.
/// </summary>
internal sealed class PortfolioRegister(PipelineHost host)
{
    // A portfolio is active whenever one of its schemes ends, and a large study can take far longer than one step.
    private const int StuckFactor = 24;

    /// <summary>A run is registered before the engine hears of it.</summary>
    private static readonly TimeSpan TimeToStart = TimeSpan.FromMinutes(5);

    public async Task<PortfolioStart> StartAsync(
        IOrchestrationEngine engine,
        string prefix,
        string? scope,
        CancellationToken cancellation
    )
    {
        prefix = await AsFolderIfOneAsync(prefix, cancellation);
        var instance = $"portfolio-{Guid.NewGuid():N}";
        while (true)
        {
            var (newest, ifUnchanged) = await host.Work.ReadToReplaceAsync<PortfolioStatus>(
                WorkLayout.NewestPortfolio,
                cancellation
            );
            if (newest?.Instance == instance)
            {
                return new PortfolioStart(true, await LaunchAsync(engine, newest, scope, cancellation));
            }

            if (newest is not null && await InTheWayAsync(engine, newest, cancellation) is { } running)
            {
                host.Logger.PortfolioBusy(running.Run);
                return new PortfolioStart(false, running);
            }

            // The next round reads who won. A write can succeed and still report a conflict, if its first answer was
            // lost.
            var now = host.Clock.GetUtcNow();
            var run = RunId.After(newest?.Run, now);
            var status = new PortfolioStatus
            {
                Run = run,
                Prefix = prefix,
                Started = now,
                Folder = ReportLayout.PortfolioFolder(prefix, run),
                Instance = instance,
            };
            await host.Work.WriteAsync(WorkLayout.NewestPortfolio, status, ifUnchanged, cancellation);
        }
    }

    public async Task<PortfolioStatus?> StatusAsync(
        IOrchestrationEngine engine,
        string run,
        CancellationToken cancellation
    ) =>
        RunId.IsValid(run) && await StoredAsync(run, cancellation) is { } status
            ? await CheckAliveAsync(engine, status, cancellation)
            : null;

    private Task<PortfolioStatus?> StoredAsync(string run, CancellationToken cancellation) =>
        host.Work.FindAsync<PortfolioStatus>(WorkLayout.PortfolioStatus(run), cancellation);

    private async Task<PortfolioStatus> CheckAliveAsync(
        IOrchestrationEngine engine,
        PortfolioStatus status,
        CancellationToken cancellation
    )
    {
        if (status.State != PortfolioState.Running)
        {
            return status;
        }

        var now = host.Clock.GetUtcNow();
        var death = await engine.StateAsync(status.Instance, cancellation) switch
        {
            null when now - status.Started > TimeToStart => "Its orchestration never started, or has been purged.",
            { HasEnded: true } => "Its orchestration ended before its report was written.",
            { LastActive: var active } when now - active > StuckFactor * host.Settings.StuckAfter =>
                "It stopped making progress.",
            _ => null,
        };

        if (death is null)
        {
            return status;
        }

        // It may have ended in good order since its status was read.
        var stored = await StoredAsync(status.Run, cancellation);
        return stored is { State: not PortfolioState.Running }
            ? stored
            : status with
            {
                State = PortfolioState.Failed,
                Reason = death,
            };
    }

    private async Task<PortfolioStatus?> InTheWayAsync(
        IOrchestrationEngine engine,
        PortfolioStatus newest,
        CancellationToken cancellation
    )
    {
        var status = await CheckAliveAsync(engine, await StoredAsync(newest.Run, cancellation) ?? newest, cancellation);
        if (status is { State: PortfolioState.Failed, Finished: null })
        {
            await AbandonAsync(status, cancellation);
        }

        return status.State == PortfolioState.Running ? status : null;
    }

    private async Task<PortfolioStatus> LaunchAsync(
        IOrchestrationEngine engine,
        PortfolioStatus status,
        string? scope,
        CancellationToken cancellation
    )
    {
        try
        {
            await host.Work.WriteAsync(
                WorkLayout.PortfolioStatus(status.Run),
                status,
                WriteCondition.IfAbsent,
                cancellation
            );
            await engine.StartAsync(
                Orchestrations.Portfolio,
                status.Instance,
                Messages.Pack(new PortfolioRequest(status, OrchestratorSettings.Of(host.Settings), scope)),
                cancellation
            );
            return status;
        }
        catch (Exception fault)
        {
            await AbandonAsync(
                status with
                {
                    State = PortfolioState.Failed,
                    Reason = Messages.Brief($"It could not be started: {fault.Message}"),
                },
                CancellationToken.None
            );
            throw;
        }
    }

    /// <summary>It is cancelled too, so that it cannot come back to life beside its successor.</summary>
    private async Task AbandonAsync(PortfolioStatus status, CancellationToken cancellation)
    {
        await Cancellation.RequestAsync(host.Work, status.Instance, cancellation);
        await host.Work.WriteAsync(
            WorkLayout.PortfolioStatus(status.Run),
            status with
            {
                Finished = host.Clock.GetUtcNow(),
            },
            WriteCondition.Always,
            cancellation
        );
        host.Logger.RunFailed(status.Folder, status.Run, status.Reason);
    }

    /// <summary>"pune" means the folder, where there is one, and not "pune-rural" as well.</summary>
    private async Task<string> AsFolderIfOneAsync(string prefix, CancellationToken cancellation)
    {
        if (prefix is "" or [.., '/'])
        {
            return prefix;
        }

        var inside = await host.Networks.ListAsync(prefix + "/", null, 1, cancellation);
        var isFolder = inside.Files.Count > 0 || inside.Continuation is not null;
        return isFolder ? prefix + "/" : prefix;
    }
}
