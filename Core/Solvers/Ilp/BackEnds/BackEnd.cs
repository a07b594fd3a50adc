using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <param name="Values">By column; null without a solution.</param>
/// <param name="BoundRs">No solution costs less.</param>
internal sealed record Solution(SolveStatus Status, double[]? Values = null, double BoundRs = double.NegativeInfinity, long? Nodes = null);

/// <summary>Runs a native solver within a budget.</summary>
internal static class BackEnd
{
    /// <summary>The objective's unit. It keeps prices near the sizes that solvers' tolerances are made for, and dividing by it is exact.</summary>
    public const double UnitRs = 1024;

    private const int StackBytes = 64 << 20;

    // No back end looks at the clock or takes an interruption in every phase. One that is this late is left to stop by itself.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    public static Solution Solve(IlpBackEnd backEnd, LinearModel model, Budget budget) => Watch(budget, backEnd switch
    {
        IlpBackEnd.Scip => () => OrToolsBackEnd.Scip.Solve(model, budget),
        IlpBackEnd.Highs => () => HighsBackEnd.Solve(model, budget),
        IlpBackEnd.Cbc => () => CbcBackEnd.Solve(model, budget),
        _ => throw new ArgumentOutOfRangeException(nameof(backEnd)),
    });

    /// <summary>Takes binaries as continuous. An optimal solution is a vertex.</summary>
    public static Solution SolveRelaxation(LinearModel model, Budget budget) => Watch(budget, () => OrToolsBackEnd.Glop.Solve(model, budget));

    /// <summary>The time limit to hand to a native solver: above 0, which some take as none, and small enough for any.</summary>
    public static double SecondsLeft(Budget budget) => Math.Clamp(budget.Remaining.TotalSeconds, 0.001, 1e8);

    private static Solution Watch(Budget budget, Func<Solution> solve)
    {
        var result = new TaskCompletionSource<Solution>();
        var thread = new Thread(Run, StackBytes) { IsBackground = true, Name = "ILP back end" };
        thread.Start();
        while (!thread.Join(Poll) && budget.Remaining > -Overrun)
        {
            if (budget.Cancellation.IsCancellationRequested)
            {
                thread.Join(TimeToStop);
                break;
            }
        }

        budget.Cancellation.ThrowIfCancellationRequested();
        return result.Task.IsCompleted ? result.Task.GetAwaiter().GetResult() : new Solution(SolveStatus.TimedOut);

        void Run()
        {
            try
            {
                result.SetResult(budget.IsSpent ? new Solution(SolveStatus.TimedOut) : solve());
            }
            catch (Exception exception)
            {
                result.SetException(exception);
            }
        }
    }
}
