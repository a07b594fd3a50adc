using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Faults;

/// <summary>
/// When the worker alone dies, its host fails the step and starts another worker. When the whole instance dies, nobody
/// is told: the step comes round again once its message is visible, which takes longer.
/// </summary>
public sealed class KillTests
{
    private const string Path = "killed/a.json";

    private static readonly (string, string)[] Settings = [("WaterOpt__RetryDelaySeconds", "1"), .. Site.QuickRecovery];

    [Fact]
    public Task The_worker_killed_mid_solve_loses_nothing() => KillMidSolveAsync(KillWorkerAsync);

    [Fact]
    public Task The_worker_killed_mid_report_loses_nothing() =>
        KillMidReportAsync(KillWorkerAsync, Activities.DesignWhole);

    [Fact]
    [Trait("Category", "Long")]
    public Task The_worker_killed_mid_report_of_a_run_in_separate_steps_loses_nothing() =>
        KillMidReportAsync(KillWorkerAsync, Activities.WriteReports, Site.SeparateSteps);

    [Fact]
    [Trait("Category", "Long")]
    public Task The_whole_instance_killed_mid_solve_loses_nothing() => KillMidSolveAsync(KillInstanceAsync);

    [Fact]
    [Trait("Category", "Long")]
    public Task The_whole_instance_killed_mid_report_loses_nothing() =>
        KillMidReportAsync(KillInstanceAsync, Activities.DesignWhole);

    [Fact]
    [Trait("Category", "Long")]
    public async Task Of_two_hosts_on_one_task_hub_the_survivor_finishes_the_others_work()
    {
        await using var site = await Site.StartAsync(Settings);
        AppInstance[] both = [site.Instance, await site.StartInstanceAsync("second")];
        await Wait.UntilAsync(async () => (await PartitionOwnersAsync(site)).Count == 2);
        using var gate = await SlowStudy.StopMidSolveAsync(site);
        await site.EventsHandledAsync();

        var victim = await SlowStudy.SolvingAsync(both);
        await victim.DisposeAsync();

        var run = await SlowStudy.AssertUnfinishedAsync(site);
        Assert.Equal(2, (await PartitionOwnersAsync(site)).Count);
        var uploads = Enumerable
            .Range(0, 12)
            .Select(index => (Path: $"after/{index}.json", Scheme: Samples.Lengthened(index)))
            .ToList();
        foreach (var (path, scheme) in uploads)
        {
            await site.SubmitAsync(path, scheme.Bytes());
        }

        await SlowStudy.AssertRecoveredAsync(site, run);
        foreach (var (path, scheme) in uploads)
        {
            Samples.AssertDesigned(scheme, await site.FinishedAsync(path));
            Assert.Single(await site.RunsAsync(path));
        }

        await Wait.UntilAsync(async () => (await PartitionOwnersAsync(site)).Count == 1);
    }

    private static async Task KillMidSolveAsync(Func<Site, Task> kill)
    {
        await using var site = await Site.StartAsync(Settings);
        using var gate = await SlowStudy.StopMidSolveAsync(site);
        await Wait.UntilAsync(async () =>
            (await site.Instance.StatusAsync(Wait.Token)).Of(Activities.Solve).Running == 1
        );

        await kill(site);

        var run = await SlowStudy.AssertUnfinishedAsync(site);
        await RestartIfDeadAsync(site, Activities.Solve);
        await SlowStudy.AssertRecoveredAsync(site, run);
    }

    private static async Task KillMidReportAsync(Func<Site, Task> kill, string step, params (string, string)[] more)
    {
        await using var site = await Site.StartAsync([.. Settings, .. more]);
        using var workbook = site.SchemesRelay.Hold("PUT ", "/design.xlsx");
        await site.SubmitAsync(Path, Samples.Small.Bytes());
        await workbook.CaughtAsync();
        var halfWritten = await site.StatusAsync(Path);
        var written = (await site.ReportsBelowAsync(SiteReports.FolderOf(halfWritten)))
            .Select(name => name.Split('/')[^1])
            .ToList();
        Assert.Contains("report.html", written);
        Assert.DoesNotContain("design.xlsx", written);
        Assert.Equal((RunState.Running, null), (halfWritten.State, halfWritten.Run));

        await kill(site);

        await RestartIfDeadAsync(site, step);
        Samples.AssertDesigned(Samples.Small, await site.FinishedAsync(Path));
        Assert.Equal([halfWritten.RunInProgress], await site.RunsAsync(Path));
    }

    private static Task KillWorkerAsync(Site site) => site.KillWorkerAsync();

    private static Task KillInstanceAsync(Site site) => site.Instance.DisposeAsync().AsTask();

    /// <summary>
    /// A host that lives must have seen the step fail. A dead one is replaced under a new name, as in Azure.
    /// </summary>
    private static Task RestartIfDeadAsync(Site site, string step) =>
        site.Instance.Process.Exited.IsCompleted
            ? site.StartInstanceAsync("replacement")
            : Wait.UntilAsync(async () => (await site.Instance.StatusAsync(Wait.Token)).Of(step).Failed == 1);

    private static async Task<HashSet<string>> PartitionOwnersAsync(Site site) =>
        [
            .. (await site.TaskHubTableAsync("Partitions"))
                .Select(partition => partition.GetString("CurrentOwner"))
                .OfType<string>(),
        ];
}
