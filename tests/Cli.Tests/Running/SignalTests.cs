using System.Diagnostics;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Running;

/// <summary>The run is held at a gate: its folder is locked, so its design cannot be stored.</summary>
public sealed class SignalTests : IDisposable
{
    // A run is named a millisecond after one that lies in the future, which tells us its folder.
    private const string EarlierStatus = """
        { "file": "line.json", "state": "failed", "run": "29990101T000000.000Z", "instance": "earlier" }
        """;

    private readonly RunFolder folder = new RunFolder()
        .With("line.json", OnePipe.Json())
        .With("out/line.json/status.json", EarlierStatus);

    private readonly IDisposable gate;

    public SignalTests() =>
        gate = FolderLock.TryTake(
            Directory.CreateDirectory(folder.PathOf("out/line.json/29990101T000000.001Z")).FullName
        );

    public void Dispose()
    {
        gate.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Long_work_shows_plain_progress_and_a_signal_ends_the_run_in_order()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var process = Process.Start(folder.StartInfo("line.json", "--no-compare"));
        var progress = await ProgressAtTheGateAsync(process);

        await CancelAsync(process);
        gate.Dispose();
        var finished = await Wateropt.FinishAsync(process);

        Assert.Matches(@"^\[\d+:\d\d\] line.json: designing$", progress);
        Assert.Equal(
            (130, "cancelled"),
            (finished.ExitCode, folder.Status("out/line.json").GetProperty("state").GetString())
        );
        Assert.Empty(folder.Leftovers);
    }

    [Fact]
    public async Task A_second_signal_ends_the_process_without_a_fault_while_steps_are_writing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        var others = Enumerable.Range(0, 200).Select(number => $"more/{number}.json").ToList();
        others.ForEach(path => folder.With(path, OnePipe.Json()));
        using var process = Process.Start(folder.StartInfo(["line.json", .. others, "--root", "."]));
        while (!Directory.Exists(folder.PathOf("out/more/10.json")) && !process.HasExited)
        {
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }

        Process.Start("sh", ["-c", $"kill -TERM {process.Id}; sleep 0.02; kill -TERM {process.Id}"]).Dispose();
        var finished = await Wateropt.FinishAsync(process);

        const int KilledBySigterm = 143;
        Assert.Equal(KilledBySigterm, finished.ExitCode);
        Assert.DoesNotContain("exception", finished.Error, StringComparison.OrdinalIgnoreCase);
    }

    private static async Task<string> ProgressAtTheGateAsync(Process process)
    {
        string progress;
        do
        {
            progress = await process.StandardError.ReadLineAsync(TestContext.Current.CancellationToken);
        } while (progress?.Contains("designing", StringComparison.Ordinal) == false);

        return progress;
    }

    /// <summary>
    /// SIGTERM takes Ctrl-C's path, whose SIGINT is ignored by what a script starts in the background.
    /// </summary>
    private static void Signal(Process process) => Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Dispose();

    private async Task CancelAsync(Process process)
    {
        Signal(process);
        while (!folder.IsCancelled && !process.HasExited)
        {
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }
    }
}
