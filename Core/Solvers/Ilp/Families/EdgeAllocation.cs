using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// The edge model, (72) and (73): roles alone. A primary node serves the subtree of each child that is not primary.
/// </summary>
internal sealed class EdgeAllocation : IAllocation
{
    public Func<int, Linear> Add(LinearModel model, Network network, Linear[] primary)
    {
        for (var link = 1; link < network.NodeCount; link++)
        {
            if (network[link].Parent == 0)
            {
                model.Require(new("c72", link), primary[link].Is(1));
            }
            else
            {
                model.Require(new("c73", link), primary[link] <= primary[network[link].Parent]);
            }
        }

        return node =>
        {
            List<Linear> parts = [network[node].SubtreeDemandLps * primary[node]];
            foreach (var child in network.Children(node))
            {
                parts.Add(-network[child].SubtreeDemandLps * primary[child]);
            }

            return Linear.Sum(parts);
        };
    }
}
