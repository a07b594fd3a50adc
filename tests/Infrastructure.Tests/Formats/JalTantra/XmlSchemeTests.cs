using System.Text.RegularExpressions;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.JalTantra;

namespace WaterOpt.Infrastructure.Tests.Formats.JalTantra;

public class XmlSchemeTests
{
    [Fact]
    public void Every_value_reaches_its_place()
    {
        var scheme = Samples.Valley;

        Assert.Equal(
            ("Valley & ridge", "Café Trust", 12, 140),
            (scheme.Name, scheme.Organization, scheme.SupplyHours, scheme.DefaultRoughness)
        );
        Assert.Equal(
            new Limits
            {
                MinPressureM = 7,
                MinHeadlossMPerKm = 0.01,
                MaxHeadlossMPerKm = 20,
                MaxSpeedMPerS = 2,
                MaxPipePressureM = 120,
            },
            scheme.Limits
        );
        Assert.Equal(
            new Source
            {
                Id = "1",
                Name = "Reservoir",
                ElevationM = 600,
                HeadM = 612.5,
                Position = new() { Latitude = 19.5, Longitude = 73.6 },
            },
            scheme.Source
        );
        Assert.Equal(
            new Node
            {
                Id = "4",
                Name = "Borkhind",
                ElevationM = 552,
                DemandLps = 1.125,
                MinPressureM = 12,
            },
            scheme.Nodes[2]
        );
        Assert.Equal(
            new Link
            {
                Id = "11",
                From = "1",
                To = "2",
                LengthM = 1800,
                ExistingDiameterMm = 100,
                ExistingRoughness = 110,
                ParallelAllowed = true,
            },
            scheme.Links[0] with
            {
                Route = null,
            }
        );
        Assert.Equal(
            [(19.5, 73.6), (19.50685, 73.59985), (19.51234, 73.59)],
            scheme.Links[0].Route.Select(point => (point.Latitude, point.Longitude))
        );
        Assert.Equal(
            new PipeSize
            {
                DiameterMm = 160,
                CostRsPerM = 1190,
                Roughness = 130,
            },
            scheme.Catalogue[3]
        );
        Assert.Equal([new Valve { Link = "14", HeadDropM = 5 }], scheme.Valves);
        Assert.Equivalent(
            new
            {
                SecondarySupplyHours = 6.0,
                CapacityFactor = 0.5,
                MaxHeightM = 18.0,
                AllowAtZeroDemandNodes = true,
                RequiredAt = new[] { "4" },
                ForbiddenAt = new[] { "5", "2" },
            },
            scheme.Tanks
        );
        Assert.Equal(
            new TankCostRow
            {
                MinCapacityL = 125_000,
                MaxCapacityL = 1e7,
                BaseCostRs = 1_840_000,
                UnitCostRsPerL = 6.5,
            },
            scheme.Tanks.Costs[2]
        );
        Assert.Equivalent(
            new
            {
                MinPowerKw = 0.5,
                EfficiencyPercent = 70.0,
                CapitalCostRsPerKw = 38_000.0,
                TariffRsPerKwh = 7.2,
                LifetimeYears = 15,
                DiscountRatePercent = 7.0,
                InflationRatePercent = 4.0,
                ForbiddenOn = new[] { "14" },
            },
            scheme.Pumps
        );
        Assert.Equal([new FixedPump { Link = "15", PowerKw = 1.5 }], scheme.Pumps.Fixed);
    }

    [Theory]
    [InlineData("<node elevation=\"575.0\"", "<node demand=\"0.00\" minPressure=\"\" elevation=\"575.0\"")]
    [InlineData(
        "<pipe endNode=\"3\"",
        "<pipe diameter=\"0\" roughness=\"140\" parallelAllowed=\"false\" endNode=\"3\""
    )]
    [InlineData("<supplyHours>12.0</supplyHours>", "<peakFactor>2</peakFactor>")]
    [InlineData(
        "<supplyHours>12.0</supplyHours>",
        "<general><SUPPLYHOURS>\n<![CDATA[12]]> <!-- a day --></SUPPLYHOURS></general>"
    )]
    [InlineData("nodeID=\"3\"", "NodeId=\" 03 \"")]
    [InlineData("demand=\"2.4\"", "demand=\"2,4\"")]
    [InlineData("\"1840000.0\"", "\"18,40,000\"")]
    [InlineData("<esr_enabled>true", "<esr_enabled>TRUE")]
    [InlineData("<root>", "<root xmlns=\"urn:any\">")]
    [InlineData("<?xml", "\n  <?xml")]
    public void Other_spellings_read_the_same(string clean, string typed) =>
        Samples.Read(Samples.Xml.With(clean, typed)).IsValley();

    [Theory]
    [InlineData("demand=\"2.4\"", "demnad=\"2.4\"", "unknown-name at line 11", "Did you mean \"demand\"?")]
    [InlineData("demand=\"1.6\"", "demnad=\"1.6\"", "unknown-name at line 14", "Did you mean \"demand\"?")]
    [InlineData("<pipe diameter=", "<pipe diametre=", "unknown-name at line 22", "Did you mean \"diameter\"?")]
    [InlineData("demand=\"2.4\"", "flow=\"2.4\"", "unknown-name at line 11", "The nearest known one is")]
    [InlineData("elevation=\"530.0\"", "elevaton=\"530.0\"", "unknown-name at line 13", "Did you mean \"elevation\"?")]
    [InlineData("maxWaterSpeed", "maxSpeedOfWater", "unknown-name at line 20", "\"maxWaterSpeed\"")]
    [InlineData("defaultRoughness", "defaultRoughnes", "unknown-name at line 17", "Did you mean \"defaultRoughness\"?")]
    [InlineData("<pipe endNode=\"5\"", "<pype endNode=\"5\"", "unknown-name at line 25", "Did you mean \"pipe\"?")]
    [InlineData("<must_esr>4</must_esr>", "4", "value-unreadable at line 41", "stands directly in \"must_esrs\"")]
    [InlineData(" length=\"900.0\"", "", "value-missing at line 25", "\"length\" is missing")]
    [InlineData("length=\"1250.0\"", "length=\"1,250\"", "number-ambiguous at line 23", "1250 or 1.25")]
    [InlineData(
        "<maxHeadLossPerKM>20.0",
        "<maxHeadLossPerKM>0",
        "headloss-limit-zero at line 19",
        "rules out every pipe size"
    )]
    [InlineData("<maxHeadLossPerKM>20.0", "<maxHeadLossPerKM>", "value-missing at line 19", "1000000 for no limit")]
    [InlineData("<pump_efficiency>70.0", "<pump_efficiency>0", "number-out-of-range at line 56", "efficiency")]
    [InlineData(
        "<design_lifetime>15",
        "<design_lifetime>15.5",
        "value-unreadable at line 59",
        "a whole number of years"
    )]
    [InlineData("<pump_enabled>true", "<pump_enabled>ture", "value-unreadable at line 54", "true or false")]
    [InlineData(
        "</pipes>",
        "<supplyHours>8</supplyHours></pipes>",
        "repeated-name at line 27",
        "already given at line 8"
    )]
    [InlineData(
        "</pipes>",
        "<source nodeID='9' elevation='1' head='2'/></pipes>",
        "repeated-name at line 27",
        "second source"
    )]
    [InlineData("length=\"900.0\"", "length=\"2953\" unit=\"ft\"", "unknown-name at line 25", "\"unit\"")]
    [InlineData("12.0</supplyHours>", "12<name/></supplyHours>", "file-damaged at line 8", "must hold only its value")]
    [InlineData("&amp;", "&", "file-damaged at line 4", "write & as &amp;")]
    public void A_fault_is_reported_once_with_its_line(string sound, string faulty, string finding, string words) =>
        Assert.Contains(words, Samples.Read(Samples.Xml.With(sound, faulty)).Refused(finding));

    [Theory]
    [InlineData("<must_esr>4", "<must_esr>99</must_esr><must_esr>4", "listed-id-dropped at line 41")]
    [InlineData("<pipe endNode=\"3\"", "<pipe parallelAllowed=\"true\" endNode=\"3\"", "not-for-new-pipe at line 23")]
    [InlineData("<pipe endNode=\"3\"", "<pipe roughness=\"100\" endNode=\"3\"", "not-for-new-pipe at line 23")]
    [InlineData("<node ", "<node taluka=\"Murbad\" ", "content-ignored at line 10")]
    [InlineData("</map_nodes>", "<map_node nodeid='77' latitude='19' longitude='73'/></map_nodes>", "map-ignored")]
    [InlineData(
        "</map_nodes>",
        "<map_node nodeid='3' latitude='2156000' longitude='353000'/></map_nodes>",
        "map-ignored"
    )]
    [InlineData(
        "</map_nodes>",
        "<map_node nodeid='3' latitude='north' longitude='73'/></map_nodes>",
        "content-ignored"
    )]
    [InlineData(
        "</map_pipes>",
        "<map_pipe originid='2' destinationid='3' encodedpath='1 2'/></map_pipes>",
        "map-ignored"
    )]
    public void What_changes_no_design_is_a_warning(string clean, string typed, string finding) =>
        Samples.Read(Samples.Xml.With(clean, typed)).IsValley(finding);

    [Fact]
    public void Blanks_and_zeros_mean_what_they_mean_in_JalTantra()
    {
        var scheme = Samples
            .Read(
                Samples
                    .Xml.With("<supplyHours>12.0</supplyHours>", "")
                    .With("<max_esr_height>18.0", "<max_esr_height>0.0")
                    .With("<maxWaterSpeed>2.0", "<maxWaterSpeed>0")
                    .With("<maxHeadLossPerKM>20.0", "<maxHeadLossPerKM>1.0E9")
                    .With("<defaultMinPressure>7.0", "<defaultMinPressure>0")
                    .With(" basecost=\"740000.0\"", "")
            )
            .Scheme;

        Assert.Equal((24, 25, 0), (scheme.SupplyHours, scheme.Tanks.MaxHeightM, scheme.Tanks.Costs[1].BaseCostRs));
        Assert.Equal(
            new Limits
            {
                MinPressureM = 0,
                MinHeadlossMPerKm = 0.01,
                MaxPipePressureM = 120,
            },
            scheme.Limits
        );
        Samples
            .Read(Samples.Xml.With("<max_esr_height>18.0", "<max_esr_height>0.0"))
            .Clean("tank-height-assumed at line 38");
    }

    [Fact]
    public void A_missing_id_is_the_position_among_its_kind()
    {
        var xml = Regex
            .Replace(Samples.Xml, " pipeID=\"\\d+\"", "")
            .With("\"14\"", "\"4\"")
            .With(">14<", ">4<")
            .With("\"15\"", "\"5\"");

        Assert.Equal(["1", "2", "3", "4", "5"], Samples.Read(xml).Clean().Links.Select(link => link.Id));
    }

    [Fact]
    public void Nothing_left_over_in_a_disabled_block_is_an_error()
    {
        var xml = Samples
            .Xml.With("_enabled>true", "_enabled>false")
            .With("<secondary_supply_hours>6.0", "<secondary_supply_hours>0")
            .With("<must_esr>4", "<must_esr>5")
            .With("<max_esr_height>18.0", "<max_esr_height>0")
            .With("<pump_efficiency>70.0", "<pump_efficiency>")
            .With("\"15\" pumppower=\"1.5\"", "\"99\" pumppower=\"big\"");

        var scheme = Samples.Read(xml).Clean("content-ignored at line 66");

        Assert.Equal((null, null), (scheme.TanksInUse(), scheme.PumpsInUse()));
        Assert.Equal((3, 7.2), (scheme.Tanks.Costs.Count, scheme.Pumps.TariffRsPerKwh));
        Assert.Equal(Samples.JsonOf(scheme), Samples.JsonOf(Samples.Read(Samples.JsonOf(scheme)).Clean()));
    }

    [Fact]
    public void A_block_with_no_switch_is_off_with_a_warning() =>
        Assert.Null(
            Samples.Read(Samples.Xml.With("<pump_enabled>true</pump_enabled>", "")).Clean("value-assumed").PumpsInUse()
        );

    [Fact]
    public void A_route_drawn_from_the_far_end_is_turned_round() =>
        Assert.Equal(
            Samples.Valley.Links[0].Route.Reverse(),
            Samples
                .Read(
                    Samples
                        .Xml.With("destinationid=\"2\"", "destinationid=\"1\"")
                        .With("originid=\"1\"", "originid=\"2\"")
                )
                .Clean()
                .Links[0]
                .Route
        );

    [Fact]
    public void A_polyline_matches_the_example_in_Googles_description()
    {
        const string Encoded = "_p~iF~ps|U_ulLnnqC_mqNvxq`@";
        var points = Polyline.Decode(Encoded);

        Assert.Equal(
            [(38.5, -120.2), (40.7, -120.95), (43.252, -126.453)],
            points.Select(point => (point.Latitude, point.Longitude))
        );
        Assert.Equal(Encoded, Polyline.Encode(points));
        Assert.Null(Polyline.Decode(Encoded[..^1]));
    }
}
