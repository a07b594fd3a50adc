using CsCheck;
using WaterOpt.Core.Results;
using WaterOpt.Support;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Solvers.Tree;

public class BuildableTreeTests
{
    [Fact]
    public void Every_design_passes_the_verifier_at_the_cost_that_the_curves_promised()
    {
        var designed = 0;
        Gen.Int[0, int.MaxValue]
            .Check(2000, seed =>
            {
                var result = Of(BuildableSchemes.FromSeed(seed, maxNodes: 4 + (seed % 12)));
                Assert.True(
                    result.Status is ResultStatus.Optimal or ResultStatus.Infeasible,
                    string.Join('\n', result.Diagnostics)
                );
                designed += result.Status == ResultStatus.Optimal ? 1 : 0;
            });

        Assert.InRange(designed, 500, 1800);
    }
}
