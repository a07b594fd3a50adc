using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops;

/// <summary>Settings that only tests and benchmarks change.</summary>
internal sealed record LoopTuning
{
    /// <summary>Multiplies the steps that the search takes.</summary>
    public double EffortFactor { get; init; } = 1;

    /// <summary>Of the search's random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Of the dense simplex's tableau. A step that needs more goes to HiGHS.</summary>
    public int MostDenseCells { get; init; } = 8_000_000;

    /// <summary>Whether to stop at a first design, for a caller who asks only whether there is one.</summary>
    public bool FirstDesignOnly { get; init; }
}

/// <param name="Nearest">Without a design, the sizing that fell least short, if any could be tried.</param>
/// <param name="Steps">The effort that it took.</param>
internal sealed record LoopOutcome(SolverOutcome Outcome, Sizing? Nearest = null, long Steps = 0);

/// <summary>Designs a valid scheme whose links are all built, with any loops and sources. See docs/loops.md.</summary>
internal static class LoopSolver
{
    public const string Name = "loops";

    /// <exception cref="OperationCanceledException">Cancelled. Running out of time is an outcome.</exception>
    public static LoopOutcome Solve(Scheme scheme, Deadline deadline, LoopTuning tuning)
    {
        var problem = ProblemBuilder.Build(new PipeGraph(scheme));
        if (problem.Edges.Any(edge => edge.Options.Length == 0))
        {
            return new LoopOutcome(new SolverOutcome(SolveStatus.Infeasible));
        }

        var (incumbent, effort) = (new Incumbent(), new Effort(deadline));
        LoopSolve? solve = null;
        var effortSpent = false;
        try
        {
            solve = new LoopSolve(problem, incumbent, effort, tuning);
            solve.FindFirstDesign();
            if (!tuning.FirstDesignOnly)
            {
                solve.Finish();
            }

            effortSpent = true;
        }
        catch (TimeoutException)
        {
            // What has been found and proven so far stands.
        }
        finally
        {
            solve?.Dispose();
        }

        var (hasProof, boundRs) = (solve?.Proof.HasProof ?? false, solve?.Proof.BoundRs ?? 0);
        if (incumbent.Best is not { IsFeasible: true } best)
        {
            var status = hasProof ? SolveStatus.Infeasible : SolveStatus.TimedOut;
            return new LoopOutcome(
                new SolverOutcome(status) { EffortSpent = effortSpent },
                incumbent.Best,
                effort.Steps
            );
        }

        var design = new DesignBuilder(scheme, best).Build();
        var outcome = new SolverOutcome(hasProof ? SolveStatus.Optimal : SolveStatus.Feasible, design, best.CostRs)
        {
            Gap = best.CostRs > 0 ? 1 - (boundRs / best.CostRs) : 0,
            EffortSpent = effortSpent,
        };
        return new LoopOutcome(outcome, null, effort.Steps);
    }
}
