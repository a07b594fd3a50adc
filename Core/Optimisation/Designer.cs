using System.Diagnostics;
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
    internal static readonly TreeSolver Tree = new(IlpSolver.Model4, new TreeTuning());

    private static readonly ISolver[] Solvers = [Tree, .. IlpSolver.All];

    private static readonly DiagnosticKind OutOfTime = new(
        "out-of-time",
        Severity.Error,
        "The solver reached its time limit before it found any design."
    );

    private static readonly DiagnosticKind NeedsTree = new(
        "solver-needs-tree",
        Severity.Error,
        "The chosen solver takes only a branched network with one source and no optional routes."
    );

    /// <summary>The default comes first.</summary>
    public static IReadOnlyList<string> SolverNames { get; } = [.. Solvers.Select(solver => solver.Name)];

    /// <summary>
    /// Designs a valid scheme of any topology. The default solver stands for whichever method the topology needs.
    /// </summary>
    /// <param name="tables">A tree's, if they are already computed. No other topology uses any.</param>
    /// <exception cref="OperationCanceledException">Cancelled. Every other ending is a result.</exception>
    public static DesignResult Design(
        Scheme scheme,
        HeadlossTables? tables,
        string solverName,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var solver = SolverNamed(solverName);
        var topology = scheme.GetTopology();
        if (topology == Topology.Tree)
        {
            var network = Network.From(scheme);
            return Design(network, tables ?? HeadlossCalculator.Compute(network), solver, options, cancellation);
        }

        if (solver != Tree)
        {
            return Refusal(solverName, scheme, topology);
        }

        return topology switch
        {
            Topology.Looped => LoopedDesigner.Design(scheme, options, new(), cancellation),
            _ => RouteDesigner.Design(scheme, options, new(), cancellation),
        };
    }

    /// <exception cref="OperationCanceledException">Cancelled. Every other ending is a result.</exception>
    public static DesignResult Design(
        Network network,
        HeadlossTables tables,
        string solverName,
        SolverOptions options,
        CancellationToken cancellation
    ) => Design(network, tables, SolverNamed(solverName), options, cancellation);

    internal static DesignResult Design(
        Network network,
        HeadlossTables tables,
        ISolver solver,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var started = Stopwatch.GetTimestamp();
        var deadline = new Deadline(options.TimeLimit, cancellation);
        var outcome = solver.Solve(network, tables, options, cancellation);
        var summary = Summary(solver.Name, started, outcome);
        var result = outcome switch
        {
            { Design: { } design } => Acceptance.Verify(network.Scheme, design, outcome),
            { Status: SolveStatus.Infeasible } => Explain(network, tables, deadline),
            { Status: SolveStatus.Refused } => new DesignResult { Status = ResultStatus.Invalid },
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

    /// <param name="started">The timestamp at which the solver began.</param>
    internal static SolverSummary Summary(string solverName, long started, SolverOutcome outcome) =>
        new(solverName, Stopwatch.GetElapsedTime(started).TotalSeconds, outcome.Gap, outcome.Ilp)
        {
            StoppedByTime =
                outcome is { Status: SolveStatus.Feasible or SolveStatus.TimedOut, EffortSpent: false }
                && !outcome.Diagnostics.HasErrors(),
        };

    private static ISolver SolverNamed(string solverName) =>
        Solvers.FirstOrDefault(solver => solver.Name == solverName)
        ?? throw new ArgumentException($"There is no solver '{solverName}'.", nameof(solverName));

    private static DesignResult Refusal(string solverName, Scheme scheme, Topology topology)
    {
        var has = topology switch
        {
            Topology.RouteChoice => "routes to choose",
            _ when scheme.OtherSources.Count > 0 => "several sources",
            _ => "loops",
        };
        var refusal = NeedsTree.At(
            "",
            $"The solver {solverName} needs a branched network with one source, and this scheme has {has}. "
                + $"Use the default solver, {Tree.Name}, which takes such schemes too."
        );
        return new DesignResult { Status = ResultStatus.Invalid, Diagnostics = [refusal] };
    }

    internal static DesignResult TimedOut(ISolver solver, SolverOptions options)
    {
        var orTree = solver is TreeSolver ? "" : ", or use the tree solver";
        var outOfTime = OutOfTime.At(
            "",
            $"The {solver.Name} solver found no design in {options.TimeLimit.TotalSeconds:0.###} s. "
                + $"Allow it more time{orTree}."
        );
        return new DesignResult { Status = ResultStatus.TimedOut, Diagnostics = [outOfTime] };
    }

    private static DesignResult Explain(Network network, HeadlossTables tables, Deadline deadline)
    {
        var (leastSourceHeadM, reasons) = Infeasibility.Explain(network, tables, deadline);
        if (leastSourceHeadM <= network.Scheme.Source.HeadM)
        {
            return Acceptance.Failed("The solver found no design, yet the source head is enough for one.", []);
        }

        return new DesignResult
        {
            Status = ResultStatus.Infeasible,
            LeastSourceHeadM = leastSourceHeadM,
            Diagnostics = reasons,
        };
    }
}
