using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>
/// A study whose base is designed at once, and whose second solver's step cannot end on any machine: the relay keeps
/// back the request that would store its result.
/// </summary>
internal static class SlowStudy
{
    public const string Path = "slow/held.study.json";

    private const string SecondSolver = "model4";

    /// <returns>The gate at which the step stands. Disposing of it drops the step's request.</returns>
    public static async Task<HeldRequest> StopMidSolveAsync(Site site)
    {
        var gate = site.SchemesRelay.Hold("PUT ", $"/reports/{Path}/", SecondSolver, "/result.json");
        await site.UploadAsync("slow/network.json", Samples.Small.Bytes());
        var study = $$"""{ "network": "network.json", "solvers": ["tree", "{{SecondSolver}}"] }""";
        await site.SubmitAsync(Path, study.Bytes());
        await gate.CaughtAsync();
        await Wait.UntilAsync(async () => await ResultsAsync(site) == 1);
        return gate;
    }

    /// <summary>The instance whose step stands at the gate.</summary>
    public static async Task<AppInstance> SolvingAsync(params AppInstance[] instances)
    {
        List<AppInstance> solving = [];
        await Wait.UntilAsync(async () =>
        {
            var statuses = await Task.WhenAll(instances.Select(instance => instance.StatusAsync(Wait.Token)));
            solving = [.. instances.Where((_, index) => statuses[index].Of(Activities.Solve).Running > 0)];
            return solving.Count == 1;
        });
        return solving[0];
    }

    /// <summary>To be called after the fault: the held variant has no result, and status.json names no run.</summary>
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
        Samples.AssertDesigned(Samples.Small, status);
        Assert.Equal([run], await site.RunsAsync(Path));
        var comparison = await site.ReadAsync<Comparison>(status, "comparison.json");
        var held = Assert.Single(comparison.Rows, row => row.Solver == SecondSolver);
        Assert.Equal(ResultStatus.Optimal, held.Status);
        Samples.AssertLeastCost(Samples.Small, held.Cost.TotalRs);
    }

    private static async Task<int> ResultsAsync(Site site)
    {
        var reports = await site.ReportsBelowAsync(Path + "/");
        return reports.Count(name => name.EndsWith("/result.json", StringComparison.Ordinal));
    }
}
