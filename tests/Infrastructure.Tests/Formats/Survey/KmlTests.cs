using System.Text;
using static WaterOpt.Infrastructure.Tests.Formats.Survey.Sketch;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

public class KmlTests
{
    private static readonly string Main = Line("Main", (0, 0), (500, 0), (1000, 0));
    private static readonly string Plain = Kml(Source, Point("A", 1000, 0), Main);

    [Theory]
    [InlineData("Population: 1,25,000", 125_000)]
    [InlineData("Head office of the panchayat; pop. 850", 850)]
    [InlineData("Total population = 850, households 170", 850)]
    [InlineData("Population - 850", 850)]
    [InlineData("Population (2011):- 850.", 850)]
    [InlineData("लोकसंख्या: ८५०", 850)]
    [InlineData("<b>Population</b>: 850<br/>Source: census", 850)]
    [InlineData("<![CDATA[<p>Old village</p><div>POP2011&nbsp;= 850</div>]]>", 850)]
    [InlineData(
        "<![CDATA[<table><tr>\n<td>TOT_P</td>\n<td>850</td></tr><tr><td>Z</td><td>&lt;Null&gt;</td></tr>]]>",
        850
    )]
    [InlineData(
        "</description><ExtendedData><Data name='Pop'><value>850</value></Data></ExtendedData><description>",
        850
    )]
    [InlineData("</description><SchemaData><SimpleData name='people'>850</SimpleData></SchemaData><description>", 850)]
    public void A_population_is_found_as_people_and_programs_write_it(string description, double people) =>
        Assert.Equal(people, BareFiles.Read(Plain.With("population: 500", description)).Accepted().Nodes[0].Population);

    [Fact]
    public void A_point_may_give_its_demand_level_and_pressure()
    {
        var text = Plain.With("population: 500", "Demand (L/s): 1.5\nRL 512.25 m\nMin. pressure: 12");
        var node = BareFiles.Read(text).Clean().Nodes[0];

        Assert.Equal((1.5, 512.25, 12), (node.DemandLps, node.ElevationM, node.MinPressureM));
    }

    [Theory]
    [InlineData("population: 500", "populaton: 500", "unknown-name", "name it \"population\"")]
    [InlineData("population: 500", "demand_m3d: 50", "unknown-name", "in L/s")]
    [InlineData("population: 500", "demand (kld): 50", "wrong-unit", "L/s")]
    [InlineData("population: 500", "demand: 50 lpm", "wrong-unit", "L/s")]
    [InlineData("population: 500", "population: 1,250", "number-ambiguous", "1,250")]
    [InlineData("population: 500", "population: about 500", "value-unreadable", "about 500")]
    [InlineData("population: 500", "pop 2011: 500; pop 2041: 700", "repeated-name", "pop 2041")]
    [InlineData("population: 500", "", "value-missing", "No point draws")]
    [InlineData("<name>Source", "<name>Well", "value-missing", "No point is the source")]
    [InlineData(",500", ",0", "value-missing", "terrain.tif")]
    [InlineData("<Point><coordinates>73.402", "<Point><coordinates>473.402", "coordinates-unknown", "EPSG:4326")]
    [InlineData("<Point><coordinates>73.402", "<Point><coordinates>73,402", "file-damaged", "points for decimals")]
    [InlineData("<LineString><coordinates>73.402", "<LineString><coordinates>37.402", "survey-unconnected", "500 km")]
    [InlineData("<kml", "<!DOCTYPE kml [<!ENTITY place 'A'>]><kml", "xml-doctype", "never read")]
    public void A_slip_is_refused_with_its_remedy(string old, string changed, string code, string words)
    {
        var reading = BareFiles.Read(Plain.With(old, changed));

        Assert.Contains(words, reading.Said(code));
        Assert.Null(reading.Scheme);
    }

    [Theory]
    [InlineData("SOURCE", "")]
    [InlineData("Spring source", "")]
    [InlineData("Spring", "Source")]
    [InlineData("Spring", "type: Source")]
    [InlineData("Spring", "source = yes")]
    public void The_source_is_named_or_marked(string name, string description) =>
        Assert.Equal(
            name,
            BareFiles.Read(Kml(Point(name, 0, 0, description), Point("A", 1000, 0), Main)).Accepted().Source.Id
        );

    [Fact]
    public void A_second_source_is_one_only_if_it_is_plainly_called_so()
    {
        var (other, junction) = (Point("Source 2", 500, 0, "head: 550"), Point("Source road", 500, 0, ""));

        Assert.Equal(550, Assert.Single(Read(Point("A", 1000, 0), Main, other).Accepted().OtherSources).HeadM);
        Assert.Contains("gets no water", Read(Point("A", 1000, 0), Main, junction).Said("survey-doubtful"));
    }

    [Fact]
    public void The_head_is_the_sources_own_or_the_norms_or_its_ground()
    {
        const string Norms = """ "source": { "headM": 540 } """;
        var headless = Plain.With("head: 560", "");

        Assert.Equal(560, BareFiles.Read(Plain, Norms).Clean().Source.HeadM);
        Assert.Equal(540, BareFiles.Read(headless, Norms).Clean().Source.HeadM);
        Assert.Equal(500, BareFiles.Read(headless).Accepted().Source.HeadM);
        Assert.Contains("ground level", BareFiles.Read(headless).Said("survey-doubtful"));
    }

    [Fact]
    public void Levels_come_from_the_coordinates_and_from_the_terrain_where_they_are_zero()
    {
        var humped = Plain.With(Main, Main.With("500 73.411", "530 73.411"));
        var own = BareFiles.Read(humped, terrain: "not there").Clean();
        var flat = BareFiles
            .Read(Plain.With(",500", ",0").With("560", "700"), terrain: "int16-strips")
            .Clean("terrain-used");

        Assert.Equal(
            (500, 530),
            (Math.Round(own.Links[0].Profile.Single().ChainageM), own.Links[0].Profile[0].ElevationM)
        );
        Assert.Equal(500 + (3 * 1.5) + (7 * 14.5), flat.Source.ElevationM);
        Assert.Equal(500 + (3 * 10) + (7 * 14.5) + 60, flat.Links[0].Profile.Max(point => point.ElevationM), 0.01);
    }

    [Fact]
    public void A_height_above_the_ground_is_no_level()
    {
        var raised = Point("A", 1000, 0)
            .With(",500", ",12")
            .With("<Point>", "<Point><altitudeMode>relativeToGround</altitudeMode>");

        Assert.Equal(500, Read(raised, Main).Clean().Nodes[0].ElevationM);
    }

    [Fact]
    public void A_line_may_be_an_existing_pipe()
    {
        var laid = Main.With("</name>", "</name><description>Existing diameter: 90 mm; parallel: yes</description>");
        var link = Read(Point("A", 1000, 0), laid).Clean().Links[0];

        Assert.Equal((90, true), (link.ExistingDiameterMm, link.ParallelAllowed));
    }

    [Fact]
    public void Links_and_areas_are_named_and_left_alone()
    {
        var reading = Read(
            Point("A", 1000, 0),
            Main.With(",", ", ").With("<LineString>", "<LineString><gx:drawOrder>1</gx:drawOrder>"),
            "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>",
            "<Placemark><name>Lake</name><Polygon>"
                + "<LinearRing><coordinates>1,1</coordinates></LinearRing></Polygon></Placemark>"
        );

        Assert.Matches("(?s)never followed.*\"Lake\" is neither", reading.Said("survey-left-out"));
        Assert.Equal(["Source>A 1000"], reading.Pipes());
    }

    [Fact]
    public void A_map_past_the_limits_is_refused()
    {
        var endless = Plain.With("<LineString><coordinates>", "<LineString><coordinates>" + Times("1,1 ", 1_000_000));
        var deep = Kml(Times("<Folder>", 40), Times("</Folder>", 40));

        Assert.Contains("1,000,000 positions", BareFiles.Read(endless).Refused("file-too-large"));
        Assert.Contains("32 levels", BareFiles.Read(deep).Refused("file-too-deep"));

        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
    }

    [Fact]
    public void A_kmz_may_keep_its_layers_in_files_of_their_own()
    {
        var index = Kml(Source, "<NetworkLink><Link><href>layers/roads.kml</href></Link></NetworkLink>");
        var kmz = RoadMap.Zip(
            new()
            {
                ["doc.kml"] = Encoding.UTF8.GetBytes(index),
                ["layers/roads.kml"] = Encoding.UTF8.GetBytes(Kml(Point("A", 1000, 0), Main)),
            }
        );

        Assert.Equal("Main", Assert.Single(BareFiles.Read(kmz, BareFiles.Companions()).Clean().Links).Id);
    }

    [Fact]
    public void A_kmz_is_its_kml_unless_it_unpacks_past_the_limit()
    {
        var kmz = RoadMap.Zip(new() { ["doc.kml"] = Encoding.UTF8.GetBytes(Plain), ["__MACOSX/._doc.kml"] = [0, 5] });
        var swollen = RoadMap.Zip(new() { ["doc.kml"] = new byte[Infrastructure.Formats.SchemeReader.MaxBytes + 1] });

        Assert.Equal(["Source>A 1000"], BareFiles.Read(kmz, BareFiles.Companions()).Pipes());
        Assert.Contains("128 MB", BareFiles.Read(swollen, BareFiles.Companions()).Refused("file-too-large"));
    }
}
