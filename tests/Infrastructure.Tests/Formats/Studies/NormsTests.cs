using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Studies;

public class NormsTests
{
    private const string WholeTanks =
        """{ "tanks": { "secondarySupplyHours": 6, "capacityFactor": 0.5, "models": """
        + """[{ "capacityL": 5e5, "heightM": 12, "costRs": 3e6 }] } }""";

    private static readonly Scheme Gravity = Samples.Valley with { Tanks = null, Pumps = null };

    [Fact]
    public void Norms_change_every_format_alike_and_say_what_they_changed()
    {
        const string norms =
            """{ "name": "State norms", "Minor_Loss_Percent": "10 %", "tanks": { "waterDepthM": 3 } }""";
        var expected = Samples.Valley with
        {
            MinorLossPercent = 10,
            Tanks = Samples.Valley.Tanks with { WaterDepthM = 3 },
        };

        Assert.All([Bytes(Samples.Xml), Bytes(Samples.Json), Samples.Xlsx], file =>
        {
            var reading = Read(file, norms);

            Assert.Equal(Samples.JsonOf(expected), Samples.JsonOf(reading.Scheme));
            Assert.Equal(
                ["Minor loss allowance from 0% to 10%", "Depth of water in tanks from 0 m to 3 m"],
                reading.NormsChanges
            );
        });
    }

    [Fact]
    public void Settings_for_tanks_give_none_to_a_scheme_without()
    {
        var reading = Read(Bytes(Samples.JsonOf(Gravity)), """{ "tanks": { "waterDepthM": 3 } }""");

        Assert.Null(reading.Scheme.Tanks);
        Assert.Contains(reading.Diagnostics, found =>
            found is { Code: "norms-not-used", Location: "norms.json, line 1, tanks" }
        );
    }

    [Fact]
    public void A_whole_block_is_added_where_the_file_is_silent_and_stays_off_where_it_says_no()
    {
        var saysNo = Read(Samples.WorkbookOf(Gravity).Bytes, WholeTanks).Scheme.Tanks;

        Assert.NotNull(Read(Bytes(Samples.JsonOf(Gravity)), WholeTanks).Scheme.TanksInUse());
        Assert.Equal((false, 1), (saysNo.Enabled, saysNo.Models.Count));
    }

    [Fact]
    public void A_file_may_leave_out_what_its_norms_and_rates_give()
    {
        const string norms = """{ "limits": { "minPressureM": 9, "maxHeadlossMPerKm": 30 } }""";
        var bare = SchemeSheets.EditedWorkbook.Save(sheet =>
        {
            sheet.Rows(37, 42).Clear();
            sheet.Cells("D9,D12,D63").Clear();
        });

        var scheme = Read(bare, norms, "Pump cost,44500\nDiameter,Cost\n97.1,460").Scheme;

        Assert.Equal(
            (9, 30, 44_500),
            (scheme.Limits.MinPressureM, scheme.Limits.MaxHeadlossMPerKm, scheme.Pumps.CapitalCostRsPerKw)
        );
        Assert.Equal(97.1, Assert.Single(scheme.Catalogue).DiameterMm);
        Assert.Contains(Read(bare, "{}").Diagnostics, found => found.Code == "value-missing");
    }

    [Theory]
    [InlineData("\"minorLossPercnt\": 10", "unknown-name", "minorLossPercnt")]
    [InlineData("\"pipework\": { \"classStepM\": 0 }", "number-out-of-range", "pipework.classStepM")]
    [InlineData("\"limits\": { \"minPressureM\": null }", "change-unusable", "limits.minPressureM")]
    [InlineData("\"tanks\": { \"minHeightM\": 9, \"maxHeightM\": 6 }", "minimum-above-maximum", "tanks.minHeightM")]
    [InlineData("\"pressureBreaks\": [{ \"name\": \"BPT\" }]", "change-unusable", "pressureBreaks[0]")]
    [InlineData(
        "\"catalogue\": [{ \"diameterMm\": 97, \"costRsPerM\": -1 }]",
        "number-out-of-range",
        "catalogue[0].costRsPerM"
    )]
    [InlineData("\"formatVersion\": 2", "newer-format", "formatVersion")]
    public void Faulty_norms_are_refused_at_their_line(string keys, string code, string path)
    {
        var reading = NormsReader.Read(new MemoryStream(Bytes($"{{\n{keys} }}")));

        Assert.Null(reading.Norms);
        var error = Assert.Single(reading.Diagnostics);
        Assert.Equal((code, $"line 2, {path}"), (error.Code, error.Location));
    }

    [Fact]
    public void A_clash_with_the_scheme_is_placed_in_the_norms()
    {
        var reading = Read(Bytes(Samples.Xml), """{ "tanks": { "minHeightM": 40 } }""");

        Assert.Null(reading.Scheme);
        Assert.Equal(
            ("minimum-above-maximum", "norms.json, line 1, tanks.minHeightM"),
            (reading.Diagnostics[0].Code, reading.Diagnostics[0].Location)
        );
    }

    [Theory]
    [InlineData("keep", true, false)]
    [InlineData("reinforce", true, true)]
    [InlineData("replace", false, false)]
    public void Existing_pipes_are_kept_reinforced_or_replaced(string rule, bool exists, bool mayBeDoubled)
    {
        var links = Gravity.Links.Select(link => link with { ExistingDiameterMm = 100, ParallelAllowed = false });
        var file = Bytes(Samples.JsonOf(Gravity with { Links = [.. links] }));

        var reading = Read(file, $$"""{ "pipework": { "existingPipes": "{{rule}}" } }""");

        Assert.All(reading.Scheme.Links, link =>
            Assert.Equal((exists, mayBeDoubled), (link.ExistingDiameterMm is not null, link.ParallelAllowed))
        );
        Assert.All(reading.AsWritten.Links, link => Assert.Equal(100, link.ExistingDiameterMm));
    }

    [Fact]
    public void Outside_diameters_draw_a_warning_unless_the_rates_replace_them()
    {
        string[] Codes(string rates) =>
            [.. Read(Bytes(Samples.Xml), "{}", rates).Diagnostics.Select(found => found.Code)];

        Assert.Equal(["diameters-look-outside"], Codes("Tariff,8"));
        Assert.Empty(Codes("Name,Cost\nPE100 110 PN10,460"));
    }

    [Fact]
    public void The_buildable_example_is_designed_with_classes_and_without_a_warning()
    {
        var (norms, rates) = (Example("norms.json"), Example("rates.csv"));
        var reading = Read(Bytes(Example("ridge-villages.json")), norms, rates);
        var priced = RatesReader.Read(new MemoryStream(Bytes(rates))).Rates.Apply(reading.Scheme);
        var result = Designs.Of(priced.Scheme);

        Assert.Empty(reading.Diagnostics.Concat(priced.Diagnostics));
        Assert.DoesNotContain(result.Diagnostics, found => found.Severity > Severity.Note);
        Assert.Equal(ResultStatus.Optimal, result.Status);
        Assert.All(result.Links.SelectMany(link => link.Segments), segment => Assert.NotNull(segment.RatingM));
        Assert.Contains(result.Links, link => link.Breaks.Count > 0);
        Assert.Contains(result.Links, link => link.Pump is not null);

        static string Example(string name) => File.ReadAllText(Repository.PathOf("examples", "buildable", name));
    }

    [Theory]
    [InlineData("khardi")]
    [InlineData("shahpur")]
    [InlineData("mokhada")]
    public void A_real_scheme_under_the_reference_norms_has_the_cost_of_its_buildable_twin(string name)
    {
        var norms = File.ReadAllText(ReferenceNetworks.PathOf("buildable/norms.example.json"));
        var underNorms = Read(File.ReadAllBytes(ReferenceNetworks.PathOf($"paper/{name}-pumps.xml")), norms);
        var twin = Read(File.ReadAllBytes(ReferenceNetworks.PathOf($"buildable/{name}.json")), "{}");

        Assert.Empty(underNorms.Diagnostics);
        var expectedRs = Designs.Of(twin.Scheme).Cost.TotalRs;
        Assert.Equal(
            expectedRs,
            Designs.Of(underNorms.Scheme).Cost.TotalRs,
            expectedRs * ReferenceNetworks.RelativeTolerance
        );
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static SchemeReading Read(byte[] file, string norms, string rates = null)
    {
        var ofNorms = NormsReader.Read(new MemoryStream(Bytes(norms)));
        var ofRates = rates is null ? null : RatesReader.Read(new MemoryStream(Bytes(rates)));
        Assert.Empty(ofNorms.Diagnostics.Concat(ofRates?.Diagnostics ?? []));
        var companions = new SchemeCompanions { Norms = ofNorms.Norms, Rates = ofRates?.Rates };
        return SchemeReader.Read(new MemoryStream(file), companions, TestContext.Current.CancellationToken);
    }
}
