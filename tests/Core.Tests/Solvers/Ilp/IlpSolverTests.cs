using WaterOpt.Core.Designs;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;
using WaterOpt.Core.Tests.Schemes;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

public class IlpSolverTests
{
    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public void A_result_records_the_models_size_and_bounds(IlpBackEnd backEnd)
    {
        var scheme = SchemeGenerator.Generate(NetworkShape.Bushy, 12, seed: 1);

        var result = Support.Designs.Of(scheme, "model1", new() { BackEnd = backEnd, WithRelaxation = true });

        var statistics = result.Solver.Ilp;
        Assert.Equal((ResultStatus.Optimal, 0, backEnd), (result.Status, result.Solver.Gap, statistics.BackEnd));
        Assert.InRange(statistics.BinaryVariables, scheme.Nodes.Count, statistics.Variables - 1);
        Assert.True(statistics.Constraints > Support.Designs.Of(scheme, "model4").Solver.Ilp.Constraints);
        Assert.True(statistics.Nodes >= 0);
        Assert.Equal(result.Cost.TotalRs, statistics.BoundRs.Value, 1e-6 * result.Cost.TotalRs);
        Assert.InRange(statistics.RelaxationRs.Value, 1, 0.999 * result.Cost.TotalRs);
        Assert.Null(Support.Designs.Of(scheme, "model4").Solver.Ilp.RelaxationRs);
    }

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public void At_the_time_limit_the_best_design_comes_back_with_its_gap(IlpBackEnd backEnd)
    {
        var optimumRs = Support.Designs.Of(Valley.Tanks).Cost.TotalRs;

        // The limit grows until this machine finds a design within it.
        var outcome = Enumerable
            .Range(0, 10)
            .Select(doublings => TimeSpan.FromSeconds(0.5 * (1 << doublings)))
            .Select(limit => new SolverOptions { BackEnd = backEnd, TimeLimit = limit })
            .Select(options => MarketSplit.EndlessSolver.Solve(Valley.Tanks, options, Models.Cancellation))
            .First(outcome => outcome.Status != SolveStatus.TimedOut);

        Assert.Equal((SolveStatus.Feasible, backEnd), (outcome.Status, outcome.Ilp.BackEnd));
        Assert.Equal(outcome.CostRs, Verifier.Verify(Valley.Tanks, outcome.Design).Design.Cost.TotalRs, 0.01);
        var boundRs = Math.Max(0, outcome.Ilp.BoundRs ?? 0);
        Assert.InRange(optimumRs, boundRs + MarketSplit.RebateRs - 1, outcome.CostRs * (1 + 1e-9));
        Assert.Equal(1 - (boundRs / outcome.CostRs), outcome.Gap, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_back_end_that_gives_up_leaves_the_best_design_so_far(bool withSolutionInHand)
    {
        var network = Network.From(Valley.Tanks);
        var calls = 0;
        var solver = IlpSolver.Model4 with { RunBackEnd = Failing };

        var result = Designer.Design(network, HeadlossCalculator.Compute(network), solver, new(), Models.Cancellation);

        Assert.Equal((ResultStatus.Feasible, false), (result.Status, result.Solver.StoppedByTime));
        Assert.Equal(Support.Designs.Of(Valley.Tanks).Cost.TotalRs, result.Cost.TotalRs, 0.01);
        Assert.Equal(
            ["back-end-gave-up", "not-proven-cheapest"],
            result.Diagnostics.Take(2).Select(found => found.Code)
        );

        // The first solve finds the design but proves too little, so a second is needed.
        Solution Failing(IlpBackEnd backEnd, LinearModel model, Budget budget) =>
            ++calls == 1
                ? BackEnd.Solve(backEnd, model, budget) with
                {
                    BoundRs = 1,
                    Fault = withSolutionInHand ? "It failed." : null,
                }
                : throw new BackEndException("It failed.");
    }

    [Fact]
    public void A_back_end_that_gives_up_with_no_design_is_a_stated_failure()
    {
        var solver = IlpSolver.Model4 with { RunBackEnd = (_, _, _) => throw new BackEndException("It failed.") };

        var outcome = solver.Solve(Valley.Tanks, new(), Models.Cancellation);

        Assert.Equal((null, "back-end-failed"), (outcome.Design, Assert.Single(outcome.Diagnostics).Code));
    }

    [Fact]
    public void SCIP_takes_over_a_model_with_a_trickle_and_says_so()
    {
        var result = Support.Designs.Of(
            SampleScheme.Sound.WithNode("c", node => node with { DemandLps = 1e-6 }),
            "model4",
            new() { BackEnd = IlpBackEnd.Highs }
        );

        Assert.Equal((ResultStatus.Optimal, IlpBackEnd.Scip), (result.Status, result.Solver.Ilp.BackEnd));
        Assert.Contains(result.Diagnostics, diagnostic => diagnostic.Code == "back-end-replaced");
    }

    [Fact]
    public void The_time_limit_covers_building_the_model()
    {
        // Model 1 of this main has over a billion constraints.
        var solver = IlpSolver.All[0] with { MemoryBytes = long.MaxValue };

        var outcome = solver.Solve(
            SampleScheme.Chain(2000),
            new() { TimeLimit = TimeSpan.FromMilliseconds(200) },
            Models.Cancellation
        );

        Assert.Equal((SolveStatus.TimedOut, null, null), (outcome.Status, outcome.Design, outcome.Ilp));
        Assert.Empty(outcome.Diagnostics);
    }

    [Theory]
    [InlineData(IlpBackEnd.Scip, 0)]
    [InlineData(IlpBackEnd.Scip, 1000)]
    [InlineData(IlpBackEnd.Cbc, 1000)]
    [InlineData(IlpBackEnd.Highs, 1000)]
    public void A_cancelled_solve_throws(IlpBackEnd backEnd, int afterMilliseconds)
    {
        using var cancellation = new CancellationTokenSource(afterMilliseconds);

        Assert.ThrowsAny<OperationCanceledException>(() =>
            MarketSplit.EndlessSolver.Solve(Valley.Tanks, new() { BackEnd = backEnd }, cancellation.Token)
        );
    }

    [Fact]
    public void A_model_too_large_for_memory_is_a_stated_outcome()
    {
        var solver = IlpSolver.Model4 with { MemoryBytes = 100 << 20 };

        var outcome = solver.Solve(SampleScheme.Chain(2000), new(), Models.Cancellation);

        Assert.Null(outcome.Design);
        Assert.Equal("model-too-large", Assert.Single(outcome.Diagnostics).Code);
        Assert.Equal(SolveStatus.Optimal, solver.Solve(SampleScheme.Chain(10), new(), Models.Cancellation).Status);
    }

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public void Solves_may_run_at_once(IlpBackEnd backEnd)
    {
        Scheme[] schemes =
        [
            .. Enumerable.Range(0, 12).Select(seed => SchemeGenerator.Generate(NetworkShape.Bushy, 8, seed)),
        ];

        var costsRs = schemes
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(4)
            .Select(scheme => Support.Designs.Of(scheme, "model4", new() { BackEnd = backEnd }).Cost.TotalRs)
            .ToArray();

        Assert.All(schemes.Zip(costsRs), pair =>
            Assert.Equal(Support.Designs.Of(pair.First).Cost.TotalRs, pair.Second, 1e-6 * pair.Second)
        );
    }
}
