using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Inputs;

public sealed class NormsTests
{
    private const string Upload = "mh/thane/line.json";

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public async Task The_nearest_norms_apply_and_are_kept_with_the_run_however_crowded_the_folder(int neighbours)
    {
        using var rig = await Rig.StartAsync();
        rig.Put("norms.json", PricedAt(200));
        rig.Put("mh/NORMS.json", PricedAt(300));
        Enumerable.Range(0, neighbours).ToList().ForEach(number => rig.Put($"mh/{number}.json", ""));

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal(
            (300_000, "mh/NORMS.json", "mh/NORMS.json"),
            (status.Cost.TotalRs, status.Norms, rig.Result(status).Norms)
        );
        Assert.NotEmpty(rig.Result(status).NormsChanges);
        Assert.Equal(PricedAt(300), File.ReadAllText(rig.PathIn(status, "input/NORMS.json")));
    }

    [Fact]
    public async Task Rates_go_on_after_the_norms_and_a_study_gets_its_networks_norms()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("mh/thane/norms.json", PricedAt(300));
        rig.Put(Upload, OnePipe.Json());
        var study = await rig.UploadAsync("mh/heads.study.json", Samples.StudyOf("thane/line.json"));
        rig.Put("rates.json", Samples.Rates(400));

        var priced = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((300_000, 400_000), (study.Cost.TotalRs, priced.Cost.TotalRs));
    }

    [Fact]
    public async Task Broken_norms_are_refused_and_stop_the_schemes_below()
    {
        using var rig = await Rig.StartAsync();

        var norms = await rig.UploadAsync("mh/norms.json", """{ "minorLossPrecent": 10 }""");
        var scheme = await rig.UploadAsync(Upload, OnePipe.Json());

        Assert.Equal((RunState.Invalid, RunState.Invalid), (norms.State, scheme.State));
        Assert.Equal("norms-unusable", scheme.Diagnostics[0].Code);
        Assert.StartsWith("mh/norms.json, line 1", scheme.Diagnostics[1].Location);
    }

    [Fact]
    public async Task A_change_of_norms_makes_the_portfolio_design_again()
    {
        using var rig = await Rig.StartAsync();
        Assert.Equal(RunState.Accepted, (await rig.UploadAsync("norms.json", PricedAt(200))).State);
        await rig.UploadAsync(Upload, OnePipe.Json());
        var unchanged = Assert.Single((await rig.PortfolioAsync()).Rows);

        rig.Put("norms.json", PricedAt(210));
        var changed = Assert.Single((await rig.PortfolioAsync()).Rows);

        Assert.Equal(
            (true, false, 200_000, 210_000),
            (unchanged.Skipped, changed.Skipped, changed.PreviousCostRs, changed.CostRs)
        );
        Assert.Contains("norms.json has changed.", changed.Changes);
    }

    [Theory]
    [InlineData("Rates 2026-27.csv", "Diameter (mm),Cost (Rs/m)\n90,300\n", "rates.csv")]
    [InlineData("pipes.CSV", "Diameter (mm),Cost (Rs/m)\n90,300\n", "rates.csv")]
    [InlineData("MJP_SoR2026.json", """{ "tariffRsPerKwh": 8 }""", "rates.json")]
    [InlineData("state norms (1).json", """{ "minorLossPercent": 10 }""", "norms.json")]
    [InlineData("villages.csv", "Village,People\nKhardi,300\n", null)]
    [InlineData("rates.json", """{ "tariffRsPerKwh": 8 }""", null)]
    [InlineData("khardi at new rates.json", null, null)]
    [InlineData("khardi under the norms.json", null, null)]
    public async Task A_file_that_only_its_name_keeps_from_applying_gets_a_warning(
        string name,
        string? content,
        string? advised
    )
    {
        using var rig = await Rig.StartAsync();
        rig.Put($"mh/{name}", content ?? OnePipe.Json());

        var status = await rig.UploadAsync(Upload, OnePipe.Json());

        var warnings = rig.Result(status).Diagnostics.Where(found => found.Code == "file-not-used").ToList();
        Assert.Equal((100_000, advised is null ? 0 : 1), (status.Cost.TotalRs, warnings.Count));
        Assert.All(warnings, found => Assert.Contains($"rename it to {advised}", found.Message));
    }

    private static string PricedAt(int rupeesPerMetre) => Samples.Rates(rupeesPerMetre);
}
