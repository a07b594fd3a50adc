using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Schemes.Validation;

public class SchemeValidatorTests
{
    // Each spoils the sound scheme in one way, and must draw that one finding and no other.
    private static readonly Dictionary<string, (Scheme Scheme, string Code, string Location, string Says)> Cases = new()
    {
        ["blank node id"] = (Sound.Plus(Node(" ")), "blank-id", "entry 6 among the nodes", "has no id"),
        ["null link id"] = (
            Sound.WithLink("pb", link => link with { Id = null }),
            "blank-id",
            "entry 3 among the pipes",
            "has no id"
        ),
        ["overlong id"] = (
            Sound.WithLink("pb", link => link with { Id = new string('x', 1001) }),
            "id-too-long",
            "entry 3 among the pipes",
            "1001"
        ),
        ["repeated node"] = (Sound.Plus(Node("b")), "duplicate-node", "node b", "earlier node"),
        ["source among the nodes"] = (Sound.Plus(Node("s")), "duplicate-node", "node s", "source's id"),
        ["repeated link"] = (
            Sound.WithLink("pc", link => link with { Id = "pb" }),
            "duplicate-link",
            "pipe pb",
            "earlier pipe"
        ),
        ["unknown end"] = (
            Sound.Plus(Link("b", "C", "x")),
            "unknown-node",
            "pipe x",
            "ends at node C, which is not among the nodes. Did you mean \"c\"?"
        ),
        ["self-link"] = (Sound.Plus(Link("b", "b", "x")), "self-link", "pipe x", "starts and ends at node b"),
        ["island"] = (
            Sound.Plus(Node("x"), Node("y")).Plus(Link("x", "y")),
            "unreachable-node",
            "node x",
            "nodes x and y"
        ),
        ["reversed link"] = (
            Sound.WithLink("pb", link => link with { From = "b", To = "j" }),
            "link-reversed",
            "pipe pb",
            "from node b to node j"
        ),
        ["valve on no pipe"] = (
            Sound with
            {
                Valves = [Valve("zz")],
            },
            "unknown-link",
            "the valve on pipe zz",
            "not among the pipes"
        ),
        ["two valves"] = (
            Sound with
            {
                Valves = [Valve("pb"), Valve("pb")],
            },
            "duplicate-fitting",
            "the valve on pipe pb",
            "more than one valve"
        ),
        ["two fixed pumps"] = (
            Fixed(("pb", 1), ("pb", 2)),
            "duplicate-fitting",
            "the fixed pump on pipe pb",
            "more than one fixed pump"
        ),
        ["fixed pump on no pipe"] = (Fixed(("zz", 1)), "unknown-link", "the fixed pump on pipe zz", "pipe zz"),
        ["unknown forbidden pipe"] = (
            Sound.WithPumps(pumps => pumps with { ForbiddenOn = ["zz"] }),
            "unknown-link",
            NoPumps,
            "pipe zz"
        ),
        ["unknown forbidden node"] = (
            Sound.WithTanks(tanks => tanks with { ForbiddenAt = ["zz"] }),
            "unknown-node",
            NoTanks,
            "node zz"
        ),
        ["blank required node"] = (Required(Sound, ""), "blank-id", MustHave, "no node id"),
        ["required twice"] = (Required(Sound, "b", "b"), "listed-twice", MustHave, "node b twice"),
        ["no nodes"] = (Sound with { Nodes = [], Links = [] }, "no-nodes", General, "no nodes"),
        ["no sizes"] = (Sound with { Catalogue = [] }, "empty-catalogue", General, "is empty"),
        ["too many sizes"] = (
            Sound with
            {
                Catalogue = [.. Enumerable.Range(50, 1001).Select(mm => Size(mm, mm))],
            },
            "scheme-too-large",
            General,
            "1001 sizes"
        ),
        ["no tank prices"] = (
            Sound.WithTanks(tanks => tanks with { Costs = [] }),
            "empty-tank-costs",
            Tanks,
            "is empty"
        ),
        ["two prices"] = (
            Sound with
            {
                Catalogue = [Size(63, 200), Size(63, 210, 140)],
            },
            "duplicate-size",
            "catalogue entry 2",
            "Rs 200 and Rs 210"
        ),
        ["free size"] = (Sound with { Catalogue = [Size(63, 0)] }, "size-costs-nothing", "catalogue entry 1", "63 mm"),
        ["dropped digit"] = (
            Sound with
            {
                Catalogue = [Size(90, 40), Size(63, 200)],
            },
            "price-out-of-order",
            "catalogue entry 1",
            "cheaper than the 63 mm"
        ),
        ["negative pressure"] = (
            Sound with
            {
                Limits = new() { MinPressureM = -1 },
            },
            "number-out-of-range",
            "the limits",
            "is -1 m, and must not be negative"
        ),
        ["no length"] = (
            Sound.WithLink("pb", link => link with { LengthM = 0 }),
            "number-out-of-range",
            "pipe pb",
            "The length of pipe pb is 0 m"
        ),
        ["25 hours"] = (Sound with { SupplyHours = 25 }, "number-out-of-range", General, "at most 24 h"),
        ["NaN level"] = (
            Sound.WithNode("b", node => node with { ElevationM = double.NaN }),
            "number-not-finite",
            "node b",
            "elevation of node b"
        ),
        ["off the globe"] = (
            Sound.WithLink("pb", link => link with { Route = [Point(19), Point(91), Point(92)] }),
            "number-out-of-range",
            "pipe pb",
            "is 91 degrees"
        ),
        ["runaway inflation"] = (
            Sound.WithPumps(pumps => pumps with { InflationRatePercent = 100, LifetimeYears = 100 }),
            "number-out-of-range",
            Pumps,
            "Inflation of 100%"
        ),
        ["headloss limits crossed"] = (
            Sound with
            {
                Limits = new()
                {
                    MinPressureM = 7,
                    MinHeadlossMPerKm = 5,
                    MaxHeadlossMPerKm = 4,
                },
            },
            "minimum-above-maximum",
            "the limits",
            "headloss"
        ),
        ["heights crossed"] = (
            Sound.WithTanks(tanks => tanks with { MinHeightM = 30 }),
            "minimum-above-maximum",
            Tanks,
            "tank height, 30 m"
        ),
        ["pump sizes crossed"] = (
            Sound.WithPumps(pumps => pumps with { MinPowerKw = 5, MaxPowerKw = 4 }),
            "minimum-above-maximum",
            Pumps,
            "pump size"
        ),
        ["capacities crossed"] = (
            Sound.WithTanks(tanks => tanks with { Costs = [tanks.Costs[0] with { MinCapacityL = 2e6 }] }),
            "minimum-above-maximum",
            "tank cost row 1",
            "capacity"
        ),
        ["in both tank lists"] = (
            Required(Forbidden(Sound, "b"), "b"),
            "tank-required-and-forbidden",
            MustHave,
            "Node b"
        ),
        ["tank at the source"] = (Required(Sound, "s"), "required-tank-ruled-out", MustHave, "it is the source"),
        ["tank at a junction"] = (
            Required(Sound, "j"),
            "required-tank-ruled-out",
            MustHave,
            "tanks are not allowed at nodes without one"
        ),
        ["tank on a dry stub"] = (
            Required(AtJunctions, "d"),
            "required-tank-ruled-out",
            MustHave,
            "nor any node below it draws water"
        ),
        ["tank inside a zone"] = (
            Required(Forbidden(Sound, "a"), "c"),
            "required-tank-ruled-out",
            MustHave,
            "node a above it"
        ),
        ["tank far from the source"] = (
            Required(Placed(Sound, TankPlacement.NextToSource), "b"),
            "required-tank-ruled-out",
            MustHave,
            "only next to the source"
        ),
        ["tank for nobody"] = (
            Required(Placed(AtJunctions, TankPlacement.EveryVillage), "j"),
            "required-tank-ruled-out",
            MustHave,
            "serve nobody"
        ),
        ["pump fixed and forbidden"] = (
            Fixed(("pb", 1)).WithPumps(pumps => pumps with { ForbiddenOn = ["pb"] }),
            "pump-fixed-and-forbidden",
            "the fixed pump on pipe pb",
            "Pipe pb"
        ),
        ["pump on a dry stub"] = (
            Fixed(("pd", 1)),
            "fixed-pump-without-flow",
            "the fixed pump on pipe pd",
            "no node below it"
        ),
        ["tiny fixed pump"] = (
            Fixed(("pb", 1)).WithPumps(pumps => pumps with { MinPowerKw = 2 }),
            "fixed-pump-size",
            "the fixed pump on pipe pb",
            "keeps that power"
        ),
        ["demand and population"] = (
            Sound.WithNode("b", node => node with { Population = 2000 }),
            "demand-and-population",
            "node b",
            "The demand sets the flows"
        ),
        ["no demand"] = (
            Sound with
            {
                Nodes = [.. Sound.Nodes.Select(node => node with { DemandLps = 0 })],
            },
            "no-demand",
            "node a",
            "No node draws"
        ),
        ["parallel to nothing"] = (
            Sound.WithLink("pb", link => link with { ParallelAllowed = true }),
            "parallel-without-existing",
            "pipe pb",
            "paid for as new"
        ),
        ["roughness of nothing"] = (
            Sound.WithLink("pb", link => link with { ExistingRoughness = 100 }),
            "roughness-without-existing",
            "pipe pb",
            "not its own 100"
        ),
        ["sizes in metres"] = (
            Sound with
            {
                Catalogue = [Size(0.063, 200), Size(90, 400)],
            },
            "diameter-unit",
            "catalogue entry 1",
            "0.063 mm, too small for a water pipe. If that is metres"
        ),
        ["sizes in inches"] = (
            Sound with
            {
                Catalogue = [Size(1.5, 100), Size(4, 400), Size(18, 5000)],
            },
            "diameter-unit",
            "catalogue entry 1",
            "inches"
        ),
        ["existing pipe in inches"] = (
            Sound.WithLink("pb", link => link with { ExistingDiameterMm = 6 }),
            "diameter-unit",
            "pipe pb",
            "inches"
        ),
        ["litres a day"] = (
            Sound.WithNode("b", node => node with { DemandLps = 43_200 }),
            "demand-unit",
            "node b",
            "write 0.5."
        ),
        ["kilometres"] = (
            Sound with
            {
                Links = [.. Sound.Links.Select(link => link with { LengthM = 1.2 })],
            },
            "length-unit",
            "pipe pa",
            "kilometres"
        ),
        ["efficiency as a fraction"] = (
            Sound.WithPumps(pumps => pumps with { EfficiencyPercent = 0.7 }),
            "percent-as-fraction",
            Pumps,
            "write 70."
        ),
        ["discount as a fraction"] = (
            Sound.WithPumps(pumps => pumps with { DiscountRatePercent = 0.07 }),
            "percent-as-fraction",
            Pumps,
            "write 7."
        ),
        ["capacity factor in percent"] = (
            Sound.WithTanks(tanks => tanks with { CapacityFactor = 50 }),
            "factor-as-percent",
            Tanks,
            "write 0.5."
        ),
        ["head as a pressure"] = (
            Sound with
            {
                Source = Sound.Source with { HeadM = 5 },
            },
            "source-head-as-pressure",
            "the source",
            "write 205."
        ),
        ["head on another datum"] = (
            Sound with
            {
                Source = Sound.Source with { ElevationM = 0, HeadM = 25 },
            },
            "source-head-as-pressure",
            "the source",
            "same datum"
        ),
        ["pressure in bar"] = (
            Sound with
            {
                Limits = new() { MinPressureM = 0.7 },
            },
            "pressure-unit",
            "the limits",
            "bar"
        ),
        ["another formula's roughness"] = (
            Sound with
            {
                DefaultRoughness = 1,
            },
            "roughness-unit",
            General,
            "Hazen-Williams"
        ),
        ["cubic metres"] = (
            Sound.WithTanks(tanks => tanks with { Costs = [tanks.Costs[0] with { MaxCapacityL = 1000 }] }),
            "capacity-unit",
            "tank cost row 1",
            "cubic metres"
        ),
        ["paise"] = (Sound.WithPumps(pumps => pumps with { TariffRsPerKwh = 650 }), "tariff-unit", Pumps, "paise"),
    };

    private const string General = "the general settings";
    private const string Tanks = "the tank settings";
    private const string Pumps = "the pump settings";
    private const string MustHave = "the list of nodes that must have a tank";
    private const string NoTanks = "the list of nodes that must not have a tank";
    private const string NoPumps = "the list of pipes that must not have a pump";

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    private static Scheme AtJunctions => Sound.WithTanks(tanks => tanks with { AllowAtZeroDemandNodes = true });

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void One_mistake_draws_one_finding_that_says_where_and_what(string name)
    {
        var (scheme, code, location, says) = Cases[name];

        var finding = Assert.Single(SchemeValidator.Validate(scheme));

        Assert.Equal((code, location), (finding.Code, finding.Location));
        Assert.Contains(says, finding.Message);
    }

    [Fact]
    public void Sound_schemes_draw_no_finding() =>
        Assert.All(
            [
                Sound,
                Sound with
                {
                    Catalogue = [Size(63, 200), Size(63, 200, 140), Size(63, 150, 100)],
                },
                Required(AtJunctions, "j", "b"),
                Required(Forbidden(Sound, "j", "s"), "b"),
                Sound.WithTanks(tanks =>
                    tanks with
                    {
                        Enabled = false,
                        CapacityFactor = double.NaN,
                        Costs = [],
                        RequiredAt = ["zz"],
                    }
                ),
                Sound.WithPumps(pumps =>
                    pumps with
                    {
                        Enabled = false,
                        EfficiencyPercent = 0,
                        Fixed = [new() { Link = "zz", PowerKw = -1 }],
                    }
                ),
            ],
            scheme => Assert.Empty(SchemeValidator.Validate(scheme))
        );

    [Fact]
    public void A_rule_that_only_leaves_no_design_is_left_to_the_solver()
    {
        var scheme = Forbidden(Sound, "a");

        Assert.Empty(SchemeValidator.Validate(scheme));
        Assert.Equal(Results.ResultStatus.Infeasible, Support.Designs.Of(scheme).Status);
    }

    [Fact]
    public void Cubic_metres_a_day_show_against_the_population() =>
        Assert.Contains(
            SchemeValidator.Validate(Sound.WithNode("b", node => node with { DemandLps = 55, Population = 1000 })),
            finding => finding.Code == "demand-unit" && finding.Message.Contains("people need 0.6366")
        );

    [Fact]
    public void Every_problem_is_reported_at_once_with_the_errors_first()
    {
        var scheme = Required(Sound, "s")
            .Plus(Node("b"), Node("x"))
            .Plus(Link("b", "c", "ring"), Link("b", "zz"))
            .WithPumps(pumps => pumps with { EfficiencyPercent = 0.7, LifetimeYears = 0 });

        Assert.Equal(
            [
                "duplicate-node",
                "unknown-node",
                "looped-network",
                "loop",
                "unreachable-node",
                "number-out-of-range",
                "required-tank-ruled-out",
                "percent-as-fraction",
            ],
            SchemeValidator.Validate(scheme).Select(finding => finding.Code)
        );
    }

    [Fact]
    public void The_locator_is_asked_for_the_field_then_the_item_before_words_are_used()
    {
        var scheme = Sound with
        {
            Nodes = [.. Sound.Nodes.Select((node, index) => index < 3 ? node with { DemandLps = -1 } : node)],
        };

        var findings = SchemeValidator.Validate(scheme, place => place switch
            {
                (SchemePart.Node, 0, nameof(Core.Schemes.Node.DemandLps)) => "cell D9",
                (SchemePart.Node, 1, null) => "row 10",
                _ => null,
            });

        Assert.Equal(["cell D9", "row 10", "node b"], findings.Select(finding => finding.Location));
    }

    [Fact]
    public void Random_schemes_have_no_errors() =>
        Assert.All(Enumerable.Range(0, 300), seed =>
            Assert.False(SchemeValidator.Validate(RandomSchemes.FromSeed(seed)).HasErrors())
        );

    private static Valve Valve(string link) => new() { Link = link, HeadDropM = 5 };

    private static GeoPoint Point(double latitude) => new() { Latitude = latitude, Longitude = 73 };

    private static Scheme Fixed(params (string Link, double PowerKw)[] given) =>
        Sound.WithPumps(pumps =>
            pumps with
            {
                Fixed = [.. given.Select(pump => new FixedPump { Link = pump.Link, PowerKw = pump.PowerKw })],
            }
        );

    private static Scheme Required(Scheme scheme, params string[] ids) =>
        scheme.WithTanks(tanks => tanks with { RequiredAt = ids });

    private static Scheme Forbidden(Scheme scheme, params string[] ids) =>
        scheme.WithTanks(tanks => tanks with { ForbiddenAt = ids });

    private static Scheme Placed(Scheme scheme, TankPlacement placement) =>
        scheme.WithTanks(tanks => tanks with { Placement = placement });
}
