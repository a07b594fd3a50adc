using Google.OrTools.LinearSolver;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>A solver behind OR-Tools' common interface.</summary>
internal sealed record OrToolsBackEnd(string Id, bool IsInteger, Func<Budget, string> Settings)
{
    private static readonly TimeSpan InterruptEvery = TimeSpan.FromMilliseconds(50);

    // Ctrl+C belongs to the host. Restarts and aggregated cuts cost these models more time than they save.
    public static OrToolsBackEnd Scip { get; } = new("SCIP", IsInteger: true, budget => InvariantText.Of(
                $"""
                misc/catchctrlc = FALSE
                presolving/maxrestarts = 0
                separating/aggregation/freq = -1
                limits/memory = {Math.Min(budget.MemoryBytes >> 20, int.MaxValue)}
                """
            ));

    public static OrToolsBackEnd Cbc { get; } = new("CBC", IsInteger: true, _ => "");

    public static OrToolsBackEnd Glop { get; } = new("GLOP", IsInteger: false, _ => "");

    public Solution Solve(LinearModel model, Budget budget)
    {
        using var solver = Solver.CreateSolver(Id)
            ?? throw new InvalidOperationException($"This build of OR-Tools has no {Id}.");
        var variables = Load(solver, model, budget);
        if (budget.IsSpent)
        {
            return new Solution(SolveStatus.TimedOut);
        }

        if (Settings(budget) is { Length: > 0 } settings && !solver.SetSolverSpecificParametersAsString(settings))
        {
            throw new InvalidOperationException($"{Id} refused its settings.");
        }

        solver.SetTimeLimit((long)Math.Ceiling(1000 * BackEnd.SecondsLeft(budget)));
        var status = SolveUnlessCancelled(solver, budget.Cancellation);
        var nodes = IsInteger && status != Solver.ResultStatus.ABNORMAL ? solver.Nodes() : (long?)null;
        return status switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => new Solution(
                status == Solver.ResultStatus.OPTIMAL ? SolveStatus.Optimal : SolveStatus.Feasible,
                [.. variables.Select(variable => variable.SolutionValue())],
                IsInteger ? BackEnd.UnitRs * solver.Objective().BestBound() : double.NegativeInfinity,
                nodes
            ),
            Solver.ResultStatus.INFEASIBLE => new Solution(SolveStatus.Infeasible, Nodes: nodes),
            _ when status == Solver.ResultStatus.NOT_SOLVED || budget.IsSpent => new Solution(
                SolveStatus.TimedOut,
                Nodes: nodes
            ),
            _ => throw new BackEndException($"{Id} could not solve the model: {status}."),
        };
    }

    private Solver.ResultStatus SolveUnlessCancelled(Solver solver, CancellationToken cancellation)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        // An interruption that comes before the search starts is forgotten, so it is repeated.
        using var stopped = new ManualResetEvent(false);
        var interrupter = new Timer(_ => solver.InterruptSolve());
        try
        {
            using var registration = cancellation.Register(() => interrupter.Change(TimeSpan.Zero, InterruptEvery));
            return IsInteger ? solver.Solve(parameters) : solver.Solve();
        }
        finally
        {
            interrupter.Dispose(stopped);
            stopped.WaitOne();
        }
    }

    private Variable[] Load(Solver solver, LinearModel model, Budget budget)
    {
        var variables = new Variable[model.Columns.Count];
        var objective = solver.Objective();
        for (var index = 0; index < variables.Length && !budget.IsSpent; index++)
        {
            var column = model.Columns[index];
            variables[index] = solver.MakeVar(column.Lower, column.Upper, IsInteger && column.IsBinary, "");
            objective.SetCoefficient(variables[index], column.CostRs / BackEnd.UnitRs);
        }

        foreach (var row in model.Rows.TakeWhile(_ => !budget.IsSpent))
        {
            using var constraint = solver.MakeConstraint(
                row.IsEquation ? row.Limit : double.NegativeInfinity,
                row.Limit
            );
            foreach (var term in model.TermsOf(row))
            {
                constraint.SetCoefficient(variables[term.Column], term.Coefficient);
            }
        }

        return variables;
    }
}
