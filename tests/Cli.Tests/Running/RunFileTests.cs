using System.Globalization;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Running;

public sealed class RunFileTests
{
    [Fact]
    public async Task The_summary_gives_indian_rupees_savings_and_the_report_in_any_locale()
    {
        using var folder = new RunFolder();
        var start = folder.StartInfo(Repository.PathOf("examples", "hill-villages.json"));
        start.Environment["LC_ALL"] = "de_DE.UTF-8";

        var finished = await Wateropt.RunAsync(start);

        var status = folder.Status("out/hill-villages.json");
        var report = Path.Join("out", "hill-villages.json", status.GetProperty("run").GetString(), "report.html");
        var totalRs = status.GetProperty("cost").GetProperty("total").GetDouble();
        Assert.Equal(0, finished.ExitCode);
        Assert.Matches(
            $@"Total +₹{totalRs.ToString("N0", new NumberFormatInfo { NumberGroupSizes = [3, 2] })}\b",
            finished.Output
        );
        Assert.Matches(@"tank-at-every-village +₹[\d,]+ +the base saves ₹[\d,]+ \(\d+\.\d%\)", finished.Output);
        Assert.EndsWith($"Report: {report}", finished.Output.TrimEnd());
        Assert.True(File.Exists(folder.PathOf(report)));
        Assert.Empty(folder.Leftovers);
    }

    [Fact]
    public async Task The_summary_does_not_call_the_cost_of_more_demand_a_saving()
    {
        using var folder = new RunFolder();

        var finished = await folder.RunAsync(Repository.PathOf("examples", "hill-villages.study.json"));

        Assert.Matches(@"base, demandFactor=1\.5 +₹[\d,]+ +₹[\d,]+ \(\d+\.\d%\) above the base", finished.Output);
    }

    [Fact]
    public async Task The_summary_claims_no_saving_against_an_iteration_that_serves_another_village()
    {
        const string Study = """
            { "network": "line.json", "iterations": [{ "name": "one more", "set": {
              "nodes": { "new": { "elevationM": 90, "demandLps": 0.1 } },
              "links": { "spur": { "from": "v", "to": "new", "lengthM": 500 } } } }] }
            """;
        using var folder = new RunFolder().With("line.json", OnePipe.Json()).With("a.study.json", Study);

        var finished = await folder.RunAsync("a.study.json");

        Assert.Contains("₹50,000 (50.0%) above the base", finished.Output);
    }

    [Fact]
    public async Task Json_prints_each_stored_result_and_nothing_else_even_from_a_talkative_back_end()
    {
        using var folder = new RunFolder();

        var finished = await folder.RunAsync(
            Repository.PathOf("examples", "hill-villages.json"),
            "--json",
            "--solver",
            "model4",
            "--back-end",
            "highs",
            "--relaxation"
        );

        var lines = RunFolder.Lines(finished);
        Assert.Equal(0, finished.ExitCode);
        Assert.Equal("base", lines[0].GetProperty("iteration").GetString());
        Assert.Equal(
            Directory
                .GetFiles(folder.PathOf("out"), "result.json", SearchOption.AllDirectories)
                .Select(File.ReadAllText)
                .Order(),
            lines.Select(line => line.GetRawText()).Order()
        );
        var ilp = lines[0].GetProperty("solver").GetProperty("ilp");
        Assert.Equal("highs", ilp.GetProperty("backEnd").GetString());
        Assert.InRange(
            ilp.GetProperty("relaxation").GetDouble(),
            1,
            lines[0].GetProperty("cost").GetProperty("total").GetDouble() + 1
        );
    }

    [Fact]
    public async Task Several_files_each_get_a_line_and_the_gravest_ending_is_the_exit_code()
    {
        using var folder = new RunFolder()
            .With("a/x.json", OnePipe.Json())
            .With("b/x.json", OnePipe.Json(sourceHeadM: 105))
            .With("b/~$x.xlsx", "")
            .With("b/y.json", "{");

        var finished = await folder.RunAsync(
            "a/x.json",
            "b/x.json",
            "b/~$x.xlsx",
            "b/y.json",
            "absent.json",
            "./a/x.json",
            "--json",
            "--out",
            "reports"
        );

        Assert.Equal(
            [
                ("a/x.json", "optimal", 100_000),
                ("b/x.json", "infeasible", null),
                ("b/y.json", "invalid", null),
                ("absent.json", "invalid", null),
            ],
            RunFolder.Results(finished)
        );
        Assert.Equal(2, finished.ExitCode);
        Assert.Equal(
            ["optimal", "infeasible"],
            "ab".Select(name => folder.Status($"reports/{name}/x.json").GetProperty("state").GetString())
        );
        Assert.Contains("absent.json: There is no such file", finished.Error);
    }

    [Fact]
    public async Task An_infeasible_scheme_exits_with_3()
    {
        using var folder = new RunFolder().With("low.json", OnePipe.Json(sourceHeadM: 105));

        var finished = await folder.RunAsync("low.json");

        Assert.Equal(3, finished.ExitCode);
        Assert.StartsWith("low.json: infeasible", finished.Output);
    }

    [Fact]
    public async Task Running_out_of_time_with_no_design_exits_with_4_and_no_compare_leaves_the_base_alone()
    {
        // No clock is fine enough to count a nanosecond, so the time is up before the solver starts.
        using var folder = new RunFolder().With("line.json", OnePipe.Json());

        var finished = await folder.RunAsync(
            "line.json",
            "--solver",
            "model1",
            "--time-limit",
            "1e-9",
            "--no-compare",
            "--json"
        );

        Assert.Equal([("line.json", "timed-out", null)], RunFolder.Results(finished));
        Assert.Equal(4, finished.ExitCode);
    }

    [Fact]
    public async Task A_file_sees_the_rates_of_its_own_folder_or_up_to_the_root()
    {
        using var folder = new RunFolder()
            .With("mh/rates.csv", RunFolder.Rates(200))
            .With("mh/a.json", OnePipe.Json())
            .With("mh/thane/b.json", OnePipe.Json());

        Assert.Equal(
            [("a.json", "optimal", 200_000), ("thane/b.json", "optimal", 100_000)],
            RunFolder.Results(await folder.RunAsync("mh/a.json", "mh/thane/b.json", "--json"))
        );
        Assert.Equal(
            [("mh/thane/b.json", "optimal", 200_000)],
            RunFolder.Results(await folder.RunAsync("mh/thane/b.json", "--root", ".", "--json"))
        );
    }

    [Fact]
    public async Task A_study_runs_its_variants_and_neither_waits_for_nor_reaches_out_to_a_network()
    {
        using var folder = new RunFolder()
            .With("in/line.json", OnePipe.Json())
            .With("secret.json", OnePipe.Json())
            .With("in/a.study.json", """{ "network": "line.json", "sweep": { "sourceHead": [105] } }""")
            .With("in/b.study.json", """{ "network": "lien.json" }""")
            .With("in/c.study.json", """{ "network": "../secret.json" }""");

        var finished = await folder.RunAsync("in/a.study.json", "in/b.study.json", "in/c.study.json", "--json");

        Assert.Equal(
            ["optimal", "infeasible", "invalid", "invalid"],
            RunFolder.Results(finished).Select(result => result.Status)
        );
        Assert.Equal(
            ["study-network-missing", "study-network-outside"],
            RunFolder
                .Lines(finished)[2..]
                .Select(line => line.GetProperty("diagnostics")[0].GetProperty("code").GetString())
        );
    }

    [Theory]
    [InlineData("absent.json", "There is no such file")]
    [InlineData("line.json --out line.json/reports", "Reports cannot be written to")]
    [InlineData("line.json --out .", "Give another folder as --out")]
    [InlineData("line.json --root elsewhere", "is not inside --root")]
    [InlineData("line.json --solver simplex", "model4")]
    [InlineData("line.json --time-limit NaN", "seconds above 0")]
    [InlineData("line.json --back-end 7", "scip, cbc or highs")]
    [InlineData("line.json --jsno", "'--jsno' is not an option")]
    public async Task Bad_usage_exits_with_2_says_why_and_writes_nothing(string arguments, string message)
    {
        using var folder = new RunFolder().With("line.json", OnePipe.Json());

        var finished = await folder.RunAsync(arguments.Split(' '));

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains(message, finished.Error);
        Assert.Equal(["line.json"], Directory.GetFileSystemEntries(folder.PathOf("")).Select(Path.GetFileName));
    }
}
