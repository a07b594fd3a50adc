using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Inputs;

public sealed class StudyTests
{
    private const string Study = "thane/heads.study.json";

    private static readonly PipelineSettings Patient = Rig.Quick with { StudyWaitSeconds = 600 };

    [Fact]
    public async Task A_study_reports_on_every_variant_at_its_networks_rates()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise);
        rig.Put("thane/khardi/line.json", OnePipe.Json());
        rig.Put("thane/khardi/rates.json", Samples.Rates(300));

        var status = await rig.UploadAsync(Study, Samples.StudyOf(@".\khardi\line.json"));

        var rows = rig.ComparisonOf(status).Rows;
        Assert.Equal(
            [(ResultStatus.Optimal, 300_000), (ResultStatus.Optimal, 300_000), (ResultStatus.Infeasible, null)],
            rows.Select(row => (row.Status, row.Cost?.TotalRs))
        );
        Assert.All(rows, row => Assert.True(File.Exists(rig.PathIn(status, $"{row.Folder}/report.html"))));
        Assert.All(rows, row => Assert.Equal("thane/khardi/rates.json", rig.Result(status, row.Folder).Rates));
        Assert.Equal(
            ["heads.study.json", "line.json", "rates.json"],
            Directory.GetFiles(rig.PathIn(status, "input")).Select(Path.GetFileName).Order()
        );
        Assert.Single(rig.Steps, step => step == Activities.ComputeTables);
    }

    [Fact]
    public async Task Fan_out_keeps_to_its_bound_and_an_invalid_variant_is_a_row()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise with { MaxParallelVariants = 3 });
        var concurrency = new ConcurrencyGauge(fillTo: 3);
        rig.AroundStep = (name, _, run) => name == Activities.Solve ? concurrency.MeasureAsync(run) : run();
        rig.Put(
            "study.json",
            """{ "iterations": [{ "name": "cut", "set": { "links": { "p": null } } }], "sweep": { "demandFactor": [1, 2, 3, 4] } }"""
        );

        var status = await rig.UploadAsync("line.json", OnePipe.Json());

        Assert.Equal(3, concurrency.Most);
        Assert.Equal([5, 4], rig.ComparisonOf(status).Rows.GroupBy(row => row.Status).Select(alike => alike.Count()));
        Assert.Equal(ResultStatus.Invalid, rig.ComparisonOf(status).Rows[^1].Status);
        Assert.Equal(4, rig.Steps.Count(step => step == Activities.ComputeTables));
    }

    [Fact]
    public async Task A_study_waits_for_its_network()
    {
        using var rig = await Rig.StartAsync(Patient);
        var upload = rig.UploadAsync(Study, Samples.StudyOf("line.json"));
        await rig.UntilStateAsync(Study, RunState.Waiting);

        rig.Put("thane/line.json", OnePipe.Json());

        var status = await upload;
        Assert.Equal((RunState.Optimal, 100_000), (status.State, status.Cost.TotalRs));
        Assert.Single(rig.RunsOf(Study));
        Assert.DoesNotContain(status.Diagnostics, found => found.Code == "study-network-missing");
    }

    [Fact]
    public async Task A_study_that_waits_in_vain_says_what_is_missing_and_a_later_portfolio_runs_it()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { StudyWaitSeconds = 0.2 });

        var status = await rig.UploadAsync(Study, Samples.StudyOf("line.json"));

        Assert.Equal((RunState.Invalid, "study-network-missing"), (status.State, status.Diagnostics[0].Code));
        Assert.Contains("thane/line.json", status.Reason);

        rig.Put("thane/line.json", OnePipe.Json());
        var portfolio = await rig.PortfolioAsync();
        Assert.Equal(RunState.Optimal, rig.Status(Study).State);
        Assert.Equal("thane/line.json", Assert.Single(portfolio.Rows).File);
    }

    [Fact]
    public async Task A_waiting_study_can_be_cancelled()
    {
        using var rig = await Rig.StartAsync(Patient);
        var upload = rig.UploadAsync(Study, Samples.StudyOf("line.json"));
        await rig.UntilStateAsync(Study, RunState.Waiting);

        await rig.Operations.CancelSchemeAsync(Study, null, Rig.Token);

        Assert.Equal(RunState.Cancelled, (await upload).State);
    }

    [Fact]
    public async Task A_waiting_study_gives_way_to_its_correction()
    {
        using var rig = await Rig.StartAsync(Patient);
        rig.Put("thane/line.json", OnePipe.Json());
        var misspelt = rig.UploadAsync(Study, Samples.StudyOf("lien.json"));
        await rig.UntilStateAsync(Study, RunState.Waiting);
        var waiting = rig.Status(Study);

        var corrected = await rig.UploadAsync(Study, Samples.StudyOf("line.json"));
        await misspelt;

        Assert.Equal((corrected.Run, RunState.Optimal), (rig.Status(Study).Run, rig.Status(Study).State));
        Assert.Equal("study-network-missing", rig.Result(waiting).Diagnostics[0].Code);
    }

    [Theory]
    [InlineData("mh/thane/a.study.json", "../../../secret.json", "study-network-outside")]
    [InlineData("mh/thane/a.study.json", "/goa/line.json", "study-network-outside")]
    [InlineData("mh/thane/a.study.json", @"C:\line.json", "study-network-outside")]
    [InlineData("mh/thane/a.study.json", "../../goa/line.json", "study-network-outside")]
    [InlineData("mh/thane/a.study.json", "../thane-rural/line.json", "study-network-outside")]
    [InlineData("mh/pune/a.study.json", @"..\..\goa\line.json", "study-network-outside")]
    [InlineData("mh/pune/a.study.json", "a.study.json", "study-network-unnamed")]
    [InlineData("mh/pune/a.study.json", null, "study-network-unnamed")]
    [InlineData("mh/pune/a.study.json", "../thane-rural/line.json", null)]
    public async Task A_study_reads_nothing_outside_its_agencys_folder(string study, string? network, string? code)
    {
        using var rig = await Rig.StartAsync(Patient with { AgencyFolders = ["mh/thane"] });
        Array.ForEach(["goa/line.json", "mh/thane-rural/line.json", "../secret.json"], path =>
            rig.Put(path, OnePipe.Json())
        );

        var status = await rig.UploadAsync(study, Samples.StudyOf(network));

        Assert.Equal(code, status.Cost is null ? status.Diagnostics[0].Code : null);
        Assert.Equal(code is null ? 2 : 1, Directory.GetFiles(rig.PathIn(status, "input")).Length);
    }

    [Fact]
    public async Task The_nearest_folder_study_replaces_the_standard_one()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("study.json", """{ "sweep": { "demandFactor": [2, 3] } }""");

        var own = await rig.UploadAsync("mh/Study.JSON", """{ "solvers": ["tree", "model4"] }""");
        var status = await rig.UploadAsync("mh/thane/line.json", OnePipe.Json());

        Assert.Equal(RunState.Accepted, own.State);
        Assert.Equal(
            [("tree", 100_000), ("model4", 100_000)],
            rig.ComparisonOf(status).Rows.Select(row => (row.Solver, Math.Round(row.Cost.TotalRs)))
        );
    }

    [Theory]
    [InlineData("""{ "solvers": ["simplex"] }""")]
    [InlineData("""{ "network": "line.json" }""")]
    public async Task A_bad_folder_study_is_refused_and_stops_the_schemes_under_it(string content)
    {
        using var rig = await Rig.StartAsync();

        var own = await rig.UploadAsync("mh/study.json", content);
        var status = await rig.UploadAsync("mh/line.json", OnePipe.Json());

        Assert.Equal((RunState.Invalid, RunState.Invalid), (own.State, status.State));
        Assert.Equal(
            ["folder-study-unusable", own.Diagnostics[0].Code],
            rig.Result(status).Diagnostics.Select(found => found.Code)
        );
        Assert.All(status.Diagnostics, found => Assert.StartsWith("mh/study.json", found.Location));
    }
}
