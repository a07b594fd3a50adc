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

    [Fact]
    public async Task Waiting_for_another_CBC_search_does_not_spend_the_time_limit()
    {
        var model = new LinearModel(Models.Ample());
        model.Require(new("chosen"), model.Binary(new("x")) >= 1);
        var limit = TimeSpan.FromSeconds(3);
        Task<Solution> waiting;

        await CbcBackEnd.Turn.WaitAsync(Models.Cancellation);
        try
        {
            waiting = Task.Factory.StartNew(
                () => BackEnd.Solve(IlpBackEnd.Cbc, model, new Budget(limit, long.MaxValue, Models.Cancellation)),
                Models.Cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            await Task.Delay(1.2 * limit, Models.Cancellation);
        }
        finally
        {
            CbcBackEnd.Turn.Release();
        }

        Assert.Equal(SolveStatus.Optimal, (await waiting).Status);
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
