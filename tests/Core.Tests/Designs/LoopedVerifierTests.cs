using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests.Designs;

public class LoopedVerifierTests
{
    // Pipes 2 and 4 both join A to B, so they share its 4 L/s in a ratio that can be worked by hand.
    private static readonly Scheme Twins = Valley.Pipes.WithLink("4", "B", "A", 1600);

    private static readonly double ShortTwinLps = 4 / (1 + Math.Pow(0.5, 1 / Formulas.FlowExponent));

    [Fact]
    public void Pipes_between_the_same_nodes_share_the_flow_and_run_with_it()
    {
        var design = Verifier.Verify(Twins, Laid(Twins, 90, 63, 63, 63)).Design!;

        Assert.Equal(ShortTwinLps, design.Links[1].FlowLps, 1e-9);
        Assert.Equal(4 - ShortTwinLps, design.Links[3].FlowLps, 1e-9);
        Assert.Equal(("A", "B"), (design.Links[3].From, design.Links[3].To));
        Assert.Equal(150 - LossM(7, 90, 1000) - LossM(ShortTwinLps, 63, 800), design.Nodes[1].HeadM, 1e-8);
        Assert.Equal(500_000, design.Cost.TotalRs);
        Assert.Equal(7, Assert.Single(design.Loops!.Sources).SupplyLps, 1e-9);
    }

    [Fact]
    public void Shutting_each_looped_pipe_names_the_nodes_that_fall_short()
    {
        var loops = Verifier.Verify(Twins, Laid(Twins, 90, 63, 63, 63)).Design!.Loops!;

        Assert.Equal(["2", "4"], loops.Closures.Select(closure => closure.Link));
        Assert.Equal(["B"], loops.Closures[0].ShortNodes);
        Assert.Equal(107 - (150 - LossM(7, 90, 1000) - LossM(4, 63, 1600)), loops.Closures[0].WorstShortfallM, 1e-3);
        Assert.Equal((0, 0.0), (loops.Closures[1].ShortNodeCount, loops.Closures[1].WorstShortfallM));
        Assert.Equal(0, loops.UncheckedClosures);
    }

    [Fact]
    public void A_source_below_the_network_takes_water_in_and_gets_a_warning()
    {
        var scheme = Ring.WithWell(120);

        var (design, findings) = Verifier.Verify(scheme, Laid(scheme, 140, 90, 63, 63));

        var (main, well) = (design!.Loops!.Sources[0], design.Loops.Sources[1]);
        Assert.InRange(well.SupplyLps, -5, -1);
        Assert.Equal(7, main.SupplyLps + well.SupplyLps, 1e-9);
        Assert.Equal(("source-takes-water", "source W"), (Assert.Single(findings).Code, findings[0].Location));
    }

    [Fact]
    public void A_valve_and_a_pump_on_a_branch_move_every_head_beyond_it()
    {
        var plain = Verifier.Verify(Twins, Laid(Twins, 90, 63, 63, 63)).Design!;
        var fitted = Twins with
        {
            Valves = [new Valve { Link = "1", HeadDropM = 3 }],
            Pumps = Valley.Pumps with { Fixed = [new FixedPump { Link = "1", PowerKw = 2 }] },
        };

        var design = Verifier
            .Verify(fitted, Changed(Laid(Twins, 90, 63, 63, 63), 0, link => link with { PumpPowerKw = 2 }))
            .Design!;

        var liftM = 2 / Formulas.PumpKwPerM(7, Valley.Pumps.EfficiencyPercent);
        Assert.All(design.Nodes, (node, index) => Assert.Equal(plain.Nodes[index].HeadM + liftM - 3, node.HeadM, 1e-8));
    }

    [Fact]
    public void A_loop_that_draws_nothing_stands_at_the_source_head()
    {
        var dry = Twins with { Nodes = [.. Twins.Nodes.Select(node => node with { DemandLps = 0 })] };

        var design = Verifier.Verify(dry, Laid(dry, 90, 63, 63, 63)).Design!;

        Assert.All(design.Nodes, node => Assert.Equal(150, node.HeadM, 1e-8));
        Assert.All(design.Links, link => Assert.Equal(0, link.FlowLps, 1e-4));
    }

    [Theory]
    [InlineData("pressure", "design-low-pressure")]
    [InlineData("speed", "design-breaks-limit")]
    [InlineData("headloss", "design-breaks-limit")]
    [InlineData("ridge", "design-low-pressure")]
    [InlineData("rating", "design-over-rating")]
    [InlineData("existing", "design-bad-pipe")]
    public void A_design_that_breaks_a_rule_of_the_scheme_fails(string rule, string code)
    {
        var scheme = rule switch
        {
            "pressure" => Twins.ChangeNode("B", node => node with { MinPressureM = 30 }),
            "speed" => Twins with { Limits = Twins.Limits with { MaxSpeedMPerS = 0.7 } },
            "headloss" => Twins with { Limits = Twins.Limits with { MaxHeadlossMPerKm = 8 } },
            "ridge" => Twins.ChangeLink("4", link =>
                link with
                {
                    Profile = [new() { ChainageM = 100, ElevationM = 134 }],
                }
            ),
            "rating" => Twins with { Catalogue = [.. Twins.Catalogue.Select(size => size with { RatingM = 54 })] },
            _ => Twins.ChangeLink("4", link => link with { ExistingDiameterMm = 63 }),
        };

        AssertFails(code, scheme, Laid(Twins, 90, 63, 63, 63));
    }

    [Fact]
    public void A_design_with_anything_but_its_pipes_and_fixed_pumps_fails()
    {
        var sound = Laid(Twins, 90, 63, 63, 63);
        Segment[] narrowFirst = [new(SegmentKind.New, 63, 140, 800), new(SegmentKind.New, 90, 140, 800)];

        AssertFails("design-incomplete", Twins, sound with { Links = [.. sound.Links.Skip(1)] });
        AssertFails("design-bad-tank", Twins, sound with { Tanks = [new TankDesign("A", 5)] });
        AssertFails("design-bad-role", Twins, Changed(sound, 1, link => link with { Role = LinkRole.Secondary }));
        AssertFails("design-bad-pump", Twins, Changed(sound, 1, link => link with { PumpPowerKw = 1 }));
        AssertFails("design-bad-break", Twins, Changed(sound, 1, link => link with { Breaks = [new(0, "tank")] }));
        AssertFails("design-bad-pipe", Twins, Changed(sound, 1, link => link with { Segments = [] }));
        AssertFails("design-bad-pipe", Twins, Changed(sound, 3, link => link with { Segments = narrowFirst }));
    }

    private static void AssertFails(string code, Scheme scheme, Design design)
    {
        var (verified, findings) = Verifier.Verify(scheme, design);

        Assert.Null(verified);
        Assert.Equal(
            [code],
            findings.Where(finding => finding.Severity == Severity.Error).Select(error => error.Code).Distinct()
        );
    }

    private static double LossM(double flowLps, double diameterMm, double lengthM) =>
        10.68 * lengthM * Math.Pow(flowLps / 1000 / 140, 1.852) / Math.Pow(diameterMm / 1000, 4.87);

    private static Design Laid(Scheme scheme, params double[] diametersMm)
    {
        var links = scheme.Links.Zip(diametersMm, (link, diameterMm) =>
            new LinkDesign(link.Id, LinkRole.Primary, [new(SegmentKind.New, diameterMm, 140, link.LengthM)], 0)
        );
        return new Design([.. links], []);
    }

    private static Design Changed(Design design, int position, Func<LinkDesign, LinkDesign> change) =>
        design with
        {
            Links = [.. design.Links.Select((link, index) => index == position ? change(link) : link)],
        };
}
