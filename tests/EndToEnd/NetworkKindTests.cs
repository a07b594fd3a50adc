using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;

namespace WaterOpt.EndToEnd;

/// <summary>
/// Networks that need the files beside them, or another solver than a plain tree's, come back designed.
/// </summary>
public sealed class NetworkKindTests(SharedSite shared)
{
    private readonly Site _site = shared.Site;

    [Theory]
    [InlineData("khardi")]
    [InlineData("shahpur")]
    [InlineData("mokhada")]
    public async Task An_untouched_reference_network_under_a_state_s_norms_costs_the_least_that_is_buildable(
        string name
    )
    {
        var row = File.ReadLines(ReferenceNetworks.PathOf("buildable/least-costs.csv"))
            .Select(line => line.Split(','))
            .Single(cells => cells[0] == $"{name}.json");
        var leastRs = double.Parse(row[1], CultureInfo.InvariantCulture);
        await _site.UploadAsync($"norms-{name}/norms.json", Reference("buildable/norms.example.json"));

        var status = await _site.RunAsync($"norms-{name}/district/{name}.xml", Reference($"paper/{name}-pumps.xml"));

        Assert.True(status.State == RunState.Optimal, status.Reason);
        Assert.Equal(leastRs, status.Cost.TotalRs, leastRs * ReferenceNetworks.RelativeTolerance);
        Assert.Equal($"norms-{name}/norms.json", (await _site.ReadAsync<DesignResult>(status, "result.json")).Norms);
    }

    [Fact]
    public async Task A_looped_scheme_comes_back_designed()
    {
        var closing = new Link
        {
            Id = "5",
            From = "3",
            To = "5",
            LengthM = 1000,
        };
        var ring = Samples.Small with { Links = [.. Samples.Small.Links, closing] };

        var result = await DesignedAsync("looped/ring.json", ring.Bytes(), ring);

        Assert.NotNull(result.Loops);
        Assert.Equal(5, result.Links.Count);
    }

    [Fact]
    public async Task An_EPANET_file_is_designed_with_the_limits_and_prices_of_its_norms()
    {
        var norms = """
            {
              "supplyHours": 24,
              "limits": { "minPressureM": 12 },
              "pipework": { "existingPipes": "replace" },
              "catalogue": [{ "diameterMm": 50, "costRsPerM": 148 }, { "diameterMm": 100, "costRsPerM": 480 }]
            }
            """.Bytes();
        var network = """
            [JUNCTIONS]
            A 560 2
            B 565 3
            [RESERVOIRS]
            R 596
            [PIPES]
            1 R A 1800 150 140
            2 A B 1200 150 140
            [OPTIONS]
            Units LPS
            Headloss H-W
            [END]
            """.Bytes();
        await _site.UploadAsync("epanet/norms.json", norms);
        var scheme = Read(network, new SchemeCompanions { Norms = NormsOf(norms) });

        var result = await DesignedAsync("epanet/two-villages.inp", network, scheme);

        // The cheapest design spends all the head that the norms leave it.
        Assert.Equal(12, result.Nodes.Single(node => node.Id == "B").PressureM, tolerance: 1e-3);
    }

    [Fact]
    public async Task The_example_road_map_is_designed_over_its_terrain()
    {
        static byte[] Example(string name) => Samples.Example($"road-map/{name}");
        foreach (var name in new[] { "norms.json", "rates.json", "terrain.tif" })
        {
            await _site.UploadAsync($"survey/{name}", Example(name));
        }

        var companions = new SchemeCompanions
        {
            Norms = NormsOf(Example("norms.json")),
            Rates = RatesReader.Read(new MemoryStream(Example("rates.json"))).Rates,
            OpenTerrain = () => new MemoryStream(Example("terrain.tif")),
        };
        var scheme = companions.Rates.Apply(Read(Example("roads.kml"), companions)).Scheme;

        var result = await DesignedAsync("survey/block/roads.kml", Example("roads.kml"), scheme);

        Assert.NotEmpty(result.UnusedLinks);
        var status = await _site.StatusAsync("survey/block/roads.kml");
        Assert.Equal("survey/terrain.tif", Assert.Single(status.Inputs, input => input.Role == InputRole.Terrain).Path);
        Assert.Contains("design.kml", status.Files);
    }

    private static byte[] Reference(string name) => File.ReadAllBytes(ReferenceNetworks.PathOf(name));

    private static Core.Studies.Norms NormsOf(byte[] content) => NormsReader.Read(new MemoryStream(content)).Norms;

    private static Scheme Read(byte[] content, SchemeCompanions companions)
    {
        var reading = SchemeReader.Read(new MemoryStream(content), companions, Wait.Token);
        Assert.True(reading.Scheme is not null, string.Join('\n', reading.Diagnostics));
        return reading.Scheme;
    }

    private async Task<DesignResult> DesignedAsync(string path, byte[] content, Scheme scheme)
    {
        var status = await _site.RunAsync(path, content);
        Assert.True(status.State is RunState.Optimal or RunState.Feasible, $"{status.State}: {status.Reason}");
        Assert.DoesNotContain(status.Diagnostics, found => found.Code == "step-failed");
        var result = await _site.ReadAsync<DesignResult>(status, "result.json");
        Samples.AssertVerified(scheme, result, status.Cost.TotalRs);
        return result;
    }
}
