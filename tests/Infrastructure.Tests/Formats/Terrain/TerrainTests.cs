using System.Text;
using CsCheck;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Terrain;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Terrain;

/// <summary>
/// GDAL wrote the fixtures, all of one ground: 20 by 20 cells of 0.001 degrees from 19.62 N, 73.40 E, at 500 m and 3 m
/// more for each column and 7 m for each row. Column 10 is a ridge of 60 m, and column 15 has no data in row 3.
/// </summary>
public class TerrainTests
{
    private const string Typed = """
        { "source": { "id": "S", "elevationM": 576, "headM": 700,
            "position": { "latitude": 19.6095, "longitude": 73.4025 } },
          "nodes": [{ "id": "V", "elevationM": 621, "demandLps": 2 }],
          "links": [{ "id": "P", "from": "S", "to": "V", "lengthM": 1500, "route": [
            { "latitude": 19.6095, "longitude": 73.4025 }, { "latitude": 19.6095, "longitude": 73.4175 }] }],
          "limits": { "minPressureM": 7 }, "catalogue": [{ "diameterMm": 80, "costRsPerM": 300 }] }
        """;

    [Theory]
    [InlineData("int16-strips")]
    [InlineData("uint16-lzw-predictor")]
    [InlineData("int32-packbits-big-endian")]
    [InlineData("float32-deflate-tiles-predictor")]
    [InlineData("float64-bigtiff")]
    [InlineData("pixel-is-point")]
    [InlineData("scaled")]
    public void Every_way_to_store_the_ground_gives_its_levels(string fixture)
    {
        using var stream = new MemoryStream(BytesOf(fixture));
        using var file = new TiffFile(stream);
        var terrain = new TerrainModel(file);

        Assert.Equal(500, terrain.LevelM(AtCell(0, 0)), 1e-6);
        Assert.Equal(690, terrain.LevelM(AtCell(19.4, 19.4)), 1e-6);
        Assert.Equal(500 + (3 * 15.25) + (7 * 15.5), terrain.LevelM(AtCell(15.25, 15.5)), 1e-6);
        Assert.Equal(500 + (3 * 14) + (7 * 3), terrain.LevelM(AtCell(14.4, 3)), 1e-6);
        Assert.Equal(double.NaN, terrain.LevelM(AtCell(14.6, 3)));
        Assert.Equal(double.NaN, terrain.LevelM(AtCell(-0.6, 3)));
    }

    [Fact]
    public void A_terrain_may_be_in_utm()
    {
        using var stream = new MemoryStream(BytesOf("utm"));
        using var file = new TiffFile(stream);
        var centreOfCellFive = new GeoPoint { Latitude = 19.6130888521119, Longitude = 73.4032462479661 };

        Assert.Equal(550, new TerrainModel(file).LevelM(centreOfCellFive), 1e-3);
    }

    [Fact]
    public void Only_the_strips_that_are_needed_are_read()
    {
        const int StripBytes = 3 * 20 * sizeof(short);
        using var stream = new CountingStream(BytesOf("int16-strips"));
        using var file = new TiffFile(stream);
        var terrain = new TerrainModel(file);
        var headerBytes = stream.BytesRead;

        Assert.Equal(17, terrain.Along([AtCell(1.5, 9.5), AtCell(16.5, 9.5)]).Count(sample => sample.LevelM > 500));
        Assert.Equal(StripBytes, stream.BytesRead - headerBytes);
    }

    [Theory]
    [InlineData("zstd", "terrain-unusable", "DEFLATE")]
    [InlineData("picture", "terrain-unusable", "not ground levels")]
    [InlineData("unplaced", "terrain-unusable", "where on the earth")]
    [InlineData("kalianpur", "coordinates-unknown", "EPSG:24379")]
    public void A_terrain_that_cannot_be_used_says_what_to_do(string fixture, string code, string words)
    {
        Assert.Contains(words, BareFiles.Read(Typed, terrain: fixture).Said(code));
        Assert.Equal(code, Assert.Single(TerrainFile.Check(new MemoryStream(BytesOf(fixture)))).Code);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_typed_route_gets_its_ridge_whichever_way_it_is_drawn(bool isBackwards)
    {
        var text = isBackwards ? Typed.With("4025 }, {", "4175 }, {").With("4175 }] }", "4025 }] }") : Typed;
        var profile = BareFiles.Read(text, terrain: "int16-strips").Clean("terrain-used").Links[0].Profile;

        Assert.Equal(
            [(700, 597), (800, 660), (900, 603)],
            profile.Select(point => (point.ChainageM, point.ElevationM))
        );
    }

    [Theory]
    [InlineData("19.6095, \"longitude\": 73.4175", "19.6095, \"longitude\": 73.4375", "19.60950, 73.43750, off")]
    [InlineData("19.6095", "19.6165", "19.61650, 73.41550, where the terrain has no data")]
    public void A_route_without_ground_is_an_error_that_says_where(string old, string changed, string words) =>
        Assert.Contains(
            words,
            BareFiles.Read(Typed.With(old, changed), terrain: "int16-strips").Said("terrain-no-level")
        );

    [Fact]
    public void A_stated_level_stands_and_is_doubted_if_the_terrain_is_far_from_it()
    {
        var reading = BareFiles.Read(Typed.With("576", "560"), terrain: "int16-strips");

        Assert.Contains("terrain there is at 576 m", reading.Said("terrain-disagrees"));
        Assert.Equal(560, reading.Accepted().Source.ElevationM);
    }

    [Fact]
    public void A_scheme_with_no_use_for_the_terrain_leaves_it_unopened()
    {
        var surveyed = Typed.With("\"route\"", "\"profile\": [], \"route\"");

        Assert.Empty(BareFiles.Read(surveyed, terrain: "not there").Clean().Links[0].Profile);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(200)]
    [InlineData(450)]
    [InlineData(600)]
    public void A_fault_of_storage_is_not_blamed_on_the_terrain(int soundBytes)
    {
        var failing = BareFiles.Companions() with
        {
            OpenTerrain = () => new CountingStream(BytesOf("int16-strips"), soundBytes),
        };

        Assert.Throws<IOException>(() => BareFiles.Read(Encoding.UTF8.GetBytes(Typed), failing));
    }

    [Theory]
    [InlineData("uint16-lzw-predictor")]
    [InlineData("float32-deflate-tiles-predictor")]
    public void A_mutated_terrain_ends_in_a_scheme_or_a_diagnostic(string fixture)
    {
        var (sound, companions) = (BytesOf(fixture), BareFiles.Companions());
        Gen.Int.Check(300, seed =>
        {
            var bytes = MutationTests.Mutated(sound, new Random(seed));
            var mutated = companions with { OpenTerrain = () => new MemoryStream(bytes) };
            MutationTests.AssertSound(BareFiles.Read(Encoding.UTF8.GetBytes(Typed), mutated));
        });
    }

    private static byte[] BytesOf(string fixture) =>
        File.ReadAllBytes(BareFiles.FixturePath("terrain", $"{fixture}.tif"));

    private static GeoPoint AtCell(double column, double row) =>
        new() { Latitude = 19.6195 - (0.001 * row), Longitude = 73.4005 + (0.001 * column) };

    /// <summary>Gives a few bytes at a time, as a blob may, and fails after a number of them.</summary>
    private sealed class CountingStream(byte[] bytes, int failsAfter = int.MaxValue) : MemoryStream(bytes)
    {
        public int BytesRead { get; private set; }

        // A derived MemoryStream reads spans through this too.
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, Math.Min(count, 7));
            BytesRead += read;
            return BytesRead <= failsAfter ? read : throw new IOException("The disk has gone.");
        }
    }
}
