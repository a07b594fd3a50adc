using System.Runtime.Loader;
using System.Text;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

public class GisFormatTests
{
    private const string InUtm = """
        { "features": [
            { "properties": { "id": 1, "Type": "source", "head": 600, "lanes": 2 },
              "geometry": { "type": "Point", "coordinates": [500000, 2000000, 590] } },
            { "properties": { "id": 7, "name": "वाडी", "population": "850", "source": "census" },
              "geometry": { "type": "MultiPoint", "coordinates": [[500000, 2000999.6]] } },
            { "properties": null,
              "geometry": { "type": "MultiLineString",
                "coordinates": [[[500000, 2000000, 590], [500000, 2000999.6, 550]]] } }],
          "type": "FeatureCollection",
          "crs": { "type": "name", "properties": { "name": "urn:ogc:def:crs:EPSG::32643" } } }
        """;

    [Fact]
    public void GeoJson_may_name_its_system_and_its_lengths_are_those_on_the_ground()
    {
        var reading = BareFiles.Read(InUtm);
        var node = Assert.Single(reading.Accepted().Nodes);

        Assert.Equal(["1>7 1000"], reading.Pipes());
        Assert.Equal(("वाडी", 850, 550), (node.Name, node.Population, node.ElevationM));
        Assert.Equal(75, node.Position.Longitude, 7);
        Assert.Contains("\"lanes\"", reading.Said("survey-reading"));
    }

    [Theory]
    [InlineData("32643", "3857", "coordinates-unknown", "EPSG:3857")]
    [InlineData("\"crs\"", "\"system\"", "coordinates-unknown", "feature 1: The position 500000, 2000000")]
    [InlineData("2000999.6]]", "2000999.6], [500900, 2000000]]", "value-unreadable", "several positions")]
    [InlineData("[500000, 2000000, 590] }", "\"here\" }", "file-damaged", "feature 1")]
    [InlineData("\"lanes\": 2", "\"lanes\" 2", "file-damaged", "line 2")]
    public void Faulty_GeoJson_is_refused_where_it_is_faulty(string old, string changed, string code, string words) =>
        Assert.Contains(words, BareFiles.Read(InUtm.With(old, changed)).Said(code));

    [Theory]
    [InlineData("villages.dbf", "value-missing", "villages.shp: The shapefile's .dbf")]
    [InlineData("roads.shp", "value-missing", "no lines")]
    [InlineData("roads.prj", "coordinates-unknown", "roads.shp, record 1")]
    public void A_shapefile_that_lacks_a_part_says_which(string part, string code, string words)
    {
        var parts = RoadMap.ShapefileParts();
        Assert.True(parts.Remove(part));

        Assert.Contains(words, BareFiles.Read(RoadMap.Zip(parts), RoadMap.Companions).Said(code));
    }

    [Theory]
    [InlineData(104)]
    [InlineData(146)]
    [InlineData(150)]
    [InlineData(154)]
    public void A_wrong_count_in_a_shapefile_is_refused_before_memory_is_spent_on_it(int offset)
    {
        var (parts, companions) = (RoadMap.ShapefileParts(), RoadMap.Companions);
        parts["roads.shp"][offset] = 0x20;
        var zip = RoadMap.Zip(parts);
        var before = GC.GetAllocatedBytesForCurrentThread();

        BareFiles.Read(zip, companions).Refused("file-damaged at roads.shp");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Theory]
    [InlineData("UTF-8", 65001, "Bórpad")]
    [InlineData("", 65001, "Bórpad")]
    [InlineData("1251", 1251, "Борпада")]
    [InlineData("", 1252, "Bórpada")]
    public void A_shapefiles_names_are_in_its_code_page(string stated, int codePage, string name)
    {
        var parts = RoadMap.ShapefileParts();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        encoding.GetBytes(name).CopyTo(parts["villages.dbf"], parts["villages.dbf"].AsSpan().IndexOf("Borpada"u8));
        parts["villages.cpg"] = Encoding.ASCII.GetBytes(stated);

        Assert.Equal(910, BareFiles.Read(RoadMap.Zip(parts), RoadMap.Companions).Accepted().Node(name).Population);
    }

    [Fact]
    public void The_map_libraries_load_only_for_a_map()
    {
        var libraries = new RecordingContext();
        var reader = libraries
            .LoadFromAssemblyPath(typeof(SchemeReader).Assembly.Location)
            .GetType(typeof(SchemeReader).FullName);
        var read = reader.GetMethod(nameof(SchemeReader.Read), [typeof(Stream), typeof(CancellationToken)]);
        void Read(byte[] bytes) => read.Invoke(null, [new MemoryStream(bytes), CancellationToken.None]);

        string[] texts = [Samples.Json, Samples.Xml, Epanet.EpanetReaderTests.Valley];
        Array.ForEach([Samples.Xlsx, .. texts.Select(Encoding.UTF8.GetBytes)], Read);
        Assert.DoesNotContain(libraries.Asked, name => name.Contains("Topology") || name.Contains("Tiff"));
        Read(Encoding.UTF8.GetBytes(RoadMap.Kml));
        Assert.Contains("NetTopologySuite", libraries.Asked);
    }

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public List<string> Asked { get; } = [];

        protected override System.Reflection.Assembly Load(System.Reflection.AssemblyName name)
        {
            Asked.Add(name.Name);
            return null;
        }
    }
}
