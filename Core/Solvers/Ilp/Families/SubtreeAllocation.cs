using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>Model 4, (56) and (62): a node serves a child exactly when it serves everything below that child.</summary>
internal sealed class SubtreeAllocation : IAllocation
{
    public Func<int, Linear> Add(LinearModel model, Network network, Linear[] primary)
    {
        var serves = new Service(model, network, primary);
        for (var child = 1; child < network.NodeCount; child++)
        {
            var node = network[child].Parent;
            foreach (var below in node > 0 ? serves.Descendants(child) : [])
            {
                model.Require(new("c62", node, below), serves[node, child].Is(serves[node, below]));
            }
        }

        return serves.ServedLps;
    }
}
