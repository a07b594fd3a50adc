using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Runs;

public sealed class EventOrderTests
{
    private const string Upload = "thane/line.json";

    [Fact]
    public async Task The_same_event_twice_gives_one_run()
    {
        using var rig = await Rig.StartAsync();
        var first = await rig.UploadAsync(Upload, OnePipe.Json());

        await rig.Notify(Upload);

        Assert.Equal([first.Run], rig.RunsOf(Upload));
        Assert.Equal(first.Finished, rig.Status(Upload).Finished);
    }

    [Fact]
    public async Task Events_that_all_find_no_status_give_one_run()
    {
        const int Events = 6;
        using var rig = await Rig.StartAsync();
        var (arrived, together) = (0, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        rig.Reports.On = (access, path) =>
        {
            var isClaim = access == Access.Write && path == ReportLayout.StatusOf(Upload);
            if (isClaim && Interlocked.Increment(ref arrived) == Events)
            {
                together.SetResult();
            }

            return isClaim ? together.Task : Task.CompletedTask;
        };
        rig.Put(Upload, OnePipe.Json());

        await Task.WhenAll(Enumerable.Range(0, Events).Select(_ => rig.Notify(Upload)));

        Assert.Equal([rig.Status(Upload).Run], rig.RunsOf(Upload));
        Assert.Single(rig.Steps, step => step == Activities.DesignWhole);
    }

    [Fact]
    public async Task A_late_event_for_an_overwritten_upload_changes_nothing()
    {
        using var rig = await Rig.StartAsync();
        rig.Put(Upload, OnePipe.Json(100));
        var newer = await rig.UploadAsync(Upload, OnePipe.Json(200));

        await rig.Notify(Upload);

        Assert.Equal([newer.Run], rig.RunsOf(Upload));
        Assert.Equal(200_000, rig.Status(Upload).Cost.TotalRs);
    }

    [Fact]
    public async Task An_older_upload_that_is_slow_to_claim_does_not_displace_a_newer()
    {
        using var rig = await Rig.StartAsync();
        var gate = new Gate();
        rig.Reports.On = (access, _) => access == Access.Write ? gate.PassAsync() : Task.CompletedTask;
        rig.Put(Upload, OnePipe.Json(100));
        var older = rig.Notify(Upload);
        await gate.Reached;
        await rig.UploadAsync(Upload, OnePipe.Json(200));

        gate.Open();
        await older;

        Assert.Equal(200_000, rig.Status(Upload).Cost.TotalRs);
        Assert.Single(rig.RunsOf(Upload));
    }

    [Theory]
    [InlineData(Activities.DesignWhole)]
    [InlineData(Activities.Prepare)]
    [InlineData(Activities.Solve)]
    [InlineData(Activities.Finish)]
    public async Task A_correction_wins_over_its_running_predecessor_and_both_are_kept(string step)
    {
        using var rig = await Rig.StartAsync(step == Activities.DesignWhole ? Rig.Quick : Rig.Stepwise);
        var gate = rig.HoldBefore(step);
        rig.Put(Upload, OnePipe.Json(100));
        var predecessor = rig.Notify(Upload);
        await gate.Reached;
        var running = rig.Status(Upload);
        var newer = await rig.UploadAsync(Upload, OnePipe.Json(200));
        Assert.Equal(
            RunState.Running,
            (await rig.Operations.SchemeStatusAsync(Upload, running.RunInProgress, Rig.Token)).State
        );

        gate.Open();
        await predecessor;

        Assert.Equal((RunState.Running, null), (running.State, running.Run));
        Assert.Equal((newer.Run, 200_000), (rig.Status(Upload).Run, rig.Status(Upload).Cost.TotalRs));
        Assert.Equal([running.RunInProgress, newer.Run], rig.RunsOf(Upload));
        Assert.Equal(
            100_000,
            (await rig.Operations.SchemeStatusAsync(Upload, running.RunInProgress, Rig.Token)).Cost.TotalRs
        );
        Assert.Equal(OnePipe.Json(100), File.ReadAllText(rig.PathIn(running, "input/line.json")));
    }

    [Fact]
    public async Task Runs_sort_by_upload_even_when_the_clock_goes_back()
    {
        using var rig = await Rig.StartAsync();
        var first = await rig.UploadAsync(Upload, OnePipe.Json(100));
        rig.ClockShift = TimeSpan.FromHours(-1);

        var second = await rig.UploadAsync(Upload, OnePipe.Json(200));

        Assert.Equal([first.Run, second.Run], rig.RunsOf(Upload));
        Assert.Equal(first.Run, second.Previous);
    }

    [Fact]
    public async Task The_same_bytes_uploaded_again_are_designed_again_at_todays_rates()
    {
        using var rig = await Rig.StartAsync();
        await rig.UploadAsync(Upload, OnePipe.Json());
        rig.Put("thane/rates.json", Samples.Rates(300));
        File.SetLastWriteTimeUtc(Path.Join(rig.Networks.Root, Upload), DateTime.UtcNow.AddSeconds(1));

        await rig.Notify(Upload);

        Assert.Equal((2, 300_000), (rig.RunsOf(Upload).Length, rig.Status(Upload).Cost.TotalRs));
    }

    [Fact]
    public async Task A_file_deleted_before_it_is_read_gets_one_stated_refusal()
    {
        using var rig = await Rig.StartAsync();

        await rig.Notify(Upload);
        await rig.Notify(Upload);

        var status = rig.Status(Upload);
        Assert.Equal(
            (RunState.Invalid, "upload-missing"),
            (status.State, Assert.Single(rig.Result(status).Diagnostics).Code)
        );
        Assert.Single(rig.RunsOf(Upload));
    }

    [Fact]
    public async Task A_file_deleted_after_its_snapshot_is_still_designed()
    {
        using var rig = await Rig.StartAsync();
        var gate = rig.HoldBefore(Activities.DesignWhole);
        var upload = rig.UploadAsync(Upload, OnePipe.Json());
        await gate.Reached;

        rig.Delete(Upload);
        gate.Open();

        Assert.Equal(100_000, (await upload).Cost.TotalRs);
    }

    [Fact]
    public async Task A_burst_of_uploads_gets_one_run_each()
    {
        using var rig = await Rig.StartAsync();
        var paths = Enumerable.Range(1, 30).ToDictionary(price => $"burst/{price}.json");

        await Task.WhenAll(
            paths.Select(each =>
            {
                rig.Put(each.Key, OnePipe.Json(each.Value));
                return Task.WhenAll(rig.Notify(each.Key), rig.Notify(each.Key));
            })
        );

        Assert.All(paths, each =>
            Assert.Equal((1, 1000.0 * each.Value), (rig.RunsOf(each.Key).Length, rig.Status(each.Key).Cost.TotalRs))
        );
    }
}
