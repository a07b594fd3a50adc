using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

internal static class Models
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Budget Ample() => new(TimeSpan.FromHours(1), long.MaxValue, Cancellation);

    public static SolverOutcome Solve(
        this IlpSolver solver,
        Scheme scheme,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var network = Network.From(scheme);
        return solver.Solve(network, HeadlossCalculator.Compute(network), options, cancellation);
    }

    /// <summary>
    /// Every model must end as the tree solver does, and at its cost. A result has a cost only if it was verified.
    /// </summary>
    public static DesignResult AssertAllMatchTree(Scheme scheme, IlpBackEnd backEnd = IlpBackEnd.Scip) =>
        AssertMatchTree(scheme, IlpSolver.All, backEnd);

    public static DesignResult AssertMatchTree(Scheme scheme, IEnumerable<IlpSolver> models, IlpBackEnd backEnd)
    {
        var expected = Designs(scheme, "tree", backEnd);
        Assert.Contains(expected.Status, new[] { ResultStatus.Optimal, ResultStatus.Infeasible });
        foreach (var model in models)
        {
            var result = Designs(scheme, model.Name, backEnd);
            var (expectedRs, actualRs) = (expected.Cost?.TotalRs ?? 0, result.Cost?.TotalRs ?? 0);
            Assert.True(
                result.Status == expected.Status
                    && Math.Abs(actualRs - expectedRs) <= ReferenceNetworks.RelativeTolerance * expectedRs,
                $"{scheme.Name}: {model.Name} on {backEnd} is {result.Status} at {actualRs}, and tree is "
                    + $"{expected.Status} at {expectedRs}."
            );
        }

        return expected;
    }

    private static DesignResult Designs(Scheme scheme, string solver, IlpBackEnd backEnd) =>
        Support.Designs.Of(scheme, solver, new() { BackEnd = backEnd });
}
