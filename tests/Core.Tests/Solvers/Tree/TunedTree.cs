using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Tests.Solvers.Tree;

internal static class TunedTree
{
    public static DesignResult Tuned(Scheme scheme, TreeTuning tuning, SolverOptions? options = null)
    {
        var network = Network.From(scheme);
        return Designer.Design(
            network,
            HeadlossCalculator.Compute(network),
            new TreeSolver(IlpSolver.Model4, tuning),
            options ?? new SolverOptions(),
            TestContext.Current.CancellationToken
        );
    }

    public static TreeSolve SolveOf(Scheme scheme, TreeTuning tuning, Rigour rigour = Rigour.Exact)
    {
        var network = Network.From(scheme);
        var deadline = new Deadline(TimeSpan.MaxValue, TestContext.Current.CancellationToken);
        return new TreeSolve(new TreeProblem(network, HeadlossCalculator.Compute(network), deadline, tuning, rigour));
    }

    /// <returns>Whether there is a design.</returns>
    public static bool AssertSameOutcome(DesignResult expected, DesignResult actual, double relativeTolerance)
    {
        var expectedRs = expected.Cost?.TotalRs ?? 0;
        Assert.True(expected.Status is ResultStatus.Optimal or ResultStatus.Infeasible);
        Assert.Equal(expected.Status, actual.Status);
        Assert.Equal(expectedRs, actual.Cost?.TotalRs ?? 0, relativeTolerance * expectedRs);
        return expected.Cost is not null;
    }
}
