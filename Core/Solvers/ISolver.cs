using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers;

/// <summary>
/// An exact method of finding the cheapest design. Instances hold no state, and may be shared between threads.
/// </summary>
internal interface ISolver
{
    string Name { get; }

    /// <exception cref="OperationCanceledException">
    /// Cancelled. Running out of time is an outcome, not an exception.
    /// </exception>
    SolverOutcome Solve(Network network, HeadlossTables tables, SolverOptions options, CancellationToken cancellation);
}

internal enum SolveStatus
{
    Optimal,

    /// <summary>Out of time or effort, with a design that is not proven cheapest.</summary>
    Feasible,
    Infeasible,

    /// <summary>Out of time or effort, with no design.</summary>
    TimedOut,

    /// <summary>The scheme is beyond a stated limit of the solver, which a diagnostic gives.</summary>
    Refused,
}

/// <param name="CostRs">What the solver believes its design costs. The verifier must agree.</param>
internal sealed record SolverOutcome(SolveStatus Status, Design? Design = null, double CostRs = 0)
{
    /// <summary>(cost − proven lower bound) / cost. When optimal it is 0, or at most 1e-4 from a search.</summary>
    public double Gap { get; init; }

    /// <summary>A search ended without a proof after its count of steps, so more time would change nothing.</summary>
    public bool EffortSpent { get; init; }

    public IlpStatistics? Ilp { get; init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}
