using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <param name="Values">By column; null without a solution.</param>
/// <param name="BoundRs">No solution costs less.</param>
internal sealed record Solution(
    SolveStatus Status,
    double[]? Values = null,
    double BoundRs = double.NegativeInfinity,
    long? Nodes = null
)
{
    /// <summary>Why the back end gave up, if it did so with a solution in hand.</summary>
    public string? Fault { get; init; }
}

/// <summary>Runs a native solver within a budget.</summary>
internal static class BackEnd
{
    /// <summary>
    /// The objective's unit. It keeps prices near the sizes that solvers' tolerances are made for, and dividing by it
    /// is exact.
    /// </summary>
    public const double UnitRs = 1024;

    private const int StackBytes = 64 << 20;

    // A tenth of what the verifier allows a head, in metres.
    private const double RowTolerance = 1e-7;

    private static readonly OrToolsBackEnd[] LinearSolvers =
    [
        OrToolsBackEnd.Glop,
        OrToolsBackEnd.Glop with
        {
            Settings = _ => "use_scaling: false",
        },
        OrToolsBackEnd.Scip with
        {
            IsInteger = false,
        },
    ];

    // No back end looks at the clock or takes an interruption in every phase. One that is this late is left to stop by
    // itself.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    public static Solution Solve(IlpBackEnd backEnd, LinearModel model, Budget budget) =>
        Watch(budget, () => Of(backEnd)(model, budget));

    public static Func<LinearModel, Budget, Solution> Of(IlpBackEnd backEnd) =>
        backEnd switch
        {
            IlpBackEnd.Scip => OrToolsBackEnd.Scip.Solve,
            IlpBackEnd.Highs => HighsBackEnd.Solve,
            IlpBackEnd.Cbc => CbcBackEnd.Solve,
            _ => throw new ArgumentOutOfRangeException(nameof(backEnd)),
        };

    /// <summary>
    /// Takes binaries as continuous, and finds an optimal vertex that is checked against every row. Any one solver can
    /// fail on awkward numbers, or wrongly find them infeasible, so the model has no solution only if none of several
    /// finds one.
    /// </summary>
    public static Solution SolveRelaxation(LinearModel model, Budget budget)
    {
        var isInfeasible = false;
        foreach (var solver in LinearSolvers)
        {
            try
            {
                var solution = Watch(budget, () => solver.Solve(model, budget));
                if (solution.Status == SolveStatus.Optimal && model.Accepts(solution.Values!, RowTolerance))
                {
                    return solution;
                }

                isInfeasible |= solution.Status == SolveStatus.Infeasible;
            }
            catch (BackEndException)
            {
                // The next one may do better.
            }

            if (budget.IsSpent)
            {
                return new Solution(SolveStatus.TimedOut);
            }
        }

        return isInfeasible
            ? new Solution(SolveStatus.Infeasible)
            : throw new BackEndException("No solver could solve a linear programme precisely enough.");
    }

    /// <summary>
    /// The time limit to hand to a native solver: above 0, which some take as none, and small enough for any.
    /// </summary>
    public static double SecondsLeft(Budget budget) => Math.Clamp(budget.Remaining.TotalSeconds, 0.001, 1e8);

    private static Solution Watch(Budget budget, Func<Solution> solve)
    {
        NativeLibraries.Prepare();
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
