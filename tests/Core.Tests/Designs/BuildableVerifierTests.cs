using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Tests.Hillside;

namespace WaterOpt.Core.Tests.Designs;

public class BuildableVerifierTests
{
    private static readonly Scheme Scheme = Hillside.Scheme;

    // Pipe 3 stands at 50 m, and 1 L/s in this pipe surges by 11.2 m.
    private static readonly Scheme Surging = Sized(Weak with { WaveSpeedMPerS = 700 });

    private static readonly Scheme Existing = Scheme.ChangeLink("3", link =>
        link with
        {
            ExistingDiameterMm = 50,
            ExistingRatingM = 55,
            ParallelAllowed = true,
        }
    );

    private static readonly Design Doubled = Laying(
        "3",
        new Segment(SegmentKind.Existing, 50, 140, 500),
        Laid(Weak, 500) with
        {
            Kind = SegmentKind.Parallel,
        }
    );

    private static readonly Dictionary<string, (string Code, string Place, Scheme Scheme, Design Design)> Faults = new()
    {
        ["a name that is not on sale"] = (
            "design-bad-pipe",
            "pipe 2",
            Scheme,
            Laying("2", Laid(Weak with { Name = "90 PN16" }, 600))
        ),
        ["a centimetre of weak pipe in a low stretch"] = (
            "design-over-rating",
            "pipe 1",
            Scheme,
            Laying("1", Laid(Weak, 1300.01), Laid(Strong, 599.99))
        ),
        ["a dip in the ground"] = ("design-over-rating", "pipe 2", Profiled("2", Ground(300, 71.9)), Sound),
        ["a dip under an existing pipe"] = (
            "design-over-rating",
            "pipe 3",
            Existing.ChangeLink("3", link => link with { Profile = [Ground(100, 114)] }),
            Doubled
        ),
        ["the depth of water left out of the static level"] = (
            "design-over-rating",
            "pipe 2",
            Scheme
                .ChangeTanks(tanks => tanks with { WaterDepthM = 3.1 })
                .ChangeNode("B", node => node with { ElevationM = 72 }),
            Sound
        ),
        ["a pump that lifts past the rating"] = (
            "design-over-rating",
            "pipe 3",
            Sized(Weak with { WaveSpeedMPerS = 0 }),
            Pumping("3", PumpKw(60.01, 1))
        ),
        ["a surge past the rating"] = ("design-over-rating", "pipe 3", Surging, Sound),
        ["a surge in a parallel pipe"] = (
            "design-over-rating",
            "pipe 3",
            Existing with
            {
                Catalogue = [Weak with { WaveSpeedMPerS = 800 }, Strong],
            },
            Doubled
        ),
        ["a surge below the pump's own link"] = (
            "design-over-rating",
            "pipe 2",
            Sized(Weak with { WaveSpeedMPerS = 400 }) with
            {
                Tanks = null,
                Pumps = Valley.Pumps with { MinPowerKw = 0.1 },
                Nodes = [.. Scheme.Nodes.Select(node => node with { ElevationM = 150 })],
                Links = [Scheme.Links[0] with { Profile = null }, .. Scheme.Links.Skip(1)],
            },
            new Design(
                [
                    new("1", LinkRole.Primary, [Laid(Strong, 1900)], PumpKw(4, 3)),
                    new("2", LinkRole.Primary, [Laid(Weak, 600)], 0),
                    new("3", LinkRole.Primary, [Laid(Strong, 500)], 0),
                ],
                []
            )
        ),
        ["a ridge above the grade line"] = ("design-low-pressure", "pipe 2", Profiled("2", Ground(100, 127)), Sound),
        ["a ridge on a link drawn backwards"] = ("design-low-pressure", "pipe 3", Backwards(Ground(10, 167.9)), Sound),
        ["a ridge under an existing pipe"] = (
            "design-low-pressure",
            "pipe 3",
            Existing.ChangeLink("3", link => link with { Profile = [Ground(250, 168)] }),
            Doubled
        ),
        ["too little pressure at a cut between classes"] = (
            "design-low-pressure",
            "pipe 1",
            Scheme with
            {
                Limits = Scheme.Limits with { MinPipePressureM = 11 },
                Pipework = new() { ClassStepM = 15 },
            },
            Laying("1", Laid(Strong, 1900))
        ),
        ["minor losses overlooked"] = (
            "design-low-pressure",
            "node B",
            Scheme.ChangeNode("B", node => node with { MinPressureM = 27 }) with
            {
                MinorLossPercent = 40,
            },
            Sound
        ),
        ["minor losses past the maximum headloss"] = (
            "design-breaks-limit",
            "pipe 1",
            Scheme with
            {
                MinorLossPercent = 20,
                Limits = Scheme.Limits with { MaxHeadlossMPerKm = 4 },
            },
            Sound
        ),
        ["two sizes where one is wanted"] = (
            "design-bad-pipe",
            "pipe 1",
            Scheme with
            {
                Pipework = Scheme.Pipework with { OneSizePerLink = true },
            },
            Sound
        ),
        ["the smaller size upstream within a stretch"] = (
            "design-bad-pipe",
            "pipe 1",
            Scheme,
            Laying("1", Laid(Strong, 500), Laid(Weak, 800), Laid(Strong, 600))
        ),
        ["a break that is not on offer"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new BreakDesign(1000, "Weir"))
        ),
        ["a break inside a stretch"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new BreakDesign(1100, "Tank"))
        ),
        ["a break at the link's end"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new BreakDesign(1900, "Tank"))
        ),
        ["two breaks in one place"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new(1000, "Valve"), new(1000, "Tank"))
        ),
        ["a break with a pump"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new BreakDesign(0, "Tank")).ChangeLink("1", link => link with { PumpPowerKw = 0.5 })
        ),
        ["a reducing valve without its pressure"] = (
            "design-bad-break",
            "pipe 1",
            Scheme,
            Breaking("1", new BreakDesign(0, "Valve"))
        ),
        ["a break that leaves too little head"] = (
            "design-low-pressure",
            "node A",
            Scheme
                .ChangeNode("A", node => node with { MinPressureM = 20 })
                .ChangeTanks(tanks => tanks with { ServeOwnVillage = false }),
            Breaking("1", new BreakDesign(1600, "Tank"))
        ),
        ["a tank of no standard height"] = ("design-bad-tank", "node A", Scheme, TankAtA(10)),
        ["a zone that no standard tank holds"] = (
            "design-bad-tank",
            "node A",
            Scheme.ChangeNode("B", node => node with { DemandLps = 1.32 }),
            Sound
        ),
        ["a tank too low for its own village"] = ("design-bad-tank", "node A", Scheme, TankAtA(6)),
        ["a tank whose top the water does not reach"] = (
            "design-low-pressure",
            "node C",
            Scheme.ChangeTanks(tanks => tanks with { WaterDepthM = 9 }),
            Sound
        ),
        ["an inlet without the node's minimum"] = (
            "design-low-pressure",
            "node C",
            Scheme
                .ChangeTanks(tanks => tanks with { InletPressureM = null })
                .ChangeNode("C", node => node with { MinPressureM = 8 }),
            Sound
        ),
        ["a tank's node below its own minimum"] = (
            "design-low-pressure",
            "node C",
            Scheme
                .ChangeTanks(tanks => tanks with { ServeOwnVillage = false })
                .ChangeNode("C", node => node with { MinPressureM = 20 }),
            Sound
        ),
        ["a booster that counts on the head its sump loses"] = (
            "design-low-pressure",
            "node C",
            Scheme,
            Pumping("3", 0.5)
        ),
        ["a pump of almost no power as a break"] = ("design-bad-pump", "pipe 2", Scheme, Pumping("2", 0.49)),
        ["a pump on a secondary pipe where none may be"] = (
            "design-bad-pump",
            "pipe 2",
            Scheme with
            {
                Pumps = Scheme.Pumps with { AllowOnSecondary = false },
            },
            Pumping("2", 0.5)
        ),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_design_that_breaks_one_rule_is_rejected_for_that_alone(string fault)
    {
        var (code, place, scheme, design) = Faults[fault];

        var verification = Verifier.Verify(scheme, design);

        Assert.Null(verification.Design);
        Assert.Equal(
            [(code, place)],
            verification.Diagnostics.Select(found => (found.Code, found.Location)).Distinct()
        );
    }

    [Fact]
    public void Designs_just_within_those_rules_pass()
    {
        (Scheme, Design)[] cases =
        [
            (Profiled("2", Ground(300, 72)), Sound),
            (Profiled("3", Ground(10, 167.9)), Sound),
            (Sized(Weak with { WaveSpeedMPerS = 0 }), Pumping("3", PumpKw(60, 1))),
            (Surging with { Pipework = Surging.Pipework with { SurgeAllowancePercent = 5 } }, Sound),
            (Existing with { Catalogue = Surging.Catalogue }, Doubled),
            (Scheme, Laying("1", Laid(Strong, 1000), Laid(Weak, 300), Laid(Strong, 600))),
            (Scheme, Pumping("2", 0.5)),
        ];

        Assert.All(cases, each => Assert.Empty(Verifier.Verify(each.Item1, each.Item2).Diagnostics));
    }

    [Fact]
    public void Heads_levels_and_costs_match_a_calculation_by_hand()
    {
        var design = Breaking("1", new BreakDesign(1300, "Valve"))
            .ChangeLink("1", link => link with { Segments = [Laid(Weak, 1900)] });

        var verified = Verifier.Verify(Scheme with { MinorLossPercent = 10 }, design).Design;

        var built = Assert.Single(verified.Links[0].Breaks);
        Assert.Equal(
            (1300, "Valve", 30_000, 160, 170),
            (built.ChainageM, built.Name, built.CostRs, built.GroundM, built.OutletHeadM)
        );
        Assert.Equal(202 - (1.1 * Valley.HeadlossM(1300, 3, 90)), built.InletHeadM, 1e-9);
        Assert.Equal(170 - (1.1 * Valley.HeadlossM(600, 3, 90)), verified.Nodes[0].HeadM, 1e-9);
        Assert.Equal(129 - (1.1 * Valley.HeadlossM(600, 3, 90)), verified.Nodes[1].HeadM, 1e-9);
        Assert.Equal(170 - (1.1 * Valley.HeadlossM(500, 1, 90)), verified.Nodes[2].HeadM, 1e-9);
        Assert.Equal([202, 132, 170], verified.Links.Select(link => Math.Round(link.StaticLevelM.Value, 9)));
        Assert.Equal([50, 32, 50], verified.Links.Select(link => Math.Round(link.StaticPressureM, 9)));
        Assert.Equal(("90 PN6", 60), (verified.Links[0].Segments[0].Name, verified.Links[0].Segments[0].RatingM));
        Assert.Equal(
            [(100_000, 86_400), (50_000, 43_200)],
            verified.Tanks.Select(tank => (tank.CapacityL, tank.NeededCapacityL.Value))
        );
        Assert.Equal(
            (600_000, 1_300_000, 30_000),
            (verified.Cost.PipesRs, verified.Cost.TanksRs, verified.Cost.PressureBreaksRs)
        );
        Assert.Equal(100_000 + (PumpKw(50, 1) * 45_000), verified.Cost.PumpCapitalRs, 1e-6);
        Assert.Equal(120, verified.Links[2].Pump.SumpLevelM);
    }

    [Fact]
    public void A_pump_at_a_tank_lifts_from_its_outlet_and_stands_on_its_top_water()
    {
        var link = Verifier.Verify(Scheme, Pumping("2", PumpKw(12, 3))).Design.Links[1];

        Assert.Null(link.Pump.SumpLevelM);
        Assert.Equal(120 + 9 + 3 + 12, link.StaticLevelM.Value, 1e-9);
        Assert.Equal(120 + 9 + 12 - Valley.HeadlossM(600, 3, 90) - 100, link.WorkingPressureM, 1e-9);
    }

    [Fact]
    public void A_fixed_valve_stands_at_the_links_end_and_lowers_no_static_pressure()
    {
        var scheme = Scheme with { Valves = [new Valve { Link = "1", HeadDropM = 30 }] };
        var beforeValveM = 202 - Valley.HeadlossM(1300, 3, 90) - Valley.HeadlossM(600, 3, 85);

        var verified = Verifier.Verify(scheme, Sound).Design;

        Assert.Equal(beforeValveM - 30, verified.Nodes[0].HeadM, 1e-9);
        Assert.Equal(beforeValveM - 120, verified.Links[0].WorkingPressureM, 1e-9);
        Assert.Equal(82, verified.Links[0].StaticPressureM, 1e-9);
    }

    [Theory]
    [InlineData(20, null, null, "pipe 2")]
    [InlineData(50, null, null, "")]
    [InlineData(20, 200.0, null, "")]
    [InlineData(20, null, 200.0, "")]
    public void Over_100_m_is_warned_of_unless_a_limit_or_a_rating_is_set(
        double groundM,
        double? limitM,
        double? ratingM,
        string place
    )
    {
        var scheme = Valley.Pipes.ChangeNode("B", node => node with { ElevationM = groundM }) with
        {
            Limits = Valley.Pipes.Limits with { MaxPipePressureM = limitM },
            Catalogue = [Valley.Pipes.Catalogue[2] with { RatingM = ratingM }],
        };
        var design = new Design(
            [
                .. scheme.Links.Select(link => new LinkDesign(
                    link.Id,
                    LinkRole.Primary,
                    [Laid(scheme.Catalogue[0], link.LengthM)],
                    0
                )),
            ],
            []
        );

        var verification = Verifier.Verify(scheme, design);

        Assert.NotNull(verification.Design);
        Assert.Equal(
            place == "" ? [] : [("static-pressure-unchecked", place)],
            verification.Diagnostics.Select(found => (found.Code, found.Location))
        );
    }

    private static Scheme Sized(PipeSize weak) => Scheme with { Catalogue = [weak, Strong] };

    private static Scheme Profiled(string id, ProfilePoint point) =>
        Scheme.ChangeLink(id, link => link with { Profile = [point] });

    private static Scheme Backwards(ProfilePoint point) =>
        Scheme.ChangeLink("3", link => link with { From = "C", To = "A", Profile = [point] });

    private static Design Laying(string id, params Segment[] segments) =>
        Sound.ChangeLink(id, link => link with { Segments = segments });

    private static Design Breaking(string id, params BreakDesign[] breaks) =>
        Sound.ChangeLink(id, link => link with { Breaks = breaks });

    private static Design Pumping(string id, double powerKw) =>
        Sound.ChangeLink(id, link => link with { PumpPowerKw = powerKw });

    private static Design TankAtA(double heightM) =>
        Sound with
        {
            Tanks = [new TankDesign("A", heightM), Sound.Tanks[1]],
        };
}
