using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;

namespace WaterOpt.EndToEnd;

public sealed class StudyTests(SharedSite shared)
{
    private readonly Site _site = shared.Site;

    [Fact]
    public async Task A_study_fans_out_over_solvers_iterations_and_a_sweep_and_an_infeasible_variant_is_a_row()
    {
        await _site.UploadAsync("study/villages.json", Samples.Small.Bytes());
        var status = await _site.RunAsync(
            "study/options.study.json",
            """
            {
              "network": "villages.json",
              "solvers": ["tree", "model4"],
              "iterations": [{ "name": "dry", "set": { "source": { "elevationM": 500, "headM": 501 } } }],
              "sweep": { "demandFactor": [1.5] }
            }
            """.Bytes()
        );

        Samples.AssertDesigned(Samples.Small, status);
        var comparison = await _site.ReadAsync<Comparison>(status, "comparison.json");
        Assert.Empty(comparison.Diagnostics);
        foreach (var solver in new[] { "tree", "model4" })
        {
            var rows = comparison.Rows.Where(row => row.Solver == solver).ToList();
            Assert.Equal(
                [ResultStatus.Infeasible],
                rows.Where(row => row.Iteration == "dry").Select(row => row.Status).Distinct()
            );
            var swept = Assert.Single(rows, row => row.Iteration == "base" && row.Sweep.Count > 0);
            Samples.AssertLeastCost(Samples.Small with { DemandFactor = 1.5 }, swept.Cost.TotalRs);
            Assert.Equal(swept.Cost, (await _site.ReadAsync<DesignResult>(status, $"{swept.Folder}/result.json")).Cost);
        }
    }

    [Fact]
    public async Task A_study_that_arrives_before_its_network_waits_for_it()
    {
        const string path = "early/first.study.json";
        await _site.SubmitAsync(path, """{ "network": "second.json" }""".Bytes());
        await Wait.UntilAsync(async () => await _site.StatusAsync(path) is not null);
        var waiting = await _site.StatusAsync(path);
        Assert.Equal((RunState.Waiting, null), (waiting.State, waiting.Run));

        await _site.SubmitAsync("early/second.json", Samples.Small.Bytes());

        var status = await _site.FinishedAsync(path);
        Samples.AssertDesigned(Samples.Small, status);
        Assert.Equal(waiting.RunInProgress, status.Run);
    }

    [Fact]
    public async Task A_study_whose_network_never_comes_says_what_is_missing()
    {
        await using var site = await Site.StartAsync(("WaterOpt__StudyWaitSeconds", "2"));

        var status = await site.RunAsync("alone.study.json", """{ "network": "absent.xml" }""".Bytes());

        Assert.Equal(RunState.Invalid, status.State);
        Assert.Contains("absent.xml", status.Reason);
        Assert.True(status.Finished - status.Started >= TimeSpan.FromSeconds(2));
    }

    [Fact]
    public async Task A_folders_study_applies_to_networks_below_it_and_to_no_others()
    {
        var study = await _site.RunAsync(
            "folder/growing/study.json",
            """{ "sweep": { "demandFactor": [1.25] } }""".Bytes()
        );
        Assert.Equal(RunState.Accepted, study.State);

        var runs = await Task.WhenAll(
            _site.RunAsync("folder/growing/block/a.json", Samples.Small.Bytes()),
            _site.RunAsync("folder/steady/b.json", Samples.Small.Bytes())
        );

        var swept = Assert.Single((await _site.ReadAsync<Comparison>(runs[0], "comparison.json")).Rows, row =>
            row.Sweep.Count > 0
        );
        Samples.AssertLeastCost(Samples.Small with { DemandFactor = 1.25 }, swept.Cost.TotalRs);
        Assert.Equal([InputRole.Network], runs[1].Inputs.Select(input => input.Role));
    }
}
