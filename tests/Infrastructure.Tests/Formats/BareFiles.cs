using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

/// <summary>Reads maps and EPANET files, which need norms and rates beside them.</summary>
internal static class BareFiles
{
    private static readonly Core.Studies.Rates Prices = new()
    {
        Catalogue = [new() { DiameterMm = 80, CostRsPerM = 300 }, new() { DiameterMm = 150, CostRsPerM = 900 }],
        TankCosts =
        [
            new()
            {
                MinCapacityL = 0,
                MaxCapacityL = 1e7,
                BaseCostRs = 200_000,
                UnitCostRsPerL = 10,
            },
        ],
        PumpCapitalCostRsPerKw = 30_000,
        TariffRsPerKwh = 7,
    };

    /// <param name="settings">What the norms hold besides a minimum pressure, without the outer braces.</param>
    /// <param name="terrain">The name of a fixture.</param>
    public static SchemeCompanions Companions(string settings = "", string terrain = null) =>
        new()
        {
            Norms = NormsOf($$"""{ "limits": { "minPressureM": 7 }, {{settings}} }"""),
            Rates = Prices,
            OpenTerrain = terrain is null ? null : () => File.OpenRead(FixturePath("terrain", $"{terrain}.tif")),
        };

    public static Norms NormsOf(string json)
    {
        var reading = NormsReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)));
        Assert.True(reading.Norms is not null, string.Join('\n', reading.Diagnostics));
        return reading.Norms;
    }

    public static string FixturePath(params string[] parts) =>
        Repository.PathOf(["tests", "Infrastructure.Tests", "Formats", "Fixtures", .. parts]);

    public static SchemeReading Read(string text, string settings = "", string terrain = null) =>
        Read(Encoding.UTF8.GetBytes(text), Companions(settings, terrain));

    public static SchemeReading Read(byte[] bytes, SchemeCompanions companions) =>
        SchemeReader.Read(new MemoryStream(bytes), companions, TestContext.Current.CancellationToken);

    /// <summary>The scheme of a reading that has no error, whatever else it has.</summary>
    public static Scheme Accepted(this SchemeReading reading)
    {
        Assert.True(reading.Scheme is not null, string.Join('\n', reading.Diagnostics));
        return reading.Scheme;
    }

    /// <summary>The findings of one code, a line each. There must be some.</summary>
    public static string Said(this SchemeReading reading, string code)
    {
        var found = reading.Diagnostics.Where(diagnostic => diagnostic.Code == code).ToList();
        Assert.True(found.Count > 0, $"Expected {code} but found:\n{string.Join('\n', reading.Diagnostics)}");
        Assert.Equal(reading.Diagnostics.HasErrors(), reading.Scheme is null);
        return string.Join('\n', found.Select(diagnostic => $"{diagnostic.Location}: {diagnostic.Message}"));
    }

    public static Node Node(this Scheme scheme, string id) => scheme.Nodes.Single(node => node.Id == id);

    public static Link Link(this Scheme scheme, string id) => scheme.Links.Single(link => link.Id == id);
}
