using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Whether one node serves another (s), with what all the node-based models share: (15), (16) and (56).
/// </summary>
internal sealed class Service
{
    private readonly Network network;
    private readonly Linear[][] serves;

    public Service(LinearModel model, Network network, Linear[] primary)
    {
        this.network = network;
        serves = new Linear[network.NodeCount][];
        for (var node = 1; node < network.NodeCount; node++)
        {
            var server = node;
            serves[node] =
            [
                primary[node],
                .. Descendants(node).Select(served => model.Binary(new("s", server, served))),
            ];

            var servers = new List<Linear>();
            for (var above = node; above > 0; above = network[above].Parent)
            {
                servers.Add(this[above, node]);
            }

            model.Require(new("c56", node), Linear.Sum(servers).Is(1));
        }
    }

    /// <summary>1 if the first node serves the second, which is itself or lies below it.</summary>
    public Linear this[int server, int served] => serves[server][served - server];

    public IEnumerable<int> Descendants(int node) => Enumerable.Range(node + 1, network[node].SubtreeSize - 1);

    public Linear ServedLps(int node) =>
        Linear.Sum(serves[node].Select((serve, offset) => network[node + offset].DemandLps * serve));
}
