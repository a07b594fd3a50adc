using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Epanet;

public class EpanetReaderTests
{
    internal const string Keep = """ "pipework": { "existingPipes": "keep" } """;
    private const string Tanks = """ "tanks": { "secondarySupplyHours": 8, "capacityFactor": 0.5 } """;
    private const string Pumps = """ "pumps": { "efficiencyPercent": 70, "lifetimeYears": 15 } """;

    public static string Valley { get; } =
        File.ReadAllText(BareFiles.FixturePath("valley.inp")).ReplaceLineEndings("\n");

    [Fact]
    public void Kept_pipes_are_read_as_they_stand()
    {
        var scheme = BareFiles.Read(Valley, Keep).Clean();

        Assert.Equal(("Valley", "Spring", 600), (scheme.Name, scheme.Source.Id, scheme.Source.HeadM));
        Assert.Equal((555.5, 2.5), (scheme.Node("Upper").ElevationM, scheme.Node("Upper").DemandLps));
        var pipe = scheme.Link("P3");
        Assert.Equal((650.5, 100, 140), (pipe.LengthM, pipe.ExistingDiameterMm, pipe.ExistingRoughness));
    }

    [Fact]
    public void Pipes_are_replaced_unless_the_norms_say_otherwise()
    {
        var replaced = BareFiles.Read(Valley);
        var reinforced = BareFiles.Read(Valley, Keep.With("keep", "reinforce")).Accepted();

        Assert.Contains("existingPipes", replaced.Said("epanet-reading"));
        Assert.All(replaced.Accepted().Links, link => Assert.Null(link.ExistingDiameterMm));
        Assert.All(reinforced.Links, link => Assert.True(link is { ParallelAllowed: true, ExistingDiameterMm: > 0 }));
    }

    [Fact]
    public void The_files_that_the_messages_show_are_enough()
    {
        var bare = Samples.Read(Valley);
        var (norms, rates) = (bare.Said("norms-needed"), bare.Said("rates-needed"));
        var ratesFile = new MemoryStream(Encoding.UTF8.GetBytes(rates[rates.IndexOf('{')..]));
        var companions = new Infrastructure.Formats.SchemeCompanions
        {
            Norms = BareFiles.NormsOf(norms[norms.IndexOf('{')..]),
            Rates = Infrastructure.Formats.Rates.RatesReader.Read(ratesFile).Rates,
        };

        Assert.Contains("norms.json", norms);
        Assert.Contains("rates.json", rates);
        Assert.Equal(2, BareFiles.Read(Encoding.UTF8.GetBytes(Valley), companions).Accepted().Catalogue.Count);
    }

    [Theory]
    [InlineData("LPM", 0.0166667, 1, 1)]
    [InlineData("MLD", 11.5741, 1, 1)]
    [InlineData("cmh", 0.277778, 1, 1)]
    [InlineData("CMD", 0.0115741, 1, 1)]
    [InlineData("CMS", 1000, 1, 1)]
    [InlineData("GPM", 0.0630902, 0.3048, 25.4)]
    [InlineData("CFS", 28.3168, 0.3048, 25.4)]
    [InlineData("MGD", 43.8126, 0.3048, 25.4)]
    [InlineData("IMGD", 52.6168, 0.3048, 25.4)]
    [InlineData("AFD", 14.2764, 0.3048, 25.4)]
    public void Each_flow_unit_brings_its_lengths(string unit, double lps, double metres, double millimetres)
    {
        var scheme = BareFiles.Read(Valley.With("LPS", unit), Keep).Accepted();

        Assert.Equal(4 * lps, scheme.Node("Lower").DemandLps.Value, 4 * lps * 1e-5);
        Assert.Equal(540 * metres, scheme.Node("Lower").ElevationM, 9);
        Assert.Equal(600 * metres, scheme.Source.HeadM, 9);
        Assert.Equal(800 * metres, scheme.Link("P2").LengthM, 9);
        Assert.Equal(80 * millimetres, scheme.Link("P2").ExistingDiameterMm.Value, 9);
    }

    [Fact]
    public void A_file_without_units_is_in_feet_and_says_so()
    {
        var reading = BareFiles.Read(Valley.With("Units\tLPS", ""));

        Assert.Contains("Units LPS", reading.Said("epanet-units-assumed"));
        Assert.Equal(182.88, reading.Accepted().Source.HeadM, 9);
    }

    [Theory]
    [InlineData("[DEMANDS]\nLower 1\nLower 0.5", 24, 1.5)]
    [InlineData("[OPTIONS]\nDemand Multiplier 1.5\nDemand Model PDA", 24, 6)]
    [InlineData("[PATTERNS]\n1 0.5 1\n1 2 0.5", 24, 8)]
    [InlineData("[PATTERNS]\n1 9\nday 0.5 1.5\n[OPTIONS]\nPattern day", 24, 6)]
    [InlineData("[PATTERNS]\nday 2 0\nnight 0 3\n[DEMANDS]\nLower 1 day\nLower 1 night", 24, 3)]
    [InlineData("[PATTERNS]\n1 3 0 0", 12, 12)]
    [InlineData("[PATTERNS]\n1 1.5 0.5", 8, 12)]
    [InlineData("", 12, 8)]
    public void The_design_flow_is_the_peak_or_the_days_water_in_the_supply_hours(string more, int hours, double lps)
    {
        var scheme = BareFiles.Read(And(more), $"\"supplyHours\": {hours}").Accepted();

        Assert.Equal(lps, scheme.DemandLps(scheme.Node("Lower")) * 24 / scheme.SupplyHours, 9);
    }

    [Theory]
    [InlineData("[CONTROLS]\nLINK P2 CLOSED AT TIME 5", "epanet-not-used", "LINK P2 CLOSED")]
    [InlineData(
        "[RULES]\nRULE night\nIF SYSTEM TIME > 5\nTHEN PIPE P2 STATUS IS CLOSED",
        "epanet-not-used",
        "Rule night"
    )]
    [InlineData("[EMITTERS]\nLower 0.2", "epanet-not-used", "emitter at junction Lower")]
    [InlineData("[JUNCTIONS]\nA 5\nB 5\n[PIPES]\nAB A B 5 80 100", "epanet-not-used", "Junction B")]
    [InlineData("[PIPES]\nX Upper Lower 90 80 100 Closed", "epanet-closed", "Pipe X")]
    [InlineData("[PIPES]\nX Upper Lower 90 80 100\n[STATUS]\nX closed", "epanet-closed", "Pipe X")]
    [InlineData("[VALVES]\nX Upper Lower 80 TCV 0\n[STATUS]\nX Closed", "epanet-closed", "Valve X")]
    [InlineData("[PATTERNS]\n1 1 1.5", "epanet-reading", "9.75 L/s")]
    [InlineData("[GRAPHS]\nanything", "content-ignored", "[GRAPHS]")]
    [InlineData("[VERTICES]\nP2 east 4", "content-ignored", "only on the map")]
    public void What_is_left_out_is_named(string more, string code, string words)
    {
        var reading = BareFiles.Read(And(more), Keep);

        Assert.Contains(words, reading.Said(code));
        Assert.Equal(["P1", "P2", "P3"], reading.Accepted().Links.Select(link => link.Id));
    }

    [Theory]
    [InlineData("[JUNCTIONS]\nWell 550 -3\n[PIPES]\nX Well Fork 5 80 100", "epanet-unsupported", "Make it a reservoir")]
    [InlineData("[JUNCTIONS]\nFar 550 1", "unreachable-node", "Far")]
    [InlineData("[JUNCTIONS]\nFar", "value-missing", "elevation of junction Far")]
    [InlineData("[JUNCTIONS]\nFork 1", "duplicate-node", "line 33")]
    [InlineData("[PIPES]\nX Fork Lower 5", "value-missing", "Pipe X")]
    [InlineData("[PIPES]\nX Fork Lowr 5 80 100", "unknown-node", "Lowr")]
    [InlineData("[PIPES]\nX Fork Lower 5 80 100 0 Shut", "value-unreadable", "Open, Closed or CV")]
    [InlineData("[DEMANDS]\nLowr 5", "value-missing", "Lowr")]
    [InlineData("[DEMANDS]\nLower 5 weekly", "value-missing", "weekly")]
    [InlineData("[DEMAND]\nLower 5", "unknown-name", "[DEMANDS]")]
    [InlineData("[STATUS]\nP9 Closed", "value-unreadable", "P9")]
    [InlineData("[OPTIONS]\nUnits KLD", "value-unreadable", "LPS")]
    public void What_cannot_be_read_is_refused_by_name(string more, string code, string words)
    {
        var reading = BareFiles.Read(And(more));

        Assert.Contains(words, reading.Said(code));
        Assert.Null(reading.Scheme);
    }

    [Fact]
    public void Valves_and_check_valves_are_open_links()
    {
        var text = And("[JUNCTIONS]\nTap 538 1\n[VALVES]\nV Lower Tap 80 PRV 20").With("140\t0\tOpen", "140\t0\tCV");
        var reading = BareFiles.Read(text, Keep);

        Assert.Matches("(?s)Pipe P3 has a check valve.*Valve V", reading.Said("epanet-simplified"));
        Assert.Equal(80, reading.Accepted().Link("V").ExistingDiameterMm);
    }

    [Fact]
    public void A_pump_needs_a_tree_and_pumps_on()
    {
        var pumped = And("[JUNCTIONS]\nHill 620 1\n[PUMPS]\nDuty Upper Hill POWER 2\nStandby Upper Hill POWER 2");
        var looped = pumped.With("[END]", "[PIPES]\nX Upper Lower 90 80 100");

        Assert.Equal("Duty", BareFiles.Read(pumped, Pumps).Accepted().Links[^1].Id);
        Assert.Contains("Pump Duty is designed as", BareFiles.Read(pumped, Pumps).Said("epanet-simplified"));
        Assert.Contains("Give \"pumps\"", BareFiles.Read(pumped).Said("epanet-unsupported"));
        Assert.Contains("loops", BareFiles.Read(looped, Pumps).Said("epanet-unsupported"));
        Assert.Equal(
            Topology.RouteChoice,
            BareFiles.Read(looped, $"{Pumps}, {Survey.Sketch.Choose}").Accepted().GetTopology()
        );
    }

    [Fact]
    public void A_tank_is_a_source_a_required_tank_or_a_plain_node()
    {
        var onTheWay = And(
            "[JUNCTIONS]\nTap 520 1\n[TANKS]\nT 535 2 1 4 5\n[PIPES]\nX Lower T 9 80 99\nY T Tap 9 80 99"
        );
        var alone = Valley.With("[RESERVOIRS]\n Spring\t600", "[TANKS]\n Spring 600 3 1.5 4 5");
        var tanks = BareFiles.Read(onTheWay, Tanks).Accepted().Tanks;

        Assert.Equal(601.5, BareFiles.Read(alone).Accepted().Source.HeadM);
        Assert.Equal(["T"], tanks.RequiredAt);
        Assert.Equal(["Fork"], tanks.ForbiddenAt);
        Assert.Contains("tanks are off", BareFiles.Read(onTheWay).Said("epanet-simplified"));
        Assert.Contains("beyond it", BareFiles.Read(onTheWay.With("520 1", "520"), Tanks).Said("epanet-simplified"));
    }

    [Fact]
    public void A_pipe_without_a_diameter_is_yet_to_be_laid()
    {
        var text = And("[PIPES]\nX Upper Fork 800 0.0001 100").With("650.5\t100", "650.5\t0");
        var scheme = BareFiles.Read(text, Keep).Clean("epanet-no-diameter", "epanet-no-diameter");

        Assert.Equal([false, true, false], scheme.Links.Select(link => link.ParallelAllowed));
        Assert.Null(scheme.Link("P3").ExistingDiameterMm);
    }

    [Theory]
    [InlineData("Old spring")]
    [InlineData("Spring 2")]
    [InlineData("\"Old spring\"")]
    public void An_id_may_hold_a_space(string id)
    {
        var scheme = BareFiles.Read(Valley.With("Spring", id).With("P1", "Main 1"), Keep).Clean();

        Assert.Equal((id.Trim('"'), 600), (scheme.Link("Main 1").From, scheme.Source.HeadM));
        Assert.Equal(80, scheme.Source.PlanPosition.Y);
    }

    [Fact]
    public void Padding_and_whatever_follows_the_end_change_nothing()
    {
        var expected = Samples.JsonOf(BareFiles.Read(Valley, Keep).Clean());
        string[] untidy =
        [
            Valley + new string('\0', 9000) + "[PIPES]\nX",
            Valley.With("[END]", ""),
            Valley.With("\t", "  "),
        ];

        Assert.All(untidy, text => Assert.Equal(expected, Samples.JsonOf(BareFiles.Read(text, Keep).Clean())));
    }

    [Fact]
    public void A_section_past_the_limit_is_refused() =>
        BareFiles
            .Read(And("[JUNCTIONS]\n" + string.Concat(Enumerable.Repeat("J 1\n", 500_000))))
            .Refused("file-too-large");

    [Fact]
    public void Coordinates_are_degrees_only_if_the_lengths_agree()
    {
        var sketch = BareFiles.Read(Valley).Accepted();
        var places = "[COORDINATES]\nSpring 73.4 19.61\nFork 73.4 19.6\nUpper 73.407 19.6\nLower 73.4 19.594";
        var mapped = BareFiles.Read(And(places).With("P1\t2\t60", "P1 73.402 19.605")).Accepted();

        Assert.Equal([0, 2, 10], sketch.Link("P1").PlanRoute.Select(point => point.X));
        Assert.All(sketch.Nodes, node => Assert.Null(node.Position));
        Assert.Equal([19.61, 19.605, 19.6], mapped.Link("P1").Route.Select(point => point.Latitude));
        Assert.All(mapped.Nodes, node => Assert.True(node is { Position: not null, PlanPosition: null }));
    }

    [Theory]
    [InlineData("balerma-BIN", null)]
    [InlineData("epanet-Net1", "Pump 9 ")]
    [InlineData("epanet-Net2", "Junction 1 has a negative demand")]
    [InlineData("epanet-Net3", "Pump 335 ")]
    [InlineData("epanetReader-ap1", "Pipe T1 must give")]
    [InlineData("epanetReader-noEND", "Pump 9 ")]
    [InlineData("epanetjs-AllElements", null)]
    [InlineData("fowm", null)]
    [InlineData("marchi-rural", null)]
    [InlineData("nyt-exeter", null)]
    [InlineData("pamapur-india", null)]
    [InlineData("pescara-PES", null)]
    [InlineData("rwanda-Agatare", null)]
    [InlineData("rwanda-Gaseke", null)]
    [InlineData("rwanda-KOAKAKA", null)]
    [InlineData("rwanda-Karambi", null)]
    [InlineData("rwanda-Nyabitare", "Pump Pump-445 ")]
    [InlineData("rwanda-Nyakamanga", null)]
    [InlineData("rwanda-Rusuri", "Pump Pump-442 ")]
    [InlineData("uk-style", "Pump PU1 ")]
    [InlineData("wntr-Anytown_multipointcurves", "Pump 78 ")]
    [InlineData("wntr-Todini_Fig2_optCost_CMH", null)]
    [InlineData("wntr-io", "Pump pump1 ")]
    [InlineData("wntr-latin1", "Pump 9 ")]
    public void A_public_file_is_read_or_refused_by_name(string name, string? reason)
    {
        var bytes = File.ReadAllBytes(ReferenceNetworks.PathOf($"epanet/{name}.inp"));
        var reading = BareFiles.Read(
            bytes,
            BareFiles.Companions(name.StartsWith("epanet", StringComparison.Ordinal) ? Pumps : "")
        );
        var errors = reading.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error);

        if (reason is null)
        {
            Assert.Equal(
                name.StartsWith("rwanda", StringComparison.Ordinal),
                reading.Accepted().Source.Position is not null
            );
        }
        else
        {
            Assert.Contains(errors, error =>
                error.Message.Contains(reason) && error.Location.StartsWith("line", StringComparison.Ordinal)
            );
        }
    }

    private static string And(string sections) => Valley.With("[END]", $"{sections}\n[END]");
}
