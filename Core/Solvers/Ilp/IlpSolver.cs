using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>Finds the cheapest design with one of the paper's models.</summary>
internal sealed record IlpSolver(string Name, Formulation Formulation) : ISolver
{
    private static readonly DiagnosticKind ModelTooLarge = new(
        "model-too-large",
        Severity.Error,
        "The scheme's integer programme would not fit in memory."
    );

    private static readonly DiagnosticKind BackEndFailed = new(
        "back-end-failed",
        Severity.Error,
        "SCIP, CBC or HiGHS gave up on the scheme's integer programme."
    );

    private static readonly DiagnosticKind BackEndMissing = new(
        "back-end-missing",
        Severity.Error,
        "The native libraries that solve integer programmes could not be loaded."
    );

    private static readonly DiagnosticKind BackEndReplaced = new(
        "back-end-replaced",
        Severity.Note,
        "SCIP solved the model, because the chosen back end cannot be trusted with its numbers."
    );

    // How far a polished design may lie above the back end's bound and still be the optimum that it proved.
    private const double RelativeAgreement = 1e-7;
    private const double AgreementRs = 1e-3;

    // A design found at the time limit still has to be polished.
    private static readonly TimeSpan PolishingTime = TimeSpan.FromSeconds(30);

    public static IlpSolver Model4 { get; } = new("model4", Formulation.Model4);

    public static IReadOnlyList<IlpSolver> All { get; } =
    [
        new("model1", Formulation.Model1),
        new("model2", Formulation.Model2),
        new("model3", Formulation.Model3),
        Model4,
        new("edge", Formulation.Edge),
    ];

    public long MemoryBytes { get; init; } = Budget.DefaultMemoryBytes;

    public SolverOutcome Solve(
        Network network,
        HeadlossTables tables,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var budget = new Budget(options.TimeLimit, MemoryBytes, cancellation);
        var problem = new IlpProblem(network, tables);
        try
        {
            // On such numbers HiGHS and CBC have called dearer designs optimal, and SCIP has not.
            var built = new DesignModel(Formulation, problem, budget);
            return options.BackEnd != IlpBackEnd.Scip && built.StrainsTolerances()
                ? Search(problem, built, options with { BackEnd = IlpBackEnd.Scip }, budget) with
                {
                    Diagnostics = [Replaced(options.BackEnd)],
                }
                : Search(problem, built, options, budget);
        }
        catch (TimeoutException)
        {
            return new SolverOutcome(SolveStatus.TimedOut);
        }
        catch (InsufficientMemoryException)
        {
            return Failure(TooLarge());
        }
        catch (BackEndException exception)
        {
            return Failure(
                BackEndFailed.At(
                    "",
                    $"{exception.Message} Check the scheme for a very large or very small number, or use the solver "
                        + $"tree."
                )
            );
        }
        catch (Exception exception)
            when (exception.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            var advice = OperatingSystem.IsWindows()
                ? "Install the Microsoft Visual C++ Redistributable (x64), or use"
                : "Use";
            return Failure(
                BackEndMissing.At(
                    "",
                    $"{Name} needs OR-Tools, which could not be loaded on this machine. {advice} the solver tree, "
                        + $"which does not need it."
                )
            );
        }

        static SolverOutcome Failure(Diagnostic why) => new(SolveStatus.TimedOut) { Diagnostics = [why] };
    }

    /// <summary>The optimum of the LP relaxation alone; null if it has none, or not within the limits.</summary>
    public double? RelaxationRs(
        Network network,
        HeadlossTables tables,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var budget = new Budget(timeLimit, MemoryBytes, cancellation);
        try
        {
            return RelaxationRs(new DesignModel(Formulation, new IlpProblem(network, tables), budget).Model, budget);
        }
        catch (Exception exception)
            when (exception is TimeoutException or InsufficientMemoryException or BackEndException)
        {
            return null;
        }
    }

    public Diagnostic TooLarge() =>
        ModelTooLarge.At(
            "",
            $"This scheme is too large for {Name}, whose integer programme would need more than {MemoryBytes >> 20:N0} "
                + $"MB of memory. "
                + $"Use the solver tree, or design the scheme in parts."
        );

    private static Diagnostic Replaced(IlpBackEnd backEnd) =>
        BackEndReplaced.At(
            "",
            $"SCIP solved this scheme in place of {backEnd.ToString().ToUpperInvariant()}, which can miss the optimum "
                + $"where a demand is minute or a pipe size "
                + $"is far too small for its flow. The design is not affected."
        );

    private static double? RelaxationRs(LinearModel model, Budget budget) =>
        BackEnd.SolveRelaxation(model, budget) is { Status: SolveStatus.Optimal, Values: { } values }
            ? model.CostRsAt(values)
            : null;

    /// <summary>
    /// Nearly always one solve. Where the back end's optimum owes something to its tolerances, the polished design
    /// costs more than the bound or does not exist; those choices are then settled, and the search goes on among the
    /// others.
    /// </summary>
    private static SolverOutcome Search(IlpProblem problem, DesignModel built, SolverOptions options, Budget budget)
    {
        var model = built.Model;
        var statistics = new IlpStatistics(
            options.BackEnd,
            model.Columns.Count,
            model.Columns.Count(column => column.IsBinary),
            model.Rows.Count,
            Nodes: 0,
            BoundRs: null,
            options.WithRelaxation ? RelaxationRs(model, budget) : null
        );
        PricedDesign? best = null;
        var boundRs = statistics.RelaxationRs ?? double.NegativeInfinity;
        try
        {
            while (true)
            {
                var solution = BackEnd.Solve(options.BackEnd, model, budget);
                statistics = statistics with { Nodes = statistics.Nodes + solution.Nodes };
                boundRs =
                    solution.Status == SolveStatus.Infeasible
                        ? double.PositiveInfinity
                        : Math.Max(boundRs, solution.BoundRs);
                if (solution.Values is not { } values)
                {
                    break;
                }

                var time = budget.Remaining > PolishingTime ? budget.Remaining : PolishingTime;
                var polished = Polisher.Polish(
                    problem,
                    built,
                    values,
                    new Budget(time, long.MaxValue, budget.Cancellation)
                );
                best = best is null || polished?.CostRs < best.CostRs ? polished : best;
                if (solution.Status != SolveStatus.Optimal || IsProven(best, boundRs))
                {
                    break;
                }

                built.Exclude(values);
            }
        }
        catch (TimeoutException)
        {
            // What was found and proven so far still stands.
        }

        boundRs = Math.Min(boundRs, best?.CostRs ?? boundRs);
        statistics = statistics with { BoundRs = double.IsFinite(boundRs) ? boundRs : null };
        return Outcome(best, boundRs) with { Ilp = statistics };
    }

    private static SolverOutcome Outcome(PricedDesign? best, double boundRs)
    {
        if (best is null)
        {
            return new SolverOutcome(
                double.IsPositiveInfinity(boundRs) ? SolveStatus.Infeasible : SolveStatus.TimedOut
            );
        }

        if (IsProven(best, boundRs))
        {
            return new SolverOutcome(SolveStatus.Optimal, best.Design, best.CostRs);
        }

        var gap = 1 - (Math.Max(0, boundRs) / best.CostRs);
        return new SolverOutcome(SolveStatus.Feasible, best.Design, best.CostRs) { Gap = gap };
    }

    private static bool IsProven(PricedDesign? best, double boundRs) =>
        best is not null && best.CostRs - Math.Max(0, boundRs) <= AgreementRs + (RelativeAgreement * best.CostRs);
}
