using System.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.LocalHost.Stack;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>A study whose base is designed at once, and whose second solver then works until its time limit: the paper's weakest model cannot finish it.</summary>
internal static class SlowStudy
{
    public const string Path = "slow/weak-model.study.json";

    private static readonly Scheme Scheme = SchemeGenerator.Generate(NetworkShape.Bushy, 100, seed: 1);

    public static async Task SubmitAsync(Site site)
    {
        await site.UploadAsync("slow/network.json", Scheme.Bytes());
        await site.SubmitAsync(Path, """{ "network": "network.json", "solvers": ["tree", "model1"] }""".Bytes());
    }

    /// <summary>Waits until one of the instances is using the processor in a solve, with OR-Tools' native code loaded.</summary>
    public static async Task<AppInstance> MidSolveAsync(Site site, params AppInstance[] instances)
    {
        await Wait.UntilAsync(async () => await ResultsAsync(site) == 1);
        var index = -1;
        await Wait.UntilAsync(async () =>
            (index = Array.IndexOf(await Task.WhenAll(instances.Select(IsSolvingAsync)), true)) >= 0
        );
        var solving = instances[index];
        using var worker = Process.GetProcessById((await solving.StatusAsync(Wait.Token)).WorkerProcessId);
        var before = worker.TotalProcessorTime;
        await Wait.UntilAsync(() => worker.TotalProcessorTime - before > TimeSpan.FromSeconds(0.2));
        Assert.True(await IsSolvingAsync(solving), "The solve ended before the fault could strike.");
        return solving;
    }

    /// <summary>To be called after the fault: the slow variant has no result, and status.json names no run.</summary>
    public static async Task<string> AssertUnfinishedAsync(Site site)
    {
        Assert.Equal(1, await ResultsAsync(site));
        var status = await site.StatusAsync(Path);
        Assert.Equal((RunState.Running, null), (status.State, status.Run));
        return status.RunInProgress;
    }

    public static async Task AssertRecoveredAsync(Site site, string run)
    {
        var status = await site.FinishedAsync(Path);
        Samples.AssertDesigned(Scheme, status);
        Assert.Equal([run], await site.RunsAsync(Path));
        var slow = Assert.Single((await site.ReadAsync<Comparison>(status, "comparison.json")).Rows, row =>
            row.Solver == "model1"
        );
        Assert.Contains(slow.Status, new[] { ResultStatus.Feasible, ResultStatus.TimedOut });
    }

    private static async Task<int> ResultsAsync(Site site) =>
        (await site.ReportsBelowAsync(Path + "/")).Count(name =>
            name.EndsWith("/result.json", StringComparison.Ordinal)
        );

    private static async Task<bool> IsSolvingAsync(AppInstance instance)
    {
        var status = await instance.StatusAsync(Wait.Token);
        using var worker = Process.GetProcessById(status.WorkerProcessId);

        // macOS does not list another process's libraries.
        return status.Of(Activities.Solve).Running > 0
            && (
                OperatingSystem.IsMacOS()
                || worker.Modules.Cast<ProcessModule>().Any(module => module.ModuleName.Contains("ortools-native"))
            );
    }
}
