using System.Text.Json.Nodes;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;
using WaterOpt.Core.Studies;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Optimisation;

public class LoopedDesignerTests
{
    private static readonly Scheme Mesh = MeshOf(side: 4);

    private static readonly LoopTuning Brief = new() { EffortFactor = 0.02 };

    [Fact]
    public void The_default_solver_proves_a_small_ring_and_its_design_can_be_priced_again()
    {
        var result = Ring.Pipes.Designed();

        Assert.Equal(
            (ResultStatus.Optimal, "loops", false),
            (result.Status, result.Solver!.Name, result.Solver.StoppedByTime)
        );
        Assert.InRange(result.Solver.Gap, 0, 1e-4);
        Assert.Equal(3, result.Loops!.Closures.Count);
        Assert.Equal(result.Cost!.TotalRs, Repricing.CostRs(result, Ring.Pipes));
    }

    [Fact]
    public void A_solver_that_needs_a_tree_says_so_by_name() => Assert.All(Designer.SolverNames.Skip(1), solver =>
        {
            var result = Ring.Pipes.Designed(solver);

            Assert.Equal(ResultStatus.Invalid, result.Status);
            Assert.StartsWith(
                $"The solver {solver} needs a branched network",
                Assert.Single(result.Diagnostics).Message
            );
        });

    [Fact]
    public void A_search_without_a_proof_gives_its_bound_blames_no_clock_and_repeats_itself()
    {
        var (result, again) = (Mesh.Searched(Brief), Mesh.Searched(Brief));

        Assert.Equal((ResultStatus.Feasible, false), (result.Status, result.Solver!.StoppedByTime));
        Assert.InRange(result.Solver.Gap, 1e-4, 0.9);
        var warning = Assert.Single(result.Diagnostics, finding => finding.Code == "not-proven-cheapest");
        Assert.Contains("no design costs less than Rs", warning.Message);
        Assert.DoesNotContain("time", warning.Message, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(SegmentsOf(result), SegmentsOf(again));
    }

    [Fact]
    public void Steps_by_HiGHS_as_for_a_large_network_lead_to_as_cheap_a_design()
    {
        var sparse = Ring.Pipes.Searched(new LoopTuning { MostDenseCells = 0, FirstDesignOnly = true });

        Assert.Equal(Ring.Pipes.Designed().Cost!.TotalRs, sparse.Cost!.TotalRs, 1);
    }

    [Fact]
    public void With_no_time_it_says_so_and_when_cancelled_it_throws()
    {
        var result = Mesh.Designed(options: new SolverOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal((ResultStatus.TimedOut, true), (result.Status, result.Solver!.StoppedByTime));
        Assert.StartsWith("Time ran out", Assert.Single(result.Diagnostics).Message);
        Assert.Throws<OperationCanceledException>(() =>
            Designer.Design(Mesh, null, "tree", new(), new CancellationToken(true))
        );
    }

    [Fact]
    public void A_profile_of_too_many_points_is_refused_at_once()
    {
        var points = Enumerable
            .Range(1, 250_000)
            .Select(point => new ProfilePoint { ChainageM = point / 1000.0, ElevationM = 99 });

        var result = Ring.Pipes.ChangeLink("4", link => link with { Profile = [.. points] }).Designed();

        Assert.Equal("too-many-stretches", Assert.Single(result.Diagnostics).Code);
    }

    [Fact]
    public void A_node_that_no_design_serves_is_named_with_a_rise_of_the_source_that_does()
    {
        var result = Ring.Pipes.WithSourceHead(118).Designed();

        var error = Assert.Single(result.Diagnostics);
        Assert.Equal((ResultStatus.Infeasible, "node A"), (result.Status, error.Location));
        Assert.Contains("leaves node A 0.67 m short", error.Message);
        Assert.Equal(ResultStatus.Optimal, Ring.Pipes.WithSourceHead(118.67).Designed().Status);
    }

    [Fact]
    public void A_limit_that_the_main_cannot_meet_is_named_with_one_that_does()
    {
        var result = WithMostHeadloss(Ring.Pipes, 1).Designed();

        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Contains("pipe 1 must carry 7 L/s", result.Diagnostics[0].Message);
        Assert.Contains("With a maximum headloss of 1.67 m/km there is a design", result.Diagnostics[0].Message);
        Assert.Equal(ResultStatus.Optimal, WithMostHeadloss(Ring.Pipes, 1.67).Designed().Status);
    }

    [Fact]
    public void A_limit_that_only_pipes_of_a_loop_break_is_named_too()
    {
        var twoMains = Valley.Pipes.WithLink("4", "S", "A", 1000);

        var result = (twoMains with { Limits = twoMains.Limits with { MaxSpeedMPerS = 0.2 } }).Designed();

        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Matches(@"With a maximum speed of [\d.]+ m/s there is a design", result.Diagnostics[0].Message);
    }

    [Fact]
    public void A_valley_that_no_class_stands_is_named_with_its_pressure()
    {
        var weak = Ring.Pipes with { Catalogue = [.. Ring.Pipes.Catalogue.Select(size => size with { RatingM = 52 })] };

        var result = weak.Designed();

        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Contains(
            "pipes 3 and 4 is rated for the pressure there, which reaches 55 m",
            result.Diagnostics[0].Message
        );
    }

    [Fact]
    public void A_study_may_change_a_looped_scheme_but_gives_a_tree_a_loop_only_when_asked_to()
    {
        var ring = JsonNode.Parse("""{ "links": { "4": { "from": "B", "to": "C", "lengthM": 500 } } }""")!.AsObject();
        var closing = new Variant
        {
            Name = "ring",
            Iteration = "ring",
            Solver = "tree",
            Folder = "",
            Set = ring,
        };
        var growing = closing with { Set = new JsonObject { ["demandFactor"] = 2 } };

        Assert.Null(closing.Apply(Valley.Pipes).Scheme);
        Assert.Equal(Ring.Pipes.Links, closing.ApplyAnyTopology(Valley.Pipes).Scheme!.Links);
        Assert.Equal(2, growing.Apply(Ring.Pipes).Scheme!.DemandFactor);
        Assert.Equal(
            Ring.Pipes.Catalogue.Take(2),
            new Rates { Catalogue = [.. Ring.Pipes.Catalogue.Take(2)] }
                .Apply(Ring.Pipes)
                .Scheme!.Catalogue
        );
    }

    [Fact]
    public void Every_random_scheme_gets_a_verified_design_or_a_reason()
    {
        var results = Enumerable
            .Range(0, 100)
            .Select(seed => LoopedSchemes.FirstDesign(LoopedSchemes.FromSeed(seed, 12)))
            .ToList();

        Assert.DoesNotContain(results, result => result.Status == ResultStatus.Failed);
        var links = results.SelectMany(result => result.Links).ToList();
        Assert.Contains(links, link => link.Pump?.SumpLevelM is not null);
        Assert.Contains(links, link => link.ValveDropM > 0);
        Assert.Contains(links, link => link.Segments[^1].Kind == SegmentKind.Parallel);
        Assert.Contains(links, link => link.Segments.DistinctBy(segment => segment.RatingM).Count() > 1);
    }

    private static IEnumerable<SegmentState> SegmentsOf(DesignResult result) =>
        result.Links.SelectMany(link => link.Segments);

    private static Scheme WithMostHeadloss(Scheme scheme, double mostMPerKm) =>
        scheme with
        {
            Limits = scheme.Limits with { MaxHeadlossMPerKm = mostMPerKm },
        };

    private static Scheme MeshOf(int side)
    {
        var cells = Enumerable.Range(0, side * side).ToList();
        var nodes = cells.Select(cell => new Node
        {
            Id = $"n{cell}",
            ElevationM = 130 - cell,
            DemandLps = 0.6,
        });
        var scheme = (Valley.Pipes with { Nodes = [.. nodes], Links = [] }).WithLink("main", "S", "n0", 300);
        foreach (var cell in cells)
        {
            if (cell % side > 0)
            {
                scheme = scheme.WithLink($"east{cell}", $"n{cell - 1}", $"n{cell}", 400 + (13 * cell));
            }

            if (cell >= side)
            {
                scheme = scheme.WithLink($"south{cell}", $"n{cell - side}", $"n{cell}", 700 - (11 * cell));
            }
        }

        return scheme;
    }
}
