using System.Runtime.InteropServices;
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
            var work = Directory.CreateTempSubdirectory("wateropt-");
            try
            {
                return await RunAsync(arguments, targets, work);
            }
            finally
            {
                work.Delete(recursive: true);
            }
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

    private static async Task<int> RunAsync(RunArguments arguments, Targets targets, DirectoryInfo work)
    {
        var progress = new ProgressDisplay();
        var pipeline = new LocalPipeline(
            new FolderStore(targets.Root, targets.HoldsReports),
            new FolderStore(targets.Output),
            new FolderStore(work.FullName),
            arguments.Options,
            progress
        );
        using var engine = await EmbeddedEngine.StartAsync(pipeline.Activities.RunAsync, Environment.ProcessorCount);
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        var runner = new TargetRunner(pipeline, engine, stop.Token);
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

        void OnSignal(PosixSignalContext signal)
        {
            // The first signal ends the runs in order. A second ends the process, for a solver that is slow to stop.
            signal.Cancel = !stop.IsCancellationRequested;
            if (signal.Cancel)
            {
                progress.NoteStopping();
                stop.Cancel();
            }
            else
            {
                work.Delete(recursive: true);
            }
        }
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
