using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Inputs;

public sealed class RatesTests
{
    [Theory]
    [InlineData("line.json", null, 100_000)]
    [InlineData("mh/line.json", "mh/rates.json", 200_000)]
    [InlineData("mh/pune/haveli/line.json", "mh/rates.json", 200_000)]
    [InlineData("mh/thane/khardi/line.json", "mh/thane/Rates.CSV", 300_000)]
    [InlineData("mh-old/line.json", null, 100_000)]
    public async Task The_nearest_rates_price_a_scheme_and_its_result_names_them(
        string path,
        string? rates,
        double costRs
    )
    {
        using var rig = await Rig.StartAsync();
        rig.Put("mh/rates.json", Samples.Rates(200));
        rig.Put("mh/rates.pdf", "%PDF-1.7");
        rig.Put("mh/pune/rates.json.bak", Samples.Rates(900));
        rig.Put("mh/pune/rates.old/rates.json", Samples.Rates(900));
        rig.Put("mh/thane/Rates.CSV", "Diameter (mm),Cost (Rs/m)\n90,300\n");

        var status = await rig.UploadAsync(path, OnePipe.Json());

        Assert.Equal((rates, rates, costRs), (status.Rates, rig.Result(status).Rates, status.Cost?.TotalRs));
    }

    [Fact]
    public async Task A_sound_rates_file_is_accepted()
    {
        using var rig = await Rig.StartAsync();

        var status = await rig.UploadAsync("mh/rates.json", Samples.Rates(200));

        Assert.Equal((RunState.Accepted, null), (status.State, status.Rates));
        Assert.Equal(Samples.Rates(200), File.ReadAllText(rig.PathIn(status, "input/rates.json")));
    }

    [Theory]
    [InlineData("rates.json", """{ "catalogue": [{ "diameterMm": 90, "costRsPerM": -5 }] }""")]
    [InlineData("rates.json", "")]
    [InlineData("rates.pdf", "%PDF-1.7")]
    public async Task A_bad_rates_file_stops_its_schemes_and_nothing_falls_back_to_older_prices(
        string name,
        string content
    )
    {
        using var rig = await Rig.StartAsync();
        rig.Put("rates.json", Samples.Rates(200));

        var own = await rig.UploadAsync($"mh/{name}", content);
        var status = await rig.UploadAsync("mh/line.json", OnePipe.Json());

        Assert.Equal(
            (RunState.Invalid, RunState.Invalid, "rates-unusable"),
            (own.State, status.State, status.Diagnostics[0].Code)
        );
        Assert.Contains($"mh/{name}", status.Reason);
        Assert.Contains(status.Diagnostics, found => found.Message == own.Reason);
    }

    [Fact]
    public async Task Two_rates_files_in_a_folder_stop_its_schemes_until_they_are_gone()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("mh/rates.csv", "Diameter (mm),Cost (Rs/m)\n90,300\n");

        var own = await rig.UploadAsync("mh/rates.json", Samples.Rates(200));
        var status = await rig.UploadAsync("mh/thane/line.json", OnePipe.Json());

        Assert.Equal(["rates-ambiguous", "rates-ambiguous"], [own.Diagnostics[0].Code, status.Diagnostics[0].Code]);
        Assert.Contains("rates.csv and rates.json", status.Reason);
        Assert.True((await rig.PortfolioAsync("mh/thane")).Rows[0].Skipped);

        Array.ForEach(["mh/rates.csv", "mh/rates.json"], rig.Delete);
        Assert.Equal(100_000, Assert.Single((await rig.PortfolioAsync()).Rows).CostRs);
    }
}
