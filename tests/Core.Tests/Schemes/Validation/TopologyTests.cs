using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Schemes.Validation;

public class TopologyTests
{
    private static readonly Scheme Choosing = Ring.Pipes with { Pipework = new() { Routes = RouteChoice.Choose } };

    [Fact]
    public void Only_a_tree_passes_the_validation_that_promises_one()
    {
        Scheme[] schemes = [Valley.Pipes, Ring.Pipes, Ring.WithWell(140), Choosing];

        Assert.Equal(
            [Topology.Tree, Topology.Looped, Topology.Looped, Topology.RouteChoice],
            schemes.Select(scheme => scheme.GetTopology())
        );
        Assert.Equal([false, true, true, true], schemes.Select(scheme => SchemeValidator.Validate(scheme).HasErrors()));
        Assert.All(schemes, scheme => Assert.Empty(SchemeValidator.ValidateAnyTopology(scheme)));
    }

    [Fact]
    public void Of_a_tree_both_validations_say_the_same() =>
        BuildableSchemes.Small.Check(50, scheme =>
            Assert.Equal(SchemeValidator.Validate(scheme), SchemeValidator.ValidateAnyTopology(scheme))
        );

    [Fact]
    public void Whatever_the_optimiser_would_place_on_loops_is_an_error_with_both_ways_out()
    {
        var findings = SchemeValidator.ValidateAnyTopology(
            Ring.Pipes with
            {
                Tanks = Valley.Tanks.Tanks,
                Pumps = Valley.Pumps,
                PressureBreaks = [new PressureBreak { Name = "tank", CostRs = 50_000 }],
            }
        );

        var errors = findings.Where(finding => finding.Severity == Severity.Error).ToList();
        Assert.Equal(3, errors.Count);
        Assert.All(errors, error => Assert.Equal("placing-needs-tree", error.Code));
        Assert.All(errors, error => Assert.Matches("Switch .* off.*, or let WaterOpt choose routes", error.Message));
    }

    [Theory]
    [InlineData(false, "1", false)]
    [InlineData(false, "2", true)]
    [InlineData(true, "1", true)]
    [InlineData(true, "2", false)]
    public void A_valve_or_fixed_pump_may_stand_only_on_a_branch(bool hasWell, string link, bool isRefused)
    {
        var scheme = hasWell ? Ring.WithWell(140) : Ring.Pipes;
        var withValve = scheme with { Valves = [new Valve { Link = link, HeadDropM = 2 }] };
        var withPump = scheme with
        {
            Pumps = Valley.Pumps with { Fixed = [new FixedPump { Link = link, PowerKw = 2 }] },
        };

        string[] refusal = isRefused ? ["fitting-on-loop"] : [];
        Assert.Equal(refusal, Codes(withValve));
        Assert.Equal([.. refusal, "fixed-pumps-only"], Codes(withPump));
    }

    [Fact]
    public void The_minimum_headloss_gets_a_note() =>
        Assert.Equal(
            ["min-headloss-not-applied"],
            Codes(Ring.Pipes with { Limits = Ring.Pipes.Limits with { MinHeadlossMPerKm = 1 } })
        );

    [Fact]
    public void A_source_needs_a_pipe_and_an_id_of_its_own()
    {
        Assert.Equal(["source-not-joined"], Codes(Ring.WithWell(140) with { Links = Valley.Pipes.Links }));
        Assert.Equal(["duplicate-node"], Codes(Ring.Pipes with { OtherSources = [Ring.Pipes.Source] }));
    }

    [Fact]
    public void Chosen_routes_need_one_source_and_no_loop_that_must_stay()
    {
        var oldRing = Ring.Pipes.Links.Select(link => link.Id == "1" ? link : link with { ExistingDiameterMm = 90 });

        Assert.Equal(["routes-keep-a-loop"], Codes(Choosing with { Links = [.. oldRing] }));
        Assert.Equal(["routes-need-one-source"], Codes(Ring.WithWell(140) with { Pipework = Choosing.Pipework }));
    }

    [Fact]
    public void A_row_typed_twice_is_not_called_a_loop() =>
        Assert.Equal(
            ["duplicate-link"],
            SchemeValidator.Validate(Valley.Pipes.WithLink("3", "A", "C", 600)).Select(finding => finding.Code)
        );

    [Fact]
    public void A_link_is_on_a_loop_exactly_when_every_node_has_a_source_without_it()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var scheme = LoopedSchemes.FromSeed(seed, maxNodes: 10);
            var graph = new PipeGraph(scheme);

            Assert.All(scheme.Links, (link, position) =>
            {
                var without = scheme with { Links = [.. scheme.Links.Where(other => other != link)] };
                Assert.Equal(!Codes(without).Contains("unreachable-node"), graph.IsOnLoop(position));
            });
        }
    }

    private static string[] Codes(Scheme scheme) =>
        [.. SchemeValidator.ValidateAnyTopology(scheme).Select(finding => finding.Code)];
}
