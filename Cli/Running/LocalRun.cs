using WaterOpt.Cli.Engine;
using WaterOpt.Cli.Terminal;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Running;

/// <summary>"wateropt run" from start to exit code.</summary>
internal static class LocalRun
{
    public static async Task<int> RunAsync(RunArguments arguments)
    {
        try
        {
            var targets = Targets.Of(arguments);
            using var turn = ClaimOutput(targets);
            using var work = new WorkFolder();
            using var signals = new StopSignals(beforeKilled: work.Dispose);
            return await RunAsync(arguments, targets, work, signals.Stopping);
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync(
                fault is UsageException or IOException or UnauthorizedAccessException
                    ? $"wateropt: {fault.Message}"
                    : $"wateropt: internal fault: {fault}"
            );
            return fault is UsageException ? ExitCodes.BadInput : ExitCodes.InternalFault;
        }
    }

    private static async Task<int> RunAsync(
        RunArguments arguments,
        Targets targets,
        WorkFolder work,
        CancellationToken stop
    )
    {
        var progress = new ProgressDisplay(stop);
        var pipeline = new LocalPipeline(
            new FolderStore(targets.Root, targets.HoldsReports),
            new FolderStore(targets.Output),
            new FolderStore(work.Path),
            arguments.Options with
            {
                Origin = targets.Origin,
            },
            progress
        );
        using var engine = await EmbeddedEngine.StartAsync(pipeline.Activities.RunAsync, Environment.ProcessorCount);
        var runner = new TargetRunner(pipeline, engine, stop);
        var running = runner.RunAsync([.. targets.Items.Where(target => !Targets.IsLitter(target))]);
        await progress.ShowUntilAsync(running);

        await using var output = Console.OpenStandardOutput();
        using var printer = new OutcomePrinter(pipeline, arguments, output);
        foreach (var litter in targets.Items.Where(Targets.IsLitter))
        {
            printer.PrintIgnored(litter);
        }

        foreach (var outcome in await running)
        {
            await printer.PrintAsync(outcome);
        }

        return stop.IsCancellationRequested ? ExitCodes.Interrupted : printer.ExitCode;
    }

    /// <summary>
    /// Finds out now, and not after an hour's work, whether reports can be written; and keeps two portfolio runs apart.
    /// </summary>
    private static IDisposable? ClaimOutput(Targets targets)
    {
        if (targets.Items.All(target => target.Problem is not null || Targets.IsLitter(target)))
        {
            return null;
        }

        try
        {
            using var trial = new ScratchFile(Path.Join(targets.Output, "trial"));
            trial.Create().Dispose();
            if (!targets.Items.Any(target => target.IsFolder))
            {
                return null;
            }

            return FolderLock.TryTake(targets.Output)
                ?? throw new UsageException(
                    $"Another portfolio run is writing to {targets.Output}. "
                        + "Wait for it, or give another folder as --out."
                );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                $"Reports cannot be written to {targets.Output}: {fault.Message} Give another folder as --out."
            );
        }
    }
}
