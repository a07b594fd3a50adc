using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Runs;

public sealed class FaultTests
{
    private const string Upload = "thane/line.json";
    private const string Sweep = """{ "sweep": { "demandFactor": [2, 3] } }""";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_worker_that_dies_at_any_access_to_storage_loses_nothing(bool inOneStep)
    {
        using var rig = await Rig.StartAsync(inOneStep ? Rig.Quick : Rig.Stepwise);
        rig.Put("study.json", """{ "sweep": { "demandFactor": [2] } }""");
        rig.Put("rates.json", Samples.Rates(300));
        var (accesses, fatal) = (0, 0);
        Array.ForEach([rig.Networks, rig.Reports, rig.Work], store =>
            store.Fail((_, _) => Interlocked.Increment(ref accesses) == fatal)
        );
        var whole = FilesOf(await rig.UploadAsync("0.json", OnePipe.Json()));
        var total = accesses;

        for (fatal = 1; fatal <= total; fatal++)
        {
            accesses = 0;
            var status = await rig.UploadAsync($"{fatal}/0.json", OnePipe.Json());

            Assert.Equal(
                (fatal, RunState.Optimal, 300_000, 1),
                (fatal, status.State, status.Cost?.TotalRs, rig.RunsOf(status.File).Length)
            );
            Assert.Equal(whole, FilesOf(status));
            Assert.DoesNotContain(status.Diagnostics, found => found.Code == "step-failed");
        }

        Assert.InRange(total, inOneStep ? 25 : 50, 500);

        string[] FilesOf(SchemeStatus run) =>
            [
                .. Directory
                    .GetFiles(rig.PathIn(run, ""), "*", SearchOption.AllDirectories)
                    .Select(file => Path.GetRelativePath(rig.PathIn(run, ""), file))
                    .Order(),
            ];
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Every_step_can_run_twice_at_once_and_again_long_after(bool inOneStep)
    {
        using var rig = await Rig.StartAsync(inOneStep ? Rig.Quick : Rig.Stepwise);
        ConcurrentQueue<Func<Task<JsonElement>>> repeats = new();
        rig.AroundStep = async (_, _, run) =>
        {
            repeats.Enqueue(run);
            return (await Task.WhenAll(Task.Run(run), Task.Run(run)))[1];
        };
        rig.Put("study.json", Sweep);
        var first = await rig.UploadAsync(Upload, OnePipe.Json(100));
        await rig.Notify(Upload);
        rig.Put("rates.json", Samples.Rates(300));
        var portfolio = await rig.PortfolioAsync();
        var second = rig.Status(Upload);
        rig.Put(Upload, OnePipe.Json(200));

        foreach (var repeat in repeats.ToArray())
        {
            await repeat();
        }

        Assert.Equal([first.Run, second.Run], rig.RunsOf(Upload));
        Assert.Equal((second.Run, 300_000), (rig.Status(Upload).Run, rig.Status(Upload).Cost.TotalRs));
        Assert.Equal(
            PortfolioState.Completed,
            (await rig.Operations.PortfolioStatusAsync(rig, portfolio.Run, Rig.Token)).State
        );
    }

    [Fact]
    public async Task A_late_repeat_of_a_snapshot_does_not_claim_a_newer_upload()
    {
        using var rig = await Rig.StartAsync();
        Func<Task<JsonElement>> firstSnapshot = null;
        rig.AroundStep = (_, _, run) =>
        {
            firstSnapshot ??= run;
            return run();
        };
        await rig.UploadAsync(Upload, OnePipe.Json(100));
        rig.Put("study.json", Sweep);
        await rig.PortfolioAsync();
        rig.Put(Upload, OnePipe.Json(200));

        await firstSnapshot();
        await rig.Notify(Upload);

        Assert.Equal(200_000, rig.Status(Upload).Cost?.TotalRs);
    }

    [Fact]
    public async Task A_run_overtaken_between_its_claim_and_its_answer_is_still_kept()
    {
        using var rig = await Rig.StartAsync();
        var (gate, snapshots) = (new Gate(), 0);
        rig.AroundStep = async (name, _, run) =>
        {
            var answer = await run();
            if (name == Activities.Snapshot && Interlocked.Increment(ref snapshots) == 1)
            {
                await gate.PassAsync();
                throw new IOException("The worker died.");
            }

            return answer;
        };
        rig.Put(Upload, OnePipe.Json(100));
        var predecessor = rig.Notify(Upload);
        await gate.Reached;
        var older = rig.Status(Upload);
        await rig.UploadAsync(Upload, OnePipe.Json(200));

        gate.Open();
        await predecessor;

        Assert.Equal((100_000, 200_000), (rig.Result(older).Cost.TotalRs, rig.Status(Upload).Cost.TotalRs));
    }

    [Theory]
    [InlineData("networks")]
    [InlineData("work")]
    [InlineData("tables")]
    public async Task Exhausted_retries_end_in_failed_with_the_reason_and_the_next_portfolio_mends_it(string broken)
    {
        using var rig = await Rig.StartAsync(broken == "tables" ? Rig.Stepwise : Rig.Quick);
        var store = broken == "networks" ? rig.Networks : rig.Work;
        store.Fail((_, path) => broken != "tables" || path.Contains("tables", StringComparison.Ordinal));

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((RunState.Failed, ResultStatus.Failed), (status.State, rig.Result(status).Status));
        Assert.Contains("The storage account cannot be reached", status.Reason);
        var logged = Assert.Single(rig.Logged, entry => entry.Event == "RunFailed");
        Assert.Equal(
            (LogLevel.Error, $"Run {status.Run} of {Upload} failed: {status.Reason}"),
            (logged.Level, logged.Text)
        );

        store.Mend();
        Assert.Equal(100_000, Assert.Single((await rig.PortfolioAsync()).Rows).CostRs);
    }

    [Fact]
    public async Task The_last_status_outlasts_an_outage_that_exhausts_the_other_steps()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise);
        rig.Reports.Fail(
            (_, _) =>
                rig.Steps.Contains(Activities.Prepare)
                && rig.Steps.Count(step => step == Activities.Finish) < 3 * Rig.Quick.RetryAttempts
        );

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((RunState.Failed, ResultStatus.Failed), (status.State, rig.Result(status).Status));
    }

    [Fact]
    public async Task A_step_that_kills_every_worker_is_given_up()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise);
        var deaths = 0;
        rig.Work.Fail((access, path) => access == Access.Open && path.Contains("tables", StringComparison.Ordinal));
        rig.AroundStep = async (_, _, run) =>
        {
            // As the engine does when a worker dies: the step comes round again, and the orchestration hears nothing.
            for (; deaths < 100; deaths++)
            {
                var attempt = run();
                if (await Record.ExceptionAsync(() => attempt) is null)
                {
                    return await attempt;
                }
            }

            throw new IOException("It would have gone round for ever.");
        };

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((RunState.Failed, 6), (status.State, deaths));
        Assert.Contains("The worker stopped each time", status.Reason);
    }

    [Fact]
    public async Task A_stale_event_that_cannot_be_read_does_not_fail_a_newer_run()
    {
        using var rig = await Rig.StartAsync();
        var gate = rig.HoldBefore(Activities.Snapshot);
        var stale = rig.Notify(Upload);
        await gate.Reached;
        await rig.UploadAsync(Upload, OnePipe.Json());

        rig.Networks.Fail((_, _) => true);
        gate.Open();
        await stale;

        Assert.Equal(RunState.Optimal, rig.Status(Upload).State);
    }

    [Fact]
    public async Task One_failed_iteration_does_not_lose_the_others()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise);
        rig.Put("study.json", Sweep);
        rig.Work.Fail((_, path) => path.EndsWith("/tables-1", StringComparison.Ordinal));

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        var rows = rig.ComparisonOf(status).Rows;
        Assert.Equal([ResultStatus.Optimal, ResultStatus.Failed, ResultStatus.Optimal], rows.Select(row => row.Status));
        Assert.Contains("cannot be reached", rows[1].Reason);
        Assert.Equal((RunState.Optimal, "step-failed"), (status.State, status.Diagnostics[0].Code));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task One_failed_report_does_not_lose_the_others_and_only_a_passing_fault_is_retried(bool mayPass)
    {
        using var rig = await Rig.StartAsync();
        rig.Reports.On = (_, path) =>
            path.EndsWith("report.html", StringComparison.Ordinal)
                ? throw (mayPass ? new IOException("No page today.") : new InvalidOperationException("No page today."))
                : Task.CompletedTask;

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal(["design.inp", "design.xlsx", "result.json", "sanction.html"], status.Files);
        Assert.Equal(RunState.Optimal, status.State);
        Assert.Contains("No page today.", status.Diagnostics[0].Message);
        Assert.Equal(mayPass ? Rig.Quick.RetryAttempts : 0, rig.Steps.Count(step => step == Activities.WriteReports));

        rig.Reports.Mend();
        await rig.PortfolioAsync();
        Assert.Contains("report.html", rig.Status(Upload).Files);
    }

    [Fact]
    public async Task A_cancelled_run_ends_as_cancelled_and_starts_no_more_variants()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise with { MaxParallelVariants = 1 });
        rig.Put("study.json", Sweep);
        var gate = rig.HoldBefore(Activities.Solve);
        var upload = rig.UploadAsync(Upload, OnePipe.Json());
        await gate.Reached;

        Assert.Equal(CancelOutcome.Requested, await rig.Operations.CancelSchemeAsync(Upload, null, Rig.Token));
        gate.Open();

        var status = await upload;
        Assert.Equal((RunState.Cancelled, "run-cancelled"), (status.State, rig.Result(status).Diagnostics[0].Code));
        Assert.Single(rig.Steps, step => step == Activities.Solve);
        Assert.Equal(
            CancelOutcome.AlreadyFinished,
            await rig.Operations.CancelSchemeAsync(Upload, status.Run, Rig.Token)
        );
        Assert.Equal(
            CancelOutcome.NotFound,
            await rig.Operations.CancelSchemeAsync(Upload, "../status.json", Rig.Token)
        );
        Assert.Equal(
            CancelOutcome.NotFound,
            await rig.Operations.CancelSchemeAsync("thane/other.json", null, Rig.Token)
        );
    }
}
