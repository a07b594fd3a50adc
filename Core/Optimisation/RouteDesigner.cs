using System.Diagnostics;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Explanations;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Routes;

namespace WaterOpt.Core.Optimisation;

/// <summary>What lies behind <see cref="Designer"/>'s door for a scheme with optional links.</summary>
internal static class RouteDesigner
{
    // Routes that were priced before the time limit still have to be designed.
    private static readonly TimeSpan FinishingTime = TimeSpan.FromSeconds(30);

    private static readonly DiagnosticKind NoRoutes = new(
        "no-routes-serve",
        Severity.Error,
        "Every choice of routes was tried, and none has a design."
    );

    private static readonly DiagnosticKind NoRoutesFound = new(
        "no-routes-found",
        Severity.Error,
        "No choice of routes that was tried has a design, but there are too many to try them all."
    );

    public static DesignResult Design(
        Scheme scheme,
        SolverOptions options,
        RouteTuning tuning,
        CancellationToken cancellation
    )
    {
        var started = Stopwatch.GetTimestamp();
        var deadline = new Deadline(options.TimeLimit, cancellation, tuning.Tree.Clock);
        var chosen = RouteChooser.Choose(scheme, deadline, tuning);
        var network = Network.From(chosen.Built);
        var tables = HeadlossCalculator.Compute(network);
        var timeLeft = chosen.HasDesign && deadline.Remaining < FinishingTime ? FinishingTime : deadline.Remaining;
        var outcome = OfAllRoutes(
            scheme,
            chosen,
            Solve(network, tables, options with { TimeLimit = timeLeft }, cancellation)
        );
        var summary = Designer.Summary(Designer.Tree.Name, started, outcome);
        var result = outcome switch
        {
            { Design: { } design } => Verify(scheme, chosen.Built, design, outcome),
            { Status: SolveStatus.Refused } => new DesignResult { Status = ResultStatus.Invalid },
            _ when outcome.Diagnostics.HasErrors() => new DesignResult { Status = ResultStatus.Failed },
            { Status: SolveStatus.TimedOut, EffortSpent: false } => Designer.TimedOut(Designer.Tree, options),
            _ => Explain(network, tables, outcome, deadline),
        };
        var warnings = result.Cost is null ? [] : HeadlossCalculator.Warnings(network, tables);
        return result with
        {
            Solver = summary,
            Diagnostics = [.. outcome.Diagnostics, .. result.Diagnostics, .. warnings],
        };
    }

    private static SolverOutcome Solve(
        Network network,
        HeadlossTables tables,
        SolverOptions options,
        CancellationToken cancellation
    ) =>
        Hardship.HasDryPump(network)
            ? new SolverOutcome(SolveStatus.Infeasible)
            : Designer.Tree.Solve(network, tables, options, cancellation);

    /// <summary>What is proven of one tree holds for the scheme only if no other tree can be better.</summary>
    private static SolverOutcome OfAllRoutes(Scheme scheme, ChosenRoutes chosen, SolverOutcome onTree)
    {
        if (chosen.CoversEveryTree || onTree.Status == SolveStatus.Refused)
        {
            return onTree;
        }

        var effortSpent = !chosen.StoppedByTime && onTree.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        if (onTree.Design is null)
        {
            return onTree with { Status = SolveStatus.TimedOut, EffortSpent = effortSpent };
        }

        var boundRs = RouteBound.LeastCostRs(new RouteGraph(scheme));
        var meetsBound = onTree.CostRs <= boundRs * (1 + 1e-9);
        return meetsBound
            ? onTree with
            {
                Status = SolveStatus.Optimal,
                Gap = 0,
            }
            : onTree with
            {
                Status = SolveStatus.Feasible,
                Gap = 1 - (boundRs / onTree.CostRs),
                EffortSpent = effortSpent,
            };
    }

    private static DesignResult Verify(Scheme scheme, Scheme built, Design design, SolverOutcome outcome)
    {
        var verification = Verifier.Verify(scheme, design);
        if (verification.Design is null)
        {
            return Acceptance.Failed(
                "The design on the chosen routes breaks the rules listed below, so it is withheld.",
                verification.Diagnostics
            );
        }

        var unused = scheme.Links.Select(link => link.Id).Except(design.Links.Select(link => link.LinkId));
        return Acceptance.Verify(built, design, outcome) with { UnusedLinks = [.. unused] };
    }

    private static DesignResult Explain(
        Network nearest,
        HeadlossTables tables,
        SolverOutcome outcome,
        Deadline deadline
    )
    {
        var pipes = Wording.Named("pipe", [.. nearest.Scheme.Links.Select(link => link.Id)], 20);
        var hasDryPump = Hardship.HasDryPump(nearest);
        var advice = hasDryPump
            ? "A fixed pump stands on a pipe that must be built but would carry no water. "
                + "Remove it, or make the pipe optional."
            : $"What follows is about the routes that came nearest: {pipes}. Mend that, or add other routes.";
        var isProven = outcome.Status == SolveStatus.Infeasible;
        var summary = isProven
            ? NoRoutes.At("", $"No choice of routes has a design. {advice}")
            : NoRoutesFound.At(
                "",
                $"The search found no routes that have a design, though it could not try them all. {advice}"
            );
        return new DesignResult
        {
            Status = isProven ? ResultStatus.Infeasible : ResultStatus.TimedOut,
            Diagnostics = [summary, .. hasDryPump ? [] : Infeasibility.Explain(nearest, tables, deadline).Reasons],
        };
    }
}
