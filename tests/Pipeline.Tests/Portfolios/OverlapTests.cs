using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Portfolios;

public sealed class OverlapTests
{
    [Fact]
    public async Task Of_portfolio_runs_started_together_one_starts_whatever_their_prefixes()
    {
        using var rig = await Rig.StartAsync();
        var gate = rig.HoldBefore(Activities.ListSchemes);

        var starts = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(index => Task.Run(() => rig.Operations.StartPortfolioAsync(rig, $"{index}/", Rig.Token)))
        );

        var winner = Assert.Single(starts, start => start.Started).Status;
        Assert.All(starts, start => Assert.Equal(winner.Instance, start.Status.Instance));
        gate.Open();
        await rig.EndOf(winner.Instance);
        Assert.True(string.CompareOrdinal((await rig.PortfolioAsync()).Run, winner.Run) > 0);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 25)]
    public async Task A_dead_portfolio_run_does_not_block_for_ever(bool hubIsLost, int hours)
    {
        using var rig = await Rig.StartAsync();
        rig.Put("line.json", OnePipe.Json());
        var gate = rig.HoldBefore(Activities.ListSchemes);
        var dead = (await rig.Operations.StartPortfolioAsync(rig, "", Rig.Token)).Status;
        await gate.Reached;
        await (hubIsLost ? rig.ReplaceEngineAsync() : Task.CompletedTask);
        Assert.False((await rig.Operations.StartPortfolioAsync(rig, "", Rig.Token)).Started);

        rig.ClockShift = TimeSpan.FromHours(hours);
        var successor = await rig.Operations.StartPortfolioAsync(rig, "", Rig.Token);
        await rig.EndOf(successor.Status.Instance);

        Assert.True(successor.Started);
        if (!hubIsLost)
        {
            gate.Open();
            await rig.EndOf(dead.Instance);
        }

        Assert.Single(rig.Steps, step => step == Activities.Snapshot);
        Assert.Equal(
            PortfolioState.Failed,
            (await rig.Operations.PortfolioStatusAsync(rig, dead.Run, Rig.Token)).State
        );
    }

    [Fact]
    public async Task A_portfolio_that_cannot_list_fails_with_its_reason_and_frees_the_way()
    {
        using var rig = await Rig.StartAsync();
        rig.Networks.Fail((_, _) => true);
        var started = (await rig.Operations.StartPortfolioAsync(rig, "", Rig.Token)).Status;
        await rig.EndOf(started.Instance);

        var status = await rig.Operations.PortfolioStatusAsync(rig, started.Run, Rig.Token);

        Assert.Equal((PortfolioState.Failed, "The storage account cannot be reached."), (status.State, status.Reason));
        Assert.Single(rig.Logged, entry => entry.Event == "RunFailed");
        rig.Networks.Mend();
        Assert.Empty((await rig.PortfolioAsync()).Rows);
    }

    [Fact]
    public async Task A_cancelled_portfolio_stops_and_the_next_does_the_rest()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { MaxParallelSchemes = 1 });
        Array.ForEach(["a.json", "b.json", "c.json"], path => rig.Put(path, OnePipe.Json()));
        var gate = rig.HoldBefore(Activities.DesignWhole);
        var started = (await rig.Operations.StartPortfolioAsync(rig, "", Rig.Token)).Status;
        await gate.Reached;

        Assert.Equal(CancelOutcome.Requested, await rig.Operations.CancelPortfolioAsync(rig, started.Run, Rig.Token));
        gate.Open();
        await rig.EndOf(started.Instance);

        Assert.Equal(
            PortfolioState.Cancelled,
            (await rig.Operations.PortfolioStatusAsync(rig, started.Run, Rig.Token)).State
        );
        Assert.Equal(RunState.Cancelled, rig.Status("a.json").State);
        Assert.Null(await rig.Operations.SchemeStatusAsync("b.json", null, Rig.Token));
        Assert.Equal(
            CancelOutcome.AlreadyFinished,
            await rig.Operations.CancelPortfolioAsync(rig, started.Run, Rig.Token)
        );
        Assert.Equal(CancelOutcome.NotFound, await rig.Operations.CancelPortfolioAsync(rig, "newest", Rig.Token));
        Assert.Equal(300_000, (await rig.PortfolioAsync()).Rows.Sum(row => row.CostRs));
    }

    [Fact]
    public async Task Cancelling_one_scheme_leaves_the_portfolio_going()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { MaxParallelSchemes = 1 });
        Array.ForEach(["a.json", "b.json"], path => rig.Put(path, OnePipe.Json()));
        var gate = rig.HoldBefore(Activities.DesignWhole);
        var portfolio = rig.PortfolioAsync();
        await gate.Reached;

        await rig.Operations.CancelSchemeAsync("a.json", null, Rig.Token);
        gate.Open();

        Assert.Equal([null, 100_000], (await portfolio).Rows.Select(row => row.CostRs));
    }

    [Fact]
    public async Task A_portfolio_waits_for_a_run_in_progress_and_does_not_repeat_it()
    {
        using var rig = await Rig.StartAsync();
        var gate = rig.HoldBefore(Activities.DesignWhole);
        var upload = rig.UploadAsync("line.json", OnePipe.Json());
        await gate.Reached;

        var portfolio = rig.PortfolioAsync();
        await rig.UntilAsync(() => rig.Steps.Count(step => step == Activities.Snapshot) > 2);
        gate.Open();

        Assert.Equal(((await upload).Run, 100_000), ((await portfolio).Rows[0].Run, (await portfolio).Rows[0].CostRs));
        Assert.Single(rig.RunsOf("line.json"));
    }

    [Fact]
    public async Task A_portfolio_replaces_a_stuck_run_which_cannot_then_take_the_status_back()
    {
        using var rig = await Rig.StartAsync();
        var gate = rig.HoldBefore(Activities.DesignWhole);
        var stuck = rig.UploadAsync("line.json", OnePipe.Json());
        await gate.Reached;
        rig.ClockShift = Rig.Quick.StuckAfter + TimeSpan.FromMinutes(1);

        var row = Assert.Single((await rig.PortfolioAsync()).Rows);
        gate.Open();

        Assert.Equal((row.Run, false), ((await stuck).Run, row.Skipped));
        Assert.Equal(2, rig.RunsOf("line.json").Length);
    }

    [Fact]
    public async Task A_portfolio_picks_up_a_lost_event_and_the_event_coming_late_adds_no_run()
    {
        using var rig = await Rig.StartAsync();
        await rig.UploadAsync("line.json", OnePipe.Json(100));
        rig.Put("line.json", OnePipe.Json(200));

        await rig.PortfolioAsync();
        await rig.Notify("line.json");

        Assert.Equal((200_000, 2), (rig.Status("line.json").Cost.TotalRs, rig.RunsOf("line.json").Length));
    }
}
