using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;
using WaterOpt.Core.Solvers.Loops.Bounds;
using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;
using WaterOpt.Core.Solvers.Loops.Searches;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Loops;

public class LoopPropertyTests
{
    private const double Rounding = 1e-6;

    private static Deadline NoHurry => new(TimeSpan.FromHours(1), TestContext.Current.CancellationToken);

    [Fact]
    public void On_a_tree_the_looped_method_equals_the_tree_solver()
    {
        var designed = 0;
        Assert.All(Enumerable.Range(0, 150), seed =>
        {
            var scheme = LoopedSchemes.TreeFromSeed(seed, maxNodes: 7);

            var (exact, looped) = (scheme.Designed(), scheme.Searched(new LoopTuning()));

            Assert.Equal(exact.Status, looped.Status);
            Assert.Equal(exact.Cost?.TotalRs ?? 0, looped.Cost?.TotalRs ?? 0, Rounding * (exact.Cost?.TotalRs ?? 0));
            designed += exact.Cost is null ? 0 : 1;
        });
        Assert.InRange(designed, 40, 140);
    }

    [Fact]
    public void Enumeration_with_one_size_per_link_finds_nothing_cheaper_and_nothing_below_a_bound()
    {
        var designed = 0;
        Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var split = WithThreeSizes(LoopedSchemes.FromSeed(seed, maxNodes: 4));
            var whole = split with { Pipework = split.Pipework with { OneSizePerLink = true } };

            var (ofWhole, ofSplit) = (whole.Designed(), split.Designed());

            if (CheapestByEnumerationRs(whole) is not { } leastRs)
            {
                Assert.Equal(ResultStatus.Infeasible, ofWhole.Status);
                Assert.Contains(ofSplit.Status, new[] { ResultStatus.Optimal, ResultStatus.Infeasible });
                return;
            }

            Assert.Equal((ResultStatus.Optimal, ResultStatus.Optimal), (ofWhole.Status, ofSplit.Status));
            Assert.Equal(leastRs, ofWhole.Cost!.TotalRs, Rounding * leastRs);
            Assert.All([ofWhole, ofSplit], result =>
                Assert.InRange(result.Cost!.TotalRs * (1 - result.Solver!.Gap), 0, leastRs * (1 + 1e-9))
            );
            Assert.InRange(ofSplit.Cost!.TotalRs, 0, leastRs * (1 + Rounding));
            designed++;
        });
        Assert.InRange(designed, 15, 55);
    }

    // The search hides a bound that is too high whenever it finds the optimum first, so bounds are tried without it.
    [Fact]
    public void No_box_around_a_sound_design_is_found_empty_or_bounded_above_its_cost()
    {
        var (effort, boxes) = (new Effort(NoHurry), 0);
        using var simplex = new HighsSimplex(effort);
        Assert.All(Problems(60), drawn =>
        {
            var (problem, random) = (drawn.Problem, new Random(drawn.Seed));
            var hydraulics = new FlowSolver(problem, effort);
            var descent = new Descent(problem, hydraulics, new DenseStep(problem, hydraulics, effort));
            var start = Starts.Wide(problem, random, noise: 1);
            descent.Estimate(start);
            if (new Rounding(problem, descent, random).Finish(start) is not { IsFeasible: true } sound)
            {
                return;
            }

            foreach (var width in new[] { 1, 0.1, 1e-3, 1e-6 })
            {
                var box = new Box(problem);
                foreach (var edge in problem.LoopEdges)
                {
                    var (flowLps, reachLps) = (sound.FlowsLps[edge], width * problem.FlowScaleLps);
                    var (belowLps, aboveLps) = (reachLps * random.NextDouble(), reachLps * random.NextDouble());
                    box.Flows[edge] = box.Flows[edge].Within(flowLps - belowLps, flowLps + aboveLps);
                }

                Assert.True(box.Tighten(effort));
                Assert.InRange(
                    new Relaxation(problem, simplex, effort).Solve(box).BoundRs,
                    0,
                    sound.CostRs * (1 + 1e-9)
                );
                boxes++;
            }
        });
        Assert.InRange(boxes, 60, 240);
    }

    [Fact]
    public void The_dense_simplex_and_HiGHS_plan_steps_of_the_same_value() => Assert.All(Problems(100), drawn =>
        {
            var (problem, effort) = (drawn.Problem, new Effort(NoHurry));
            var hydraulics = new FlowSolver(problem, effort);
            using var simplex = new HighsSimplex(effort);
            IStepSolver[] solvers =
            [
                new DenseStep(problem, hydraulics, effort),
                new SparseStep(problem, hydraulics, simplex),
            ];
            var (sizing, reaches) = (Starts.Wide(problem, new Random(drawn.Seed), noise: 0.7), new Reaches(problem));
            var planned = new double[problem.Edges.Length];
            var request = new StepRequest(sizing, reaches.Lowest, reaches.Highest, 1e5, MarginM: 0.01);
            reaches.Begin(5, onlyWiden: false);

            // The later steps start from a guessed basis.
            for (var step = 0; step < 3; step++)
            {
                Assert.True(hydraulics.Solve(sizing, FlowSolver.ExactM));
                reaches.Surround(sizing);
                var (denseRs, sparseRs) = (ValueRs(solvers[0]), ValueRs(solvers[1]));
                Assert.Equal(sparseRs, denseRs, 1 + (Rounding * sparseRs));
                reaches.Move(sizing, planned);
            }

            double ValueRs(IStepSolver solver) =>
                (request.PenaltyRsPerM * solver.Solve(request, planned)!.Value)
                + sizing.Curves.Zip(planned, (curve, resistance) => curve.CostRs(resistance)).Sum();
        });

    private static IEnumerable<(int Seed, LoopProblem Problem)> Problems(int count) =>
        Enumerable
            .Range(0, count)
            .Select(seed =>
                (seed, Problem: ProblemBuilder.Build(new PipeGraph(LoopedSchemes.FromSeed(seed, maxNodes: 8))))
            )
            .Where(drawn => drawn.Problem.Edges.All(edge => edge.Options.Length > 0));

    private static Scheme WithThreeSizes(Scheme scheme)
    {
        var sizes = scheme.Catalogue.OrderBy(size => size.DiameterMm).ToList();
        return scheme with { Catalogue = [.. new[] { sizes[0], sizes[sizes.Count / 2], sizes[^1] }.Distinct()] };
    }

    /// <summary>
    /// Asks the verifier, which shares nothing with the search, about every design from the cheapest up.
    /// </summary>
    private static double? CheapestByEnumerationRs(Scheme scheme)
    {
        IEnumerable<(LinkDesign[] Links, double CostRs)> designs = [([], 0)];
        foreach (var link in scheme.Links)
        {
            var ways = WaysToLay(scheme, link).ToList();
            designs = designs.SelectMany(
                _ => ways,
                (design, way) => ((LinkDesign[])[.. design.Links, way.Link], design.CostRs + way.CostRs)
            );
        }

        return designs
            .OrderBy(design => design.CostRs)
            .Select(design => Verifier.Verify(scheme, new Design(design.Links, [])).Design?.Cost.TotalRs)
            .FirstOrDefault(costRs => costRs is not null);
    }

    private static IEnumerable<(LinkDesign Link, double CostRs)> WaysToLay(Scheme scheme, Link link)
    {
        var pumpKw = scheme.Pumps?.Fixed.SingleOrDefault(pump => pump.Link == link.Id)?.PowerKw ?? 0;
        var roughness = link.ExistingRoughness ?? scheme.DefaultRoughness;
        Segment[] kept = link.ExistingDiameterMm is { } oldMm
            ? [new(SegmentKind.Existing, oldMm, roughness, link.LengthM)]
            : [];
        if (kept.Length > 0)
        {
            yield return (new LinkDesign(link.Id, LinkRole.Primary, kept, pumpKw), 0);
        }

        var kind = kept.Length > 0 ? SegmentKind.Parallel : SegmentKind.New;
        foreach (var size in scheme.Catalogue.Where(_ => kept.Length == 0 || link.ParallelAllowed))
        {
            var laid = new Segment(kind, size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness, link.LengthM)
            {
                Name = size.Name,
            };
            yield return (
                new LinkDesign(link.Id, LinkRole.Primary, [.. kept, laid], pumpKw),
                size.CostRsPerM * link.LengthM
            );
        }
    }
}
