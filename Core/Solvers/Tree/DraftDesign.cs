using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// A rated solve has no design until it ends. One that is running late stops once to make a draft, so that the time
/// limit does not leave it with nothing.
/// </summary>
internal sealed class DraftDesign(Network network, HeadlossTables tables, Deadline deadline, TreeTuning tuning)
{
    private const double LateShare = 0.25;

    private readonly TimeSpan lateWith = deadline.Remaining * (1 - LateShare);
    private bool wasTried;

    public SolverOutcome? Outcome { get; private set; }

    public void MakeIfLate()
    {
        if (wasTried || deadline.Remaining > lateWith)
        {
            return;
        }

        wasTried = true;
        var boundRs = Solve(Rigour.Unrated).CostRs;
        if (Solve(Rigour.Draft).Design is { } design)
        {
            Outcome = TreeSolve.Unproven(network.Scheme, design, boundRs);
        }
    }

    private SolverOutcome Solve(Rigour rigour)
    {
        using var solve = new TreeSolve(new TreeProblem(network, tables, deadline, tuning, rigour));
        var outcome = solve.Run();
        return outcome.Status == SolveStatus.Optimal ? outcome : new SolverOutcome(outcome.Status);
    }
}
