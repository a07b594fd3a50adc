using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>A scheme with its tables ready, so that what is timed is tables in, design out.</summary>
internal sealed class Prepared
{
    private readonly Network network;
    private readonly HeadlossTables tables;

    public Prepared(Scheme scheme)
    {
        network = Network.From(scheme);
        tables = HeadlossCalculator.Compute(network);
    }

    public SolverOutcome Outcome(ISolver solver, TimeSpan timeLimit) =>
        solver.Solve(network, tables, new SolverOptions { TimeLimit = timeLimit }, CancellationToken.None);

    public double SolveWith(ISolver solver)
    {
        var outcome = Outcome(solver, new SolverOptions().TimeLimit);
        return outcome is { Status: SolveStatus.Optimal, Diagnostics: [] }
            ? outcome.CostRs
            : throw new InvalidOperationException($"{solver.Name} did not find the optimum by itself.");
    }
}
