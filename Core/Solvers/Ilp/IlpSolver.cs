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

    public Func<IlpBackEnd, LinearModel, Budget, Solution> RunBackEnd { get; init; } = BackEnd.Solve;

    public SolverOutcome Solve(
        Network network,
        HeadlossTables tables,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var budget = new Budget(options.TimeLimit, MemoryBytes, cancellation);
        try
        {
            var problem = new IlpProblem(network, tables, budget);
            var built = new DesignModel(Formulation, problem, budget);

            // On such numbers HiGHS and CBC have called dearer designs optimal, and SCIP has not.
            var isReplaced = options.BackEnd != IlpBackEnd.Scip && built.StrainsTolerances();
            var used = isReplaced ? options with { BackEnd = IlpBackEnd.Scip } : options;
            var outcome = new IlpSearch(problem, built, budget, RunBackEnd).Run(used);
            return isReplaced
                ? outcome with
                {
                    Diagnostics = [Replaced(options.BackEnd), .. outcome.Diagnostics],
                }
                : outcome;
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
            var built = new DesignModel(Formulation, new IlpProblem(network, tables, budget), budget);
            return IlpSearch.RelaxationRs(built.Model, budget);
        }
        catch (Exception exception) when (exception is TimeoutException or InsufficientMemoryException)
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
}
