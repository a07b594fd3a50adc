using System.Text.Json.Nodes;
using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Portfolios;

public sealed class PortfolioTests
{
    [Fact]
    public async Task It_covers_every_page_with_bounded_concurrency_and_bounded_history()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { PortfolioPageSize = 4, MaxParallelSchemes = 3 });
        string[] paths = [.. Enumerable.Range(10, 18).Select(price => $"mh/{price}.json")];
        Array.ForEach(paths, path => rig.Put(path, OnePipe.Json()));
        rig.Put("mh/Thumbs.db", "litter");
        var concurrency = new ConcurrencyGauge(fillTo: 3);
        rig.AroundStep = (name, _, run) => name == Activities.Snapshot ? concurrency.MeasureAsync(run) : run();
        var mostChildren = 0;
        rig.Engine.Replaying += state =>
            mostChildren =
                state.Name != Orchestrations.Portfolio
                    ? mostChildren
                    : Math.Max(
                        mostChildren,
                        state.Events.Count(past =>
                            past is DurableTask.Core.History.SubOrchestrationInstanceCreatedEvent
                        )
                    );

        var portfolio = await rig.PortfolioAsync();

        Assert.Equal(paths, portfolio.Rows.Select(row => row.File));
        Assert.All(portfolio.Rows, row =>
            Assert.Equal((100_000, rig.Status(row.File).Run, false), (row.CostRs, row.Run, row.Skipped))
        );
        Assert.Equal((3, 4), (concurrency.Most, mostChildren));
        Assert.Null(await rig.Engine.StateAsync(rig.Status(paths[0]).Instance, Rig.Token));
        Assert.Equal(
            ["portfolio.html", "portfolio.json", "portfolio.xlsx"],
            Directory
                .GetFiles(Path.Join(rig.Reports.Root, "_portfolio", portfolio.Run))
                .Select(Path.GetFileName)
                .Order()
        );
    }

    [Fact]
    public async Task New_rates_reprice_only_the_schemes_under_them()
    {
        using var rig = await Rig.StartAsync();
        var before = await rig.UploadAsync("mh/villages.json", Samples.Example("three-villages.json"));
        await rig.UploadAsync("goa/line.json", OnePipe.Json());
        Dictionary<double, double> prices = new()
        {
            [55.6] = 250,
            [66.2] = 260,
            [79.4] = 270,
            [97.1] = 800,
            [110.3] = 900,
            [123.5] = 1000,
        };
        rig.Put(
            "mh/rates.csv",
            "Diameter (mm),Cost (Rs/m)\n" + string.Concat(prices.Select(size => $"{size.Key},{size.Value}\n"))
        );

        var rows = (await rig.PortfolioAsync()).Rows;

        Assert.Equal(
            [("goa/line.json", true), ("mh/villages.json", false)],
            rows.Select(row => (row.File, row.Skipped))
        );
        Assert.Equal(
            (100_000, 100_000, 100_000),
            (rows[0].PreviousCostRs, rows[0].PreviousDesignAtTodaysRatesRs, rows[0].CostRs)
        );
        Assert.Single(rig.RunsOf("goa/line.json"));
        var oldDesignRs = rig.Result(before)
            .Links.SelectMany(link => link.Segments)
            .Sum(segment => segment.LengthM * prices[segment.DiameterMm]);
        Assert.Equal((before.Cost.TotalRs, "mh/rates.csv"), (rows[1].PreviousCostRs, rows[1].Rates));
        Assert.Equal(oldDesignRs, rows[1].PreviousDesignAtTodaysRatesRs.Value, 1e-3);
        Assert.InRange(rows[1].CostRs.Value, 1, oldDesignRs - 1);
        Assert.Equal("mh/rates.csv now applies.", rows[1].Changes[0]);
        Assert.Contains(rows[1].Attention, text => text.StartsWith("The cost has risen", StringComparison.Ordinal));
        Assert.Equal(RunState.Accepted, rig.Status("mh/rates.csv").State);
    }

    [Theory]
    [InlineData("nothing", true)]
    [InlineData("only the file's time", true)]
    [InlineData("only the time limit", true)]
    [InlineData("file", false)]
    [InlineData("study", false)]
    [InlineData("rates", false)]
    [InlineData("solver", false)]
    [InlineData("engine", false)]
    public async Task A_scheme_is_skipped_unless_something_that_it_depends_on_has_changed(string change, bool skipped)
    {
        using var rig = await Rig.StartAsync();
        rig.Put("rates.json", Samples.Rates(200));
        var first = await rig.UploadAsync("line.json", OnePipe.Json());
        var statusFile = rig.PathIn(first, "../status.json");
        new Dictionary<string, Action>
        {
            ["only the file's time"] = () =>
                File.SetLastWriteTimeUtc(Path.Join(rig.Networks.Root, "line.json"), DateTime.UtcNow.AddDays(1)),
            ["only the time limit"] = () => rig.Configure(Rig.Quick with { SolverTimeLimitSeconds = 900 }),
            ["file"] = () => rig.Put("line.json", OnePipe.Json(sourceHeadM: 160)),
            ["study"] = () => rig.Put("study.json", """{ "sweep": { "demandFactor": [2] } }"""),
            ["rates"] = () => rig.Delete("rates.json"),
            ["solver"] = () => rig.Configure(Rig.Quick with { Solver = "model4" }),
            ["engine"] = () =>
                File.WriteAllText(
                    statusFile,
                    File.ReadAllText(statusFile).Replace("\"engine\": \"", "\"engine\": \"0.", StringComparison.Ordinal)
                ),
        }
            .GetValueOrDefault(change)
            ?.Invoke();

        var row = Assert.Single((await rig.PortfolioAsync()).Rows);

        Assert.Equal(
            (skipped, skipped ? 1 : 2, 200_000),
            (row.Skipped, rig.RunsOf("line.json").Length, row.PreviousCostRs)
        );
    }

    [Fact]
    public async Task A_comparison_that_ran_out_of_time_is_redone_once_the_limit_rises()
    {
        // No clock counts a nanosecond, so every solve is out of time. The stored base is then made a proven one.
        using var rig = await Rig.StartAsync(Rig.Quick with { SolverTimeLimitSeconds = 1e-9 });
        rig.Put("study.json", """{ "solvers": ["tree", "model4"] }""");
        await rig.UploadAsync("line.json", OnePipe.Json());
        var statusFile = Path.Join(rig.Reports.Root, ReportLayout.StatusOf("line.json"));
        var status = JsonNode.Parse(File.ReadAllText(statusFile));
        status["state"] = "optimal";
        File.WriteAllText(statusFile, status.ToJsonString());

        var atTheSameLimit = Assert.Single((await rig.PortfolioAsync()).Rows);
        rig.Configure(Rig.Quick);
        var atAHigherLimit = Assert.Single((await rig.PortfolioAsync()).Rows);

        Assert.Equal((true, false), (atTheSameLimit.Skipped, atAHigherLimit.Skipped));
        Assert.All(rig.ComparisonOf(rig.Status("line.json")).Rows, row => Assert.Equal(100_000, row.Cost?.TotalRs));
    }

    [Fact]
    public async Task Bad_schemes_need_attention_and_do_not_stop_the_rest()
    {
        using var rig = await Rig.StartAsync(Rig.Quick with { MaxParallelSchemes = 1 });
        Array.ForEach(["c-unreadable.json", "d-unwritable.json", "e-deleted.json", "f-good.json"], path =>
            rig.Put(path, OnePipe.Json())
        );
        rig.Put("a-bad.json", "{");
        rig.Put("b-low.json", OnePipe.Json(sourceHeadM: 105));
        rig.Put("g/rates.json", "{");
        rig.Networks.Fail((_, path) => path == "c-unreadable.json");
        rig.Reports.Fail((_, path) => path.StartsWith("d-", StringComparison.Ordinal));
        var gate = rig.HoldBefore(Activities.Snapshot);
        var running = rig.PortfolioAsync();
        await gate.Reached;

        rig.Delete("e-deleted.json");
        gate.Open();

        Assert.Equal(
            [
                ('a', ResultStatus.Invalid, true),
                ('b', ResultStatus.Infeasible, true),
                ('c', ResultStatus.Failed, true),
                ('d', ResultStatus.Failed, true),
                ('f', ResultStatus.Optimal, false),
                ('g', ResultStatus.Invalid, true),
            ],
            (await running).Rows.Select(row => (row.File[0], row.Status, row.Attention.Count > 0))
        );
    }

    [Fact]
    public async Task The_previous_cost_survives_a_spell_of_bad_rates()
    {
        using var rig = await Rig.StartAsync();
        await rig.UploadAsync("line.json", OnePipe.Json());
        rig.Put("rates.json", "{");
        var stopped = (await rig.PortfolioAsync()).Rows[0];
        rig.Put("rates.json", Samples.Rates(105));

        var mended = Assert.Single((await rig.PortfolioAsync()).Rows);

        Assert.Equal((ResultStatus.Invalid, 100_000, null), (stopped.Status, stopped.PreviousCostRs, stopped.CostRs));
        Assert.Equal(
            (100_000, 105_000, 105_000),
            (mended.PreviousCostRs, mended.PreviousDesignAtTodaysRatesRs, mended.CostRs)
        );
        Assert.Empty(mended.Attention);
    }

    [Theory]
    [InlineData("mh/pune", "mh/pune/", 1)]
    [InlineData("mh/pune/", "mh/pune/", 1)]
    [InlineData("mh/pu", "mh/", 2)]
    [InlineData("m", "", 2)]
    [InlineData("nowhere/", "nowhere/", 0)]
    public async Task A_prefix_selects_the_schemes_and_the_folder_of_the_report(
        string prefix,
        string folder,
        int schemes
    )
    {
        using var rig = await Rig.StartAsync();
        Array.ForEach(["mh/pune/a.json", "mh/pune-rural/b.json", "goa/c.json"], path => rig.Put(path, OnePipe.Json()));

        var portfolio = await rig.PortfolioAsync(prefix);

        Assert.Equal(($"{folder}_portfolio/{portfolio.Run}", schemes), (portfolio.Folder, portfolio.Rows.Count));
    }

    [Theory]
    [InlineData("../work")]
    [InlineData("/mh")]
    [InlineData("mh/../goa/")]
    public async Task A_prefix_that_climbs_is_refused(string prefix)
    {
        using var rig = await Rig.StartAsync();

        await Assert.ThrowsAsync<ArgumentException>(() => rig.Operations.StartPortfolioAsync(rig, prefix, Rig.Token));
    }
}
