using System.Diagnostics;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Explanations;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Optimisation;

/// <summary>The one way to get a design: it solves, and hands back nothing that the verifier has not passed.</summary>
public static class Designer
{
    // The solver and the verifier add the same costs in a different order, and an ILP's arithmetic is looser still.
    private const double CostTolerance = 1e-7;

    internal static readonly TreeSolver Tree = new(IlpSolver.Model4, new TreeTuning());

    private static readonly ISolver[] Solvers = [Tree, .. IlpSolver.All];

    private static readonly DiagnosticKind OutOfTime = new(
        "out-of-time",
        Severity.Error,
        "The solver reached its time limit before it found any design."
    );

    private static readonly DiagnosticKind NotProven = new(
        "not-proven-cheapest",
        Severity.Warning,
        "The solver reached its time limit. The design is sound, but a cheaper one may exist."
    );

    private static readonly DiagnosticKind Rejected = new(
        "design-rejected",
        Severity.Error,
        "The solver's answer failed the independent check, so it is withheld. This is a fault in WaterOpt."
    );

    /// <summary>The default comes first.</summary>
    public static IReadOnlyList<string> SolverNames { get; } = [.. Solvers.Select(solver => solver.Name)];

    /// <exception cref="OperationCanceledException">Cancelled. Every other ending is a result.</exception>
    public static DesignResult Design(
        Network network,
        HeadlossTables tables,
        string solverName,
        SolverOptions options,
        CancellationToken cancellation
    ) =>
        Design(
            network,
            tables,
            Solvers.FirstOrDefault(solver => solver.Name == solverName)
                ?? throw new ArgumentException($"There is no solver '{solverName}'.", nameof(solverName)),
            options,
            cancellation
        );

    internal static DesignResult Design(
        Network network,
        HeadlossTables tables,
        ISolver solver,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var started = Stopwatch.GetTimestamp();
        var outcome = solver.Solve(network, tables, options, cancellation);
        var summary = new SolverSummary(
            solver.Name,
            Stopwatch.GetElapsedTime(started).TotalSeconds,
            outcome.Gap,
            outcome.Ilp
        );
        var result = outcome switch
        {
            { Design: { } design } => Verify(network.Scheme, design, outcome),
            { Status: SolveStatus.Infeasible } => Explain(network, tables, options, cancellation),
            _ when outcome.Diagnostics.HasErrors() => new DesignResult { Status = ResultStatus.Failed },
            _ => TimedOut(solver, options),
        };
        return result with
        {
            Solver = summary,
            Diagnostics =
            [
                .. outcome.Diagnostics,
                .. result.Diagnostics,
                .. HeadlossCalculator.Warnings(network, tables),
            ],
        };
    }

    private static DesignResult TimedOut(ISolver solver, SolverOptions options)
    {
        var orTree = solver is TreeSolver ? "" : ", or use the tree solver";
        var outOfTime = OutOfTime.At(
            "",
            $"The {solver.Name} solver found no design in {options.TimeLimit.TotalSeconds:0.###} s. "
                + $"Allow it more time{orTree}."
        );
        return new DesignResult { Status = ResultStatus.TimedOut, Diagnostics = [outOfTime] };
    }

    private static DesignResult Failed(string fault, IEnumerable<Diagnostic> findings)
    {
        var rejected = Rejected.At("", $"{fault} Try another solver, and report this file to WaterOpt's maintainers.");
        return new DesignResult { Status = ResultStatus.Failed, Diagnostics = [rejected, .. findings] };
    }

    private static DesignResult Explain(
        Network network,
        HeadlossTables tables,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var (leastSourceHeadM, reasons) = Infeasibility.Explain(network, tables, options.TimeLimit, cancellation);
        if (leastSourceHeadM <= network.Scheme.Source.HeadM)
        {
            return Failed("The solver found no design, yet the source head is enough for one.", []);
        }

        return new DesignResult
        {
            Status = ResultStatus.Infeasible,
            LeastSourceHeadM = leastSourceHeadM,
            Diagnostics = reasons,
        };
    }

    private static DesignResult Verify(Scheme scheme, Design design, SolverOutcome outcome)
    {
        var (verified, findings) = Verifier.Verify(scheme, design);
        if (verified is null)
        {
            return Failed("The solver's design breaks the rules listed below, so it is withheld.", findings);
        }

        var costRs = verified.Cost.TotalRs;
        var costsAgree = Math.Abs(costRs - outcome.CostRs) <= CostTolerance * Math.Max(1, costRs);
        if (!costsAgree)
        {
            var costs = InvariantText.Of($"Rs {costRs:0.00}, not the Rs {outcome.CostRs:0.00} that it claimed");
            return Failed($"The solver's design costs {costs}, so it is withheld.", findings);
        }

        List<Diagnostic> warnings = [];
        if (outcome.Status == SolveStatus.Feasible)
        {
            warnings.Add(
                NotProven.At(
                    "",
                    $"Time ran out. This design is sound, but one up to {100 * outcome.Gap:0.####}% cheaper may exist. "
                        + $"Allow more time to find out."
                )
            );
        }

        warnings.AddRange(PumpLifts.Warnings(scheme, verified));
        var perCapita = CostPerPerson.Of(scheme, verified.Cost, warnings);
        return new DesignResult
        {
            Status = outcome.Status == SolveStatus.Optimal ? ResultStatus.Optimal : ResultStatus.Feasible,
            Cost = verified.Cost,
            YearlyEnergyRs = verified.Links.Sum(link => link.Pump?.YearlyEnergyRs ?? 0),
            PerCapita = perCapita,
            Nodes = verified.Nodes,
            Links = verified.Links,
            Tanks = verified.Tanks,
            Diagnostics = [.. warnings, .. findings],
        };
    }
}
