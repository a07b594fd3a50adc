using System.Diagnostics;
using WaterOpt.Core.Explanations.Looped;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;
using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Optimisation;

/// <summary>What lies behind <see cref="Designer"/>'s door for a scheme with loops or several sources.</summary>
internal static class LoopedDesigner
{
    // Verifying a large network takes seconds, which the search must leave it.
    private const double SearchShareOfTime = 0.9;

    public static DesignResult Design(
        Scheme scheme,
        SolverOptions options,
        LoopTuning tuning,
        CancellationToken cancellation
    )
    {
        var cuts = new StretchCutter(scheme).CountStretches(new PipeGraph(scheme)) - scheme.Links.Count;
        if (TreeLimits.RefusalOfCuts(scheme, cuts) is { } refusal)
        {
            return new DesignResult { Status = ResultStatus.Invalid, Diagnostics = [refusal] };
        }

        var deadline = new Deadline(options.TimeLimit * SearchShareOfTime, cancellation);
        var started = Stopwatch.GetTimestamp();
        var searched = LoopSolver.Solve(scheme, deadline, tuning);
        var outcome = searched.Outcome;
        var summary = Designer.Summary(LoopSolver.Name, started, outcome);
        if (outcome.Design is { } design)
        {
            return Acceptance.Verify(scheme, design, outcome) with { Solver = summary };
        }

        return new DesignResult
        {
            Status = outcome.Status == SolveStatus.Infeasible ? ResultStatus.Infeasible : ResultStatus.TimedOut,
            Solver = summary,
            Diagnostics = [LoopedReasons.Explain(scheme, searched, deadline)],
        };
    }
}
