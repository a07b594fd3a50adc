using System.IO.Compression;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

/// <summary>The example road map, and its copies as GDAL wrote them: GeoJSON, and shapefiles in UTM.</summary>
internal static class RoadMap
{
    public static string Kml { get; } = File.ReadAllText(PathOf("roads.kml"));

    public static string GeoJson { get; } = File.ReadAllText(BareFiles.FixturePath("maps", "roads.geojson"));

    public static byte[] Shapefiles { get; } = File.ReadAllBytes(BareFiles.FixturePath("maps", "roads-utm.zip"));

    public static SchemeCompanions Companions { get; } =
        new()
        {
            Norms = BareFiles.NormsOf(File.ReadAllText(PathOf("norms.json"))),
            Rates = RatesReader.Read(new MemoryStream(File.ReadAllBytes(PathOf("rates.json")))).Rates,
            OpenTerrain = () => File.OpenRead(PathOf("terrain.tif")),
        };

    public static Dictionary<string, byte[]> ShapefileParts()
    {
        using var zip = new ZipArchive(new MemoryStream(Shapefiles));
        return zip.Entries.ToDictionary(
            entry => entry.Name,
            entry =>
            {
                using var part = entry.Open();
                var bytes = new byte[entry.Length];
                part.ReadExactly(bytes);
                return bytes;
            }
        );
    }

    public static byte[] Zip(Dictionary<string, byte[]> parts)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in parts)
            {
                using var part = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                part.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    private static string PathOf(string name) => Repository.PathOf("examples", "road-map", name);
}
