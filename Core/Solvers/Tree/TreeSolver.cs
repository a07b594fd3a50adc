using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// Exact dynamic programming over curves of cost against head. docs/tree-solver.md gives the argument.
/// </summary>
/// <param name="fallback">Takes over a scheme with a junction whose zones are too many to search.</param>
internal sealed class TreeSolver(ISolver fallback, TreeTuning tuning) : ISolver
{
    private static readonly DiagnosticKind HandedOver = new(
        "handed-to-model4",
        Severity.Note,
        "A junction has too many nearly equal tank zones for the tree solver, so model4 designed the scheme."
    );

    public string Name => "tree";

    public SolverOutcome Solve(
        Network network,
        HeadlossTables tables,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var deadline = new Deadline(options.TimeLimit, cancellation, tuning.Clock);
        if (TreeLimits.Refusal(network) is { } refusal)
        {
            return new SolverOutcome(SolveStatus.Refused) { Diagnostics = [refusal] };
        }

        var draft = new DraftDesign(network, tables, deadline, tuning);
        try
        {
            using var solve = new TreeSolve(new TreeProblem(network, tables, deadline, tuning), draft.MakeIfLate);
            return solve.Run();
        }
        catch (TimeoutException)
        {
            return draft.Outcome ?? new SolverOutcome(SolveStatus.TimedOut);
        }
        catch (InsufficientMemoryException)
        {
            return new SolverOutcome(SolveStatus.Refused) { Diagnostics = [TreeLimits.CurvesTooLong()] };
        }
        catch (SearchTooLargeException)
        {
            var remaining = options with { TimeLimit = deadline.Remaining };
            var outcome = fallback.Solve(network, tables, remaining, cancellation);
            var note = HandedOver.At(
                "",
                $"A junction has too many nearly equal tank zones for the tree solver, "
                    + $"so the scheme went to {fallback.Name}, which is as exact but slower."
            );
            return outcome with { Diagnostics = [note, .. outcome.Diagnostics] };
        }
    }
}
