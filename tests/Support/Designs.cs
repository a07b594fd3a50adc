using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Support;

public static class Designs
{
    /// <summary>Solves and verifies a valid scheme.</summary>
    public static DesignResult Of(Scheme scheme, string solver = "tree", SolverOptions? options = null)
    {
        var network = Network.From(scheme);
        return Designer.Design(
            network,
            HeadlossCalculator.Compute(network),
            solver,
            options ?? new SolverOptions(),
            CancellationToken.None
        );
    }
}
