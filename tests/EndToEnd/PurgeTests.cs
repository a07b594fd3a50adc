using System.Globalization;

namespace WaterOpt.EndToEnd;

public sealed class PurgeTests
{
    private static readonly TimeSpan Retention = TimeSpan.FromSeconds(10);

    [Fact]
    public async Task A_finished_history_is_purged_once_it_is_old_and_older_runs_in_flight_are_not_touched()
    {
        await using var site = await Site.StartAsync(
            (InstanceOptions.PurgeSchedule, "* * * * * *"),
            (InstanceOptions.HistoryRetentionDays, Retention.TotalDays.ToString(CultureInfo.InvariantCulture))
        );

        // One run is in the middle of a step, and one is asleep on a timer.
        using var result = site.SchemesRelay.Hold("PUT ", "/reports/working.json/", "/result.json");
        await site.SubmitAsync("working.json", Samples.Small.Bytes());
        await site.SubmitAsync("waiting.study.json", """{ "network": "late.json" }""".Bytes());
        await result.CaughtAsync();
        await Wait.UntilAsync(async () => await site.StatusAsync("waiting.study.json") is not null);
        SchemeStatus[] inFlight =
        [
            await site.StatusAsync("working.json"),
            await site.StatusAsync("waiting.study.json"),
        ];

        var submitted = DateTimeOffset.UtcNow;
        var finished = await site.RunAsync("finished.json", Samples.Small.Bytes());
        await Wait.UntilAsync(async () => !(await InstancesInAsync(site, "Instances")).Contains(finished.Instance));

        Assert.True(DateTimeOffset.UtcNow - submitted >= Retention, "It was purged before its time.");
        await Wait.UntilAsync(async () => !(await InstancesInAsync(site, "History")).Contains(finished.Instance));
        var kept = inFlight.Select(status => status.Instance).ToHashSet();
        Assert.Equal(kept, await InstancesInAsync(site, "Instances"));
        Assert.Equal(kept, await InstancesInAsync(site, "History"));
        Assert.Equivalent(
            finished,
            await site.GetAsync<SchemeStatus>("api/schemes/status?file=finished.json"),
            strict: true
        );

        result.Release();
        await site.UploadAsync("late.json", Samples.Small.Bytes());
        foreach (var before in inFlight)
        {
            Samples.AssertDesigned(Samples.Small, await site.FinishedAsync(before.File));
            Assert.Equal([before.RunInProgress], await site.RunsAsync(before.File));
        }
    }

    private static async Task<HashSet<string>> InstancesInAsync(Site site, string table)
    {
        var rows = await site.TaskHubTableAsync(table);
        return [.. rows.Select(row => row.PartitionKey)];
    }
}
