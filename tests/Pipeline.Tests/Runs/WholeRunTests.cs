using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Runs;

/// <summary>A small run is one step, and anything else falls back to separate ones.</summary>
public sealed class WholeRunTests
{
    private const string Upload = "line.json";
    private const string Sweep = """{ "sweep": { "demandFactor": [2, 3] } }""";

    [Fact]
    public async Task A_small_run_takes_one_step_and_writes_what_separate_steps_do()
    {
        using var whole = await Rig.StartAsync();
        using var stepwise = await Rig.StartAsync(Rig.Stepwise);

        var quick = await whole.UploadAsync(Upload, Samples.Example("hill-villages.json"));
        var slow = await stepwise.UploadAsync(Upload, Samples.Example("hill-villages.json"));

        Assert.Equal([Activities.Snapshot, Activities.DesignWhole], whole.Steps);
        Assert.Equal(slow.Files, quick.Files);
        Assert.Equal(slow.Diagnostics, quick.Diagnostics);
        Assert.Equal(
            stepwise.ComparisonOf(slow).Rows.Select(row => (row.Name, row.Cost)),
            whole.ComparisonOf(quick).Rows.Select(row => (row.Name, row.Cost))
        );
    }

    [Fact]
    public async Task An_integer_programme_is_fanned_out_without_reading_the_file_again()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("study.json", """{ "solvers": ["tree", "model4"] }""");

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((RunState.Optimal, 2), (status.State, rig.Steps.Count(step => step == Activities.Solve)));
        Assert.DoesNotContain(Activities.Prepare, rig.Steps);
    }

    [Fact]
    public async Task A_run_that_turns_out_slow_hands_on_the_variants_that_are_left()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { WholeRunSeconds = double.Epsilon });
        rig.Put("study.json", Sweep);
        List<string> triedBySolving = [];
        rig.Reports.On = (access, path) =>
        {
            lock (triedBySolving)
            {
                if (
                    access == Access.Write
                    && path.EndsWith("result.json", StringComparison.Ordinal)
                    && rig.Steps.Contains(Activities.Solve)
                )
                {
                    triedBySolving.Add(path);
                }
            }

            return Task.CompletedTask;
        };

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.All(rig.ComparisonOf(status).Rows, row => Assert.Equal(ResultStatus.Optimal, row.Status));
        Assert.Equal(2, triedBySolving.Count);
    }

    [Fact]
    public async Task A_run_whose_one_step_is_delivered_again_goes_on_in_separate_steps()
    {
        using var rig = await Rig.StartAsync();
        rig.AroundStep = async (name, _, run) =>
        {
            if (name == Activities.DesignWhole)
            {
                // As when an instance dies: the step comes round again, and the orchestration hears nothing.
                rig.Reports.Fail((_, path) => path.EndsWith("report.html", StringComparison.Ordinal));
                await Assert.ThrowsAsync<IOException>(run);
                rig.Reports.Mend();
            }

            return await run();
        };

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Contains(Activities.Prepare, rig.Steps);
        Assert.Equal(RunState.Optimal, status.State);
        Assert.Contains("report.html", status.Files);
        Assert.DoesNotContain(status.Diagnostics, found => found.Code == "step-failed");
    }

    [Fact]
    public async Task One_iteration_that_cannot_be_stored_does_not_lose_the_others()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("study.json", Sweep);
        rig.Reports.Fail(
            (_, path) =>
                path.EndsWith("2/result.json", StringComparison.Ordinal) && !rig.Steps.Contains(Activities.Compare)
        );

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        var rows = rig.ComparisonOf(status).Rows;
        Assert.Equal([ResultStatus.Optimal, ResultStatus.Failed, ResultStatus.Optimal], rows.Select(row => row.Status));
    }
}
