using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Models 1 to 3, (54) to (57): a node serves another only if no node on the path between them serves itself.
/// </summary>
internal sealed class PathAllocation : IAllocation
{
    public Func<int, Linear> Add(LinearModel model, Network network, Linear[] primary)
    {
        var serves = new Service(model, network, primary);
        for (var node = 1; node < network.NodeCount; node++)
        {
            foreach (var below in serves.Descendants(node))
            {
                model.Require(new("c54", node, below), serves[below, below] <= serves[node, node]);
                model.Require(new("c55", node, below), serves[node, below] <= serves[node, node]);
                for (var between = network[below].Parent; between != node; between = network[between].Parent)
                {
                    model.Require(
                        new("c57", node, below, between),
                        serves[node, below] <= 1 - serves[between, between]
                    );
                }
            }
        }

        return serves.ServedLps;
    }
}
