using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>Exact dynamic programming over curves of cost against head. docs/tree-solver.md gives the argument.</summary>
internal sealed class TreeSolver(int mostThreads) : ISolver
{
    public static TreeSolver Default { get; } = new(Environment.ProcessorCount);

    public string Name => "tree";

    public SolverOutcome Solve(Network network, HeadlossTables tables, SolverOptions options, CancellationToken cancellation)
    {
        var deadline = new Deadline(options.TimeLimit, cancellation);
        try
        {
            using var solve = new TreeSolve(new Problem(network, tables), deadline, mostThreads);
            return solve.Run();
        }
        catch (TimeoutException)
        {
            return new SolverOutcome(SolveStatus.TimedOut);
        }
    }
}
