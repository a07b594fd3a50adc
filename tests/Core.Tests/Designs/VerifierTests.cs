using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests.Designs;

public class VerifierTests
{
    private static readonly Scheme Scheme = Valley.Tanks with { Pumps = Valley.Pumps };

    // A tank at A feeds B; C has a tank of its own.
    private static readonly Design Sound = new(
        [
            new LinkDesign("1", LinkRole.Primary, [New(140, 400), New(90, 600)], 0),
            new LinkDesign("2", LinkRole.Secondary, [New(90, 800)], 0),
            new LinkDesign("3", LinkRole.Primary, [New(63, 600)], 1),
        ],
        [new TankDesign("A", 12), new TankDesign("C", 0)]
    );

    private static readonly Dictionary<string, (string Code, Scheme Scheme, Design Design)> Faults = new()
    {
        ["a pipe left out"] = ("design-incomplete", Scheme, Sound with { Links = [.. Sound.Links.Skip(1)] }),
        ["a pipe twice"] = ("design-incomplete", Scheme, Sound with { Links = [.. Sound.Links, Sound.Links[0]] }),
        ["an unknown pipe"] = (
            "design-incomplete",
            Scheme,
            Sound with
            {
                Links = [.. Sound.Links, Sound.Links[0] with { LinkId = "9" }],
            }
        ),
        ["a tank at the source"] = (
            "design-incomplete",
            Scheme,
            Sound with
            {
                Tanks = [.. Sound.Tanks, new TankDesign("S", 0)],
            }
        ),
        ["a pipe a centimetre short"] = ("design-bad-pipe", Scheme, Laying("2", New(90, 799.99))),
        ["a negative length"] = ("design-bad-pipe", Scheme, Laying("2", New(140, 900), New(90, -100))),
        ["the smaller size upstream"] = ("design-bad-pipe", Scheme, Laying("1", New(90, 600), New(140, 400))),
        ["a size that cannot be bought"] = ("design-bad-pipe", Scheme, Laying("2", New(110, 800))),
        ["a smoother pipe than is sold"] = (
            "design-bad-pipe",
            Scheme,
            Laying("2", New(90, 800) with { Roughness = 150 })
        ),
        ["an existing pipe that does not exist"] = (
            "design-bad-pipe",
            Scheme,
            Laying("2", New(90, 800) with { Kind = SegmentKind.Existing })
        ),
        ["an existing pipe replaced"] = (
            "design-bad-pipe",
            Scheme.ChangeLink("2", link => link with { ExistingDiameterMm = 90 }),
            Sound
        ),
        ["a parallel pipe without permission"] = (
            "design-bad-pipe",
            Scheme.ChangeLink("2", link => link with { ExistingDiameterMm = 90 }),
            Laying(
                "2",
                New(90, 800) with
                {
                    Kind = SegmentKind.Existing,
                },
                New(63, 800) with
                {
                    Kind = SegmentKind.Parallel,
                }
            )
        ),
        ["too much headloss"] = (
            "design-breaks-limit",
            Scheme with
            {
                Limits = Scheme.Limits with { MaxHeadlossMPerKm = 15 },
            },
            Sound
        ),
        ["too little headloss"] = (
            "design-breaks-limit",
            Scheme with
            {
                Limits = Scheme.Limits with { MinHeadlossMPerKm = 2 },
            },
            Sound
        ),
        ["too much speed"] = (
            "design-breaks-limit",
            Scheme with
            {
                Limits = Scheme.Limits with { MaxSpeedMPerS = 1.2 },
            },
            Sound
        ),
        ["a secondary pipe from the source"] = (
            "design-bad-role",
            Scheme,
            Changing("1", link => link with { Role = LinkRole.Secondary })
        ),
        ["a secondary pipe with tanks off"] = (
            "design-bad-role",
            Scheme with
            {
                Tanks = null,
            },
            Sound with
            {
                Tanks = [],
            }
        ),
        ["a secondary pipe where all must be primary"] = (
            "design-bad-role",
            Scheme.ChangeTanks(tanks => tanks with { Placement = TankPlacement.EveryVillage }),
            Sound
        ),
        ["a primary pipe below a secondary one"] = (
            "design-bad-role",
            Scheme.ChangeLink("3", link => link with { From = "B" }),
            Sound
        ),
        ["a village without a tank"] = ("design-bad-tank", Scheme, Sound with { Tanks = [Sound.Tanks[0]] }),
        ["a tank inside another's zone"] = (
            "design-bad-tank",
            Scheme,
            Sound with
            {
                Tanks = [.. Sound.Tanks, new TankDesign("B", 0)],
            }
        ),
        ["a forbidden tank"] = (
            "design-bad-tank",
            Scheme.ChangeTanks(tanks => tanks with { ForbiddenAt = ["C"] }),
            Sound
        ),
        ["a required tank left out"] = (
            "design-bad-tank",
            Scheme.ChangeTanks(tanks => tanks with { RequiredAt = ["B"] }),
            Sound
        ),
        ["a tank at a junction"] = (
            "design-bad-tank",
            Scheme.ChangeNode("A", node => node with { DemandLps = 0 }),
            Sound
        ),
        ["a tank away from the head"] = (
            "design-bad-tank",
            Scheme.ChangeTanks(tanks => tanks with { Placement = TankPlacement.NextToSource }),
            Sound
        ),
        ["a tank too high"] = (
            "design-bad-tank",
            Scheme.ChangeTanks(tanks => tanks with { MaxHeightM = 11.99 }),
            Sound
        ),
        ["a tank too low"] = ("design-bad-tank", Scheme.ChangeTanks(tanks => tanks with { MinHeightM = 1 }), Sound),
        ["a tank beyond the table"] = (
            "design-bad-tank",
            Scheme.ChangeTanks(tanks => tanks with { Costs = [tanks.Costs[0]] }),
            Sound
        ),
        ["a pump with pumps off"] = ("design-bad-pump", Scheme with { Pumps = null }, Sound),
        ["a forbidden pump"] = (
            "design-bad-pump",
            Scheme with
            {
                Pumps = Valley.Pumps with { ForbiddenOn = ["3"] },
            },
            Sound
        ),
        ["a pump too small"] = ("design-bad-pump", Scheme, Changing("3", link => link with { PumpPowerKw = 0.99 })),
        ["a pump too large"] = ("design-bad-pump", Scheme, Changing("3", link => link with { PumpPowerKw = 20.01 })),
        ["a fixed pump left out"] = (
            "design-bad-pump",
            Scheme with
            {
                Pumps = Valley.Pumps with { Fixed = [new FixedPump { Link = "1", PowerKw = 2 }] },
            },
            Sound
        ),
        ["a fixed pump resized"] = (
            "design-bad-pump",
            Scheme with
            {
                Pumps = Valley.Pumps with { Fixed = [new FixedPump { Link = "3", PowerKw = 2 }] },
            },
            Sound
        ),
        ["a pipe too narrow"] = ("design-low-pressure", Scheme, Laying("2", New(63, 800))),
        ["a tank too low for its zone"] = (
            "design-low-pressure",
            Scheme,
            Sound with
            {
                Tanks = [new TankDesign("A", 10), Sound.Tanks[1]],
            }
        ),
        ["a tank that cannot be filled"] = (
            "design-low-pressure",
            Scheme,
            Sound with
            {
                Tanks = [new TankDesign("A", 25), Sound.Tanks[1]],
            }
        ),
        ["a valve overlooked"] = (
            "design-low-pressure",
            Scheme with
            {
                Valves = [new Valve { Link = "2", HeadDropM = 5 }],
            },
            Sound
        ),
        ["a height that is not a number"] = (
            "design-low-pressure",
            Scheme,
            Sound with
            {
                Tanks = [new TankDesign("A", double.NaN), Sound.Tanks[1]],
            }
        ),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Fact]
    public void Heads_and_costs_match_a_calculation_by_hand()
    {
        var design = Verifier
            .Verify(Scheme.ChangeTanks(tanks => tanks with { HeightCostRsPerM = 1000 }), Sound)
            .Design!;

        var headAtA = 150 - Valley.HeadlossM(400, 7, 140) - Valley.HeadlossM(600, 7, 90);
        var lift = 1 * 10 * 70 / (9.80665 * 1);
        Assert.Equal(headAtA, design.Nodes[0].HeadM, 1e-9);
        Assert.Equal(110 + 12 - Valley.HeadlossM(800, 8, 90), design.Nodes[1].HeadM, 1e-9);
        Assert.Equal(headAtA + lift - Valley.HeadlossM(600, 1, 63), design.Nodes[2].HeadM, 1e-9);
        Assert.Equal(["A", "A", "C"], design.Nodes.Select(node => node.ServedBy));
        Assert.Equal([129_600, 21_600], design.Tanks.Select(tank => tank.CapacityL));
        Assert.Equal((400 * 500) + (1400 * 200) + (600 * 100), design.Cost.PipesRs, 1e-6);
        Assert.Equal(600_000 + (79_600 * 5) + 12_000 + 100_000 + 216_000, design.Cost.TanksRs, 1e-6);
        Assert.Equal(30_000, design.Cost.PumpCapitalRs, 1e-6);
        Assert.Equal(365 * 12 * 6 * (1 + 0.95 + (0.95 * 0.95)), design.Cost.PumpEnergyRs, 1e-6);
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_broken_design_is_rejected(string fault)
    {
        var (code, scheme, design) = Faults[fault];

        var verification = Verifier.Verify(scheme, design);

        Assert.Null(verification.Design);
        Assert.Contains(code, verification.Diagnostics.Select(finding => finding.Code));
    }

    [Fact]
    public void A_hundredth_of_a_millimetre_short_is_short()
    {
        var heightM = 100 + 7 + Valley.HeadlossM(800, 8, 90) - 110;

        Assert.NotNull(
            Verifier.Verify(Scheme, Sound with { Tanks = [new TankDesign("A", heightM), Sound.Tanks[1]] }).Design
        );
        Assert.Null(
            Verifier.Verify(Scheme, Sound with { Tanks = [new TankDesign("A", heightM - 1e-5), Sound.Tanks[1]] }).Design
        );
    }

    [Fact]
    public void Parallel_pipes_share_the_flow_and_lose_the_same_head()
    {
        var scheme = Scheme.ChangeLink("2", link =>
            link with
            {
                ExistingDiameterMm = 80,
                ExistingRoughness = 100,
                ParallelAllowed = true,
            }
        );

        var link = Verifier
            .Verify(
                scheme,
                Laying(
                    "2",
                    new Segment(SegmentKind.Existing, 80, 100, 800),
                    New(90, 800) with
                    {
                        Kind = SegmentKind.Parallel,
                    }
                )
            )
            .Design!.Links[1];

        Assert.Equal(8, link.Segments.Sum(segment => segment.FlowLps), 1e-12);
        Assert.Equal(Valley.HeadlossM(800, link.Segments[0].FlowLps, 80, 100), link.HeadlossM, 1e-9);
        Assert.Equal(Valley.HeadlossM(800, link.Segments[1].FlowLps, 90), link.HeadlossM, 1e-9);
        Assert.Equal([0, 160_000], link.Segments.Select(segment => segment.CostRs));
    }

    [Fact]
    public void Static_pressure_over_the_limit_is_reported_but_rules_out_nothing()
    {
        var scheme = Scheme with { Limits = Scheme.Limits with { MaxPipePressureM = 39 } };

        var verification = Verifier.Verify(scheme, Sound);

        Assert.Equal(
            ["pipe 1", "pipe 3"],
            verification
                .Diagnostics.Where(finding => finding.Code == "pipe-over-pressure")
                .Select(finding => finding.Location)
        );
        Assert.Equal(40, verification.Design!.Links[0].StaticPressureM, 1e-9);
        Assert.InRange(verification.Design.Links[0].WorkingPressureM, 0, 39);
        Assert.Equal(22, verification.Design.Links[1].StaticPressureM, 1e-9);
    }

    private static Segment New(double diameterMm, double lengthM) => new(SegmentKind.New, diameterMm, 140, lengthM);

    private static Design Laying(string id, params Segment[] segments) =>
        Changing(id, link => link with { Segments = segments });

    private static Design Changing(string id, Func<LinkDesign, LinkDesign> change) =>
        Sound with
        {
            Links = [.. Sound.Links.Select(link => link.LinkId == id ? change(link) : link)],
        };
}
