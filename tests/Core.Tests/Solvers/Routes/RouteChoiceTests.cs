using System.Text.Json;
using CsCheck;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Routes;
using WaterOpt.Core.Solvers.Tree;
using WaterOpt.Core.Tests.Solvers.Tree;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Routes;

public class RouteChoiceTests
{
    [Fact]
    public void The_result_has_what_is_built_and_names_the_rest()
    {
        var result = Designer.Design(Roads.InValley, null, "tree", new(), TestContext.Current.CancellationToken);

        Assert.Equal(ResultStatus.Optimal, result.Status);
        Assert.Equal(["1 S-A", "3 A-C", "5 C-B"], result.Links.Select(link => $"{link.Id} {link.From}-{link.To}"));
        Assert.Equal(["2", "4", "6"], result.UnusedLinks);
        Assert.Equal(["A", "B", "C"], result.Nodes.Select(node => node.Id));
    }

    [Fact]
    public void The_optimum_is_the_least_over_every_set_of_links_and_no_less_than_the_bound()
    {
        var designed = 0;
        Gen.Int[0, int.MaxValue]
            .Check(150, seed =>
            {
                var scheme = Roads.FromSeed(seed);
                var leastRs = Roads.LeastOfAllSetsRs(scheme);

                var result = Roads.Design(scheme);

                Assert.Equal(double.IsFinite(leastRs) ? ResultStatus.Optimal : ResultStatus.Infeasible, result.Status);
                if (result.Cost is { } cost)
                {
                    designed++;
                    Assert.Equal(leastRs, cost.TotalRs, 1e-9 * leastRs);
                    Assert.InRange(RouteBound.LeastCostRs(new RouteGraph(scheme)), 0, leastRs * (1 + 1e-9));
                }
            });

        Assert.InRange(designed, 70, 145);
    }

    [Fact]
    public void The_search_finds_what_enumeration_proves_but_does_not_call_it_optimal() =>
        Gen.Int[0, 1_000_000]
            .Check(6, seed =>
            {
                var scheme = RoadGenerator.Generate(roads: 20, seed);

                var (proven, searched) = (Roads.Design(scheme), Roads.Design(scheme, new() { EnumerationSteps = 0 }));

                Assert.Equal((ResultStatus.Optimal, ResultStatus.Feasible), (proven.Status, searched.Status));
                Assert.Equal(proven.Cost!.TotalRs, searched.Cost!.TotalRs, 1e-3);
                Assert.InRange(searched.Solver!.Gap, 0.01, 0.99);
                Assert.False(searched.Solver.StoppedByTime);
            });

    [Fact]
    public void The_search_gives_the_same_design_on_every_run()
    {
        var scheme = RoadGenerator.Generate(roads: 60, seed: 1);
        var tuning = Roads.SearchOnly with { SearchStepsPerLink = 10_000, MostVainTries = int.MaxValue };

        var designs = Enumerable.Range(0, 2).Select(_ => Roads.Design(scheme, tuning) with { Solver = null });

        Assert.Single(designs.Select(design => JsonSerializer.Serialize(design)).Distinct());
    }

    [Fact]
    public void An_exchange_far_from_the_source_recomputes_only_the_curves_above_it()
    {
        var graph = new RouteGraph(RoadGenerator.Generate(roads: 600, seed: 1));
        var tree = RouteTree.Of(graph, graph.ShortestWays())!;
        var exchanged = tree.After(new Exchanges(graph).Of(tree, new PipeEstimate(graph, 4))[^1])!;
        using var fresh = NewPricer();
        using var primed = NewPricer();
        primed.Price(tree);
        var stepsBefore = primed.Steps;

        var (alone, after) = (fresh.Price(exchanged), primed.Price(exchanged));

        Assert.True(alone.HasDesign);
        Assert.Equal(alone.CostRs, after.CostRs);
        Assert.InRange(primed.Steps - stepsBefore, 1, fresh.Steps / 2);

        RoutePricer NewPricer() => new(graph, new Deadline(TimeSpan.MaxValue, default), new TreeTuning());
    }

    [Fact]
    public void The_search_finds_a_way_round_ridges_that_the_shortest_routes_cannot_cross()
    {
        var grid = RoadGenerator.Generate(roads: 60, seed: 2) with { Pumps = null, Tanks = null };
        var level = grid with { Source = grid.Source with { HeadM = 420 } };
        var graph = new RouteGraph(level);
        var shortest = RouteTree.Of(graph, graph.ShortestWays())!;
        var blocked = Enumerable
            .Range(0, graph.LinkCount)
            .Where(link => shortest.IsBuilt[link] && graph.Pipes.IsOnLoop(link));
        HashSet<int> ridges = [blocked.First(), blocked.Last()];
        var scheme = level with
        {
            Links =
            [
                .. level.Links.Select(
                    (link, at) => ridges.Contains(at) ? link with { Profile = [Hillside.Ground(100, 430)] } : link
                ),
            ],
        };

        var result = Roads.Design(scheme, Roads.SearchOnly);

        Assert.Equal(ResultStatus.Feasible, result.Status);
        Assert.All(ridges, link => Assert.Contains(scheme.Links[link].Id, result.UnusedLinks));
    }

    [Fact]
    public void No_design_is_called_infeasible_only_if_every_tree_was_tried()
    {
        var scheme = Roads.InValley.ChangeNode("B", node => node with { ElevationM = 160 });

        var (proven, searched) = (Roads.Design(scheme), Roads.Design(scheme, Roads.SearchOnly));

        Assert.Equal((ResultStatus.Infeasible, "no-routes-serve"), (proven.Status, proven.Diagnostics[0].Code));
        Assert.Equal((ResultStatus.TimedOut, "no-routes-found"), (searched.Status, searched.Diagnostics[0].Code));
        Assert.False(searched.Solver!.StoppedByTime);
        Assert.Contains(proven.Diagnostics, reason => reason.Location == "node B");
    }

    [Fact]
    public void At_the_time_limit_the_best_routes_so_far_are_designed()
    {
        var scheme = RoadGenerator.Generate(roads: 20, seed: 1);

        var (early, late) = (Within(TimeSpan.Zero), Within(TimeSpan.FromMicroseconds(20)));

        Assert.Equal((ResultStatus.TimedOut, "out-of-time"), (early.Status, early.Diagnostics[0].Code));
        Assert.Equal((ResultStatus.Feasible, true), (late.Status, late.Solver!.StoppedByTime));

        DesignResult Within(TimeSpan limit) =>
            Roads.Design(scheme, new() { Tree = new() { Clock = new TickingClock() } }, new() { TimeLimit = limit });
    }

    [Theory]
    [InlineData("1 2 3 5", "closes a loop")]
    [InlineData("1 2", "Node C needs water")]
    [InlineData("1 5", "Pipe 5 is built, but nothing joins it")]
    [InlineData("2 4 5", "Pipe 1 is not optional")]
    public void The_verifier_rejects_routes_that_are_no_legal_choice(string built, string fault)
    {
        var scheme = Roads.InValley with
        {
            Pipework = new Pipework(),
            Links = [.. Roads.InValley.Links.Select(link => link with { Optional = link.Id != "1" })],
        };
        var links = scheme.Links.Where(link => built.Split(' ').Contains(link.Id)).Select(Widest);

        var verification = Verifier.Verify(scheme, new Design([.. links], []));

        Assert.Null(verification.Design);
        Assert.All(verification.Diagnostics, finding => Assert.Equal("design-bad-routes", finding.Code));
        Assert.Contains(verification.Diagnostics, finding => finding.Message.Contains(fault, StringComparison.Ordinal));

        static LinkDesign Widest(Link link) =>
            new(link.Id, LinkRole.Primary, [new(SegmentKind.New, 140, 140, link.LengthM)], 0);
    }
}
