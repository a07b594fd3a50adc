using System.Runtime.InteropServices;
using WaterOpt.Cli.Commands;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>"wateropt run" from start to exit code.</summary>
internal static class LocalRun
{
    /// <summary>As shells report a command that Ctrl-C ended.</summary>
    private const int Interrupted = 130;

    private static readonly int[] GravestFirst =
    [
        ExitCodes.InternalFault,
        ExitCodes.BadInput,
        ExitCodes.Infeasible,
        ExitCodes.OutOfTime,
    ];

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
        using var pipeline = await LocalPipeline.StartAsync(targets, work.FullName, arguments.Settings, progress);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        var running = pipeline.RunAsync([.. targets.Items.Where(target => !Targets.IsLitter(target))]);
        await progress.ShowUntilAsync(running);

        using var summary = new Summary(
            arguments.Json ? Console.OpenStandardError() : Console.OpenStandardOutput(),
            pipeline.Reports,
            arguments.Output
        );
        await using var lines = arguments.Json ? new JsonLines(Console.OpenStandardOutput(), pipeline.Reports) : null;
        HashSet<int> exitCodes = [];
        foreach (var litter in targets.Items.Where(Targets.IsLitter))
        {
            summary.WriteIgnored(litter);
        }

        foreach (var outcome in await running)
        {
            await summary.WriteAsync(outcome);
            await foreach (var file in pipeline.FilesOfAsync(outcome))
            {
                exitCodes.Add(ExitCodeOf(file));
                await (lines?.WriteAsync(file) ?? Task.CompletedTask);
            }

            if (outcome.Portfolio is { } portfolio)
            {
                exitCodes.Add(
                    portfolio.State != PortfolioState.Completed ? ExitCodes.InternalFault
                    : portfolio.Schemes == 0 ? ExitCodes.BadInput
                    : ExitCodes.Success
                );
            }
        }

        return pipeline.IsCancelled ? Interrupted
            : exitCodes.Count == 0 ? ExitCodes.BadInput
            : GravestFirst.FirstOrDefault(exitCodes.Contains, ExitCodes.Success);

        void OnSignal(PosixSignalContext signal)
        {
            // The first signal ends the runs in order. A second ends the process, for a solver that is slow to stop.
            signal.Cancel = !pipeline.IsCancelled;
            if (signal.Cancel)
            {
                progress.NoteStopping();
                pipeline.Cancel();
            }
            else
            {
                work.Delete(recursive: true);
            }
        }
    }

    private static int ExitCodeOf(FileOutcome file) =>
        file.Status?.State switch
        {
            null when file.Problem is { } problem => problem.Code == Pipeline.Runs.RunFaults.Failed.Code
                ? ExitCodes.InternalFault
                : ExitCodes.BadInput,
            RunState.Optimal or RunState.Feasible or RunState.Accepted => ExitCodes.Success,
            RunState.Invalid => ExitCodes.BadInput,
            RunState.Infeasible => ExitCodes.Infeasible,
            RunState.TimedOut => ExitCodes.OutOfTime,
            _ => ExitCodes.InternalFault,
        };

    /// <summary>Finds out now, and not after an hour's work, whether reports can be written; and keeps two portfolio runs apart.</summary>
    private static IDisposable? ClaimOutput(Targets targets)
    {
        if (targets.Items.All(target => target.Problem is not null || Targets.IsLitter(target)))
        {
            return null;
        }

        try
        {
            Directory.CreateDirectory(targets.Output);
            File.OpenHandle(
                    Path.Join(targets.Output, $".{Guid.NewGuid():N}.tmp"),
                    FileMode.CreateNew,
                    FileAccess.Write,
                    options: FileOptions.DeleteOnClose
                )
                .Dispose();
            return !targets.Items.Any(target => target.IsFolder)
                ? null
                : FolderLock.TryTake(targets.Output)
                    ?? throw new UsageException(
                        $"Another portfolio run is writing to {targets.Output}. Wait for it, or give another folder as --out."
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
