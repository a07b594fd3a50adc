using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// Nearly always one solve. Where the back end's optimum owes something to its tolerances, the polished design costs
/// more than the bound or does not exist; those choices are then settled, and the search goes on among the others.
/// </summary>
internal sealed class IlpSearch(
    IlpProblem problem,
    DesignModel built,
    Budget budget,
    Func<IlpBackEnd, LinearModel, Budget, Solution> runBackEnd
)
{
    // How far a polished design may lie above the back end's bound and still be the optimum that it proved.
    private const double RelativeAgreement = 1e-7;
    private const double AgreementRs = 1e-3;

    // A design found at the time limit still has to be polished.
    private static readonly TimeSpan PolishingTime = TimeSpan.FromSeconds(30);

    private static readonly DiagnosticKind GaveUp = new(
        "back-end-gave-up",
        Severity.Warning,
        "SCIP, CBC or HiGHS gave up part of the way, so the design is the best found until then."
    );

    private PricedDesign? best;
    private double boundRs = double.NegativeInfinity;
    private long? nodes = 0;
    private string? fault;

    private bool IsProven =>
        best is not null && best.CostRs - Math.Max(0, boundRs) <= AgreementRs + (RelativeAgreement * best.CostRs);

    /// <summary>Null if it has no optimum, or none can be found.</summary>
    public static double? RelaxationRs(LinearModel model, Budget budget)
    {
        try
        {
            var solution = BackEnd.SolveRelaxation(model, budget);
            return solution is { Status: SolveStatus.Optimal, Values: { } values } ? model.CostRsAt(values) : null;
        }
        catch (BackEndException)
        {
            return null;
        }
    }

    /// <exception cref="BackEndException">The back end gave up before there was any design.</exception>
    public SolverOutcome Run(SolverOptions options)
    {
        var model = built.Model;
        var statistics = new IlpStatistics(
            options.BackEnd,
            model.Columns.Count,
            model.Columns.Count(column => column.IsBinary),
            model.Rows.Count,
            Nodes: null,
            BoundRs: null,
            options.WithRelaxation ? RelaxationRs(model, budget) : null
        );
        boundRs = statistics.RelaxationRs ?? boundRs;
        try
        {
            Search(options.BackEnd);
        }
        catch (TimeoutException)
        {
            // What was found and proven so far still stands.
        }
        catch (BackEndException exception) when (best is not null)
        {
            fault = exception.Message;
        }
        catch (InsufficientMemoryException) when (best is not null)
        {
            fault = "The model outgrew the memory that it may use.";
        }

        boundRs = Math.Min(boundRs, best?.CostRs ?? boundRs);
        statistics = statistics with { Nodes = nodes, BoundRs = double.IsFinite(boundRs) ? boundRs : null };
        return Outcome() with { Ilp = statistics };
    }

    private void Search(IlpBackEnd backEnd)
    {
        while (true)
        {
            var solution = runBackEnd(backEnd, built.Model, budget);
            nodes += solution.Nodes;
            boundRs =
                solution.Status == SolveStatus.Infeasible
                    ? double.PositiveInfinity
                    : Math.Max(boundRs, solution.BoundRs);
            if (solution.Values is not { } values)
            {
                return;
            }

            var time = budget.Remaining > PolishingTime ? budget.Remaining : PolishingTime;
            var polished = Polisher.Polish(
                problem,
                built,
                values,
                new Budget(time, long.MaxValue, budget.Cancellation)
            );
            best = best is null || polished?.CostRs < best.CostRs ? polished : best;
            if (solution.Fault is not null)
            {
                throw new BackEndException(solution.Fault);
            }

            if (solution.Status != SolveStatus.Optimal || IsProven)
            {
                return;
            }

            built.Exclude(values);
        }
    }

    private SolverOutcome Outcome()
    {
        if (best is null)
        {
            return new SolverOutcome(
                double.IsPositiveInfinity(boundRs) ? SolveStatus.Infeasible : SolveStatus.TimedOut
            );
        }

        if (IsProven)
        {
            return new SolverOutcome(SolveStatus.Optimal, best.Design, best.CostRs);
        }

        var advice = "The design is the best found until then. To look for a cheaper one, use the solver tree.";
        return new SolverOutcome(SolveStatus.Feasible, best.Design, best.CostRs)
        {
            Gap = 1 - (Math.Max(0, boundRs) / best.CostRs),
            EffortSpent = fault is not null,
            Diagnostics = fault is null ? [] : [GaveUp.At("", $"{fault} {advice}")],
        };
    }
}
