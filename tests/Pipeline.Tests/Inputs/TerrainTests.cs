using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Inputs;

public sealed class TerrainTests
{
    private const string Terrain = "mh/terrain.tif";

    [Fact]
    public async Task An_uploaded_terrain_is_checked_and_never_copied()
    {
        using var rig = await Rig.StartAsync();
        var broken = await rig.UploadAsync(Terrain, "not a picture");
        PutExample(rig, "terrain.tif");

        await rig.Notify(Terrain);

        Assert.Equal((RunState.Invalid, RunState.Accepted), (broken.State, rig.Status(Terrain).State));
        Assert.DoesNotContain(rig.Reports.Writes, path => path.EndsWith("input/terrain.tif", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_terrain_replaced_after_the_snapshot_stops_only_a_scheme_that_needs_it()
    {
        using var rig = await Rig.StartAsync();
        Array.ForEach(["terrain.tif", "roads.kml", "norms.json", "rates.json"], name => PutExample(rig, name));
        rig.Put("terrain.tif", "never read");
        rig.AroundStep = (name, _, run) =>
        {
            foreach (var terrain in name == Activities.DesignWhole ? new[] { Terrain, "terrain.tif" } : [])
            {
                File.AppendAllText(Path.Join(rig.Networks.Root, terrain), " ");
            }

            return run();
        };

        await rig.Notify("mh/roads.kml");
        var typed = await rig.UploadAsync("line.json", OnePipe.Json());

        Assert.Equal((RunState.Invalid, RunState.Optimal), (rig.Status("mh/roads.kml").State, typed.State));
        Assert.Contains(rig.Status("mh/roads.kml").Diagnostics, found => found.Code == "terrain-changed");
    }

    private static void PutExample(Rig rig, string name)
    {
        var folder = Directory.CreateDirectory(Path.Join(rig.Networks.Root, "mh")).FullName;
        File.Copy(Repository.PathOf("examples", "road-map", name), Path.Join(folder, name), overwrite: true);
    }
}
