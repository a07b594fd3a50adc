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
        var model = new LinearModel(Models.Ample());
        MarketSplit.AddTo(model);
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
}
