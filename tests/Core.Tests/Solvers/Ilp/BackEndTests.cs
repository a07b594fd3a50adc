using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

/// <summary>Each native solver is called with nothing watching it, so that only its own stopping ends a test.</summary>
public class BackEndTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public async Task The_search_itself_stops_at_the_time_limit(IlpBackEnd backEnd)
    {
        var solution = await SolveAsync(
            backEnd,
            new Budget(TimeSpan.FromSeconds(1), long.MaxValue, Models.Cancellation)
        );

        Assert.Contains(solution.Status, new[] { SolveStatus.Feasible, SolveStatus.TimedOut });
        Assert.True(solution.BoundRs < 1, "The bound must be what was proven, and not the cost of the best solution.");
    }

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public async Task The_search_itself_stops_when_cancelled(IlpBackEnd backEnd)
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(1));

        await SolveAsync(backEnd, new Budget(2 * Patience, long.MaxValue, cancellation.Token));

        Assert.True(cancellation.IsCancellationRequested, "It ended by itself, so it shows nothing.");
    }

    private static Task<Solution> SolveAsync(IlpBackEnd backEnd, Budget budget)
    {
        var model = MarketSplit();
        NativeLibraries.Prepare();
        return Task
            .Factory.StartNew(
                () => BackEnd.Of(backEnd)(model, budget),
                Models.Cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
            .WaitAsync(Patience, Models.Cancellation);
    }

    /// <summary>Split 70 items so as to halve eight random totals. Solutions are easy to find, and branch and bound never proves one best.</summary>
    private static LinearModel MarketSplit()
    {
        var (model, random) = (new LinearModel(Models.Ample()), new Random(1));
        var items = Enumerable.Range(0, 70).Select(item => model.Binary(new("x", item))).ToArray();
        for (var total = 0; total < 8; total++)
        {
            var weights = items.Select(_ => random.Next(1, 100)).ToArray();
            var (over, under) = (
                model.Continuous(new("over", total), 0, 1e4),
                model.Continuous(new("under", total), 0, 1e4)
            );
            model.Require(
                new("half", total),
                (Linear.Sum(items.Zip(weights, (item, weight) => weight * item)) + under - over).Is(weights.Sum() / 2)
            );
            model.Charge(1000 * (over + under));
        }

        return model;
    }
}
