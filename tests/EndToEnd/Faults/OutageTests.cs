using System.Net;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Faults;

public sealed class OutageTests
{
    private const string Path = "outage/a.json";

    /// <summary>The storage client's own retries would only make each failure slower to arrive.</summary>
    private static readonly (string, string) NoClientRetries = ("Schemes__Retry__MaxRetries", "0");

    [Fact]
    public async Task A_run_outlasts_a_short_outage_during_which_http_says_so()
    {
        await using var site = await Site.StartAsync(
            NoClientRetries,
            ("WaterOpt__RetryDelaySeconds", "0.5"),
            ("WaterOpt__RetryAttempts", "20")
        );
        var run = await CutOffMidRunAsync(site, site.SchemesRelay);

        // The short cut has failed, and the run goes on from the first of its separate steps.
        await Wait.UntilAsync(async () =>
            (await site.Instance.StatusAsync(Wait.Token)).Of(Activities.Prepare).Failed >= 2
        );
        Assert.NotEqual(0, site.SchemesRelay.TurnedAway);
        await (await site.CallAsync("GET", $"api/schemes/status?file={Path}")).AssertProblemAsync(
            HttpStatusCode.ServiceUnavailable
        );
        site.SchemesRelay.Restore();

        Samples.AssertDesigned(Samples.Small, await site.FinishedAsync(Path));
        Assert.Equal([run], await site.RunsAsync(Path));
    }

    [Fact]
    public async Task Exhausted_retries_end_in_failed_with_the_reason_and_the_next_portfolio_mends_it()
    {
        await using var site = await Site.StartAsync(
            NoClientRetries,
            Site.SeparateSteps,
            ("WaterOpt__RetryDelaySeconds", "0.3"),
            ("WaterOpt__RetryAttempts", "2")
        );
        var run = await CutOffMidRunAsync(site, site.SchemesRelay);

        await Wait.UntilAsync(async () =>
            (await site.Instance.StatusAsync(Wait.Token)).Of(Activities.Finish).Failed > 0
        );
        var solves = (await site.Instance.StatusAsync(Wait.Token)).Of(Activities.Solve);
        Assert.Equal((2, 0), (solves.Failed, solves.Succeeded));
        site.SchemesRelay.Restore();

        var failed = await site.FinishedAsync(Path);
        Assert.Equal((RunState.Failed, run, null), (failed.State, failed.Run, failed.Cost));
        Assert.Matches("Designing failed: .*Could not .* the container", failed.Reason);
        await Wait.UntilAsync(() =>
            site.Log.Any(line => line.Contains("fail:") && line.Contains($"Run {run} of {Path} failed"))
        );

        await site.ReoptimiseAsync("");
        Samples.AssertDesigned(Samples.Small, await site.FinishedAsync(Path, laterThan: run));
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task With_the_settings_of_production_a_run_and_an_event_outlast_a_minute_without_any_storage()
    {
        await using var site = await Site.StartAsync();
        var processes = new ProcessFamily(site.Instance.Process.Id);
        processes.Look();
        var late = await site.UploadAsync("outage/late.json", Samples.Dry.Bytes());
        var run = await CutOffMidRunAsync(site, site.SchemesRelay, site.HostRelay);

        // This is the length of the fault, not a wait for anything: longer than the task hub's leases and the client's
        // retries.
        var outage = Task.Delay(TimeSpan.FromMinutes(1), Wait.Token);
        await site.DeliverAsync(late);
        await outage;
        Assert.All(new[] { site.SchemesRelay, site.HostRelay }, relay => Assert.NotEqual(0, relay.TurnedAway));
        Assert.Null((await site.StatusAsync(Path)).Run);
        site.SchemesRelay.Restore();
        site.HostRelay.Restore();

        // The queue extension ends its host if its queue stays out of reach. Azure then starts another, as this
        // does.
        await Wait.UntilAsync(async () =>
            site.Instance.Process.Exited.IsCompleted || (await site.StatusAsync(Path)).IsFinished
        );
        if (site.Instance.Process.Exited.IsCompleted)
        {
            Assert.Contains("QueueListener", site.Instance.Process.Output);
            Assert.Equal(0, processes.Look());
            await site.StartInstanceAsync("replacement");
        }

        Samples.AssertDesigned(Samples.Small, await site.FinishedAsync(Path));
        Assert.Equal([run], await site.RunsAsync(Path));
        Assert.Equal(RunState.Infeasible, (await site.FinishedAsync("outage/late.json")).State);
    }

    /// <summary>Cuts storage off as the solver's step is writing its result.</summary>
    private static async Task<string> CutOffMidRunAsync(Site site, params StorageRelay[] relays)
    {
        using var result = site.SchemesRelay.Hold("PUT ", "/reports/", "/result.json");
        await site.SubmitAsync(Path, Samples.Small.Bytes());
        await result.CaughtAsync();
        Array.ForEach(relays, relay => relay.Cut());
        return (await site.StatusAsync(Path)).RunInProgress;
    }
}
