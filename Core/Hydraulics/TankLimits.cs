using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Hydraulics;

/// <summary>How high a tank may stand at a node, and the head that fills it. Tanks must be in use.</summary>
internal static class TankLimits
{
    /// <summary>The heights of the standard tanks that may stand at the node, lowest first.</summary>
    public static List<double> StandardHeightsM(this Network network, int node)
    {
        var leastM = LeastM(network, node);
        var heightsM = network.Scheme.Tanks!.Models.Select(model => model.HeightM);
        return [.. heightsM.Where(heightM => heightM >= leastM).Distinct().Order()];
    }

    /// <summary>A single height if no tank on offer is high enough for the node's own village.</summary>
    public static (double LeastM, double MostM) TankHeightRange(this Network network, int node)
    {
        var tanks = network.Scheme.Tanks!;
        var leastM = LeastM(network, node);
        if (tanks.Models.Count == 0)
        {
            return (leastM, Math.Max(leastM, tanks.MaxHeightM));
        }

        var heightsM = network.StandardHeightsM(node);
        return heightsM.Count > 0 ? (heightsM[0], heightsM[^1]) : (leastM, leastM);
    }

    /// <summary>The head that the node needs above its tank's outlet; 0 with tanks off.</summary>
    public static double FillingHeadM(this Network network, int node) =>
        network.Scheme.TanksInUse()?.FillingHeadM(network[node].MinPressureM) ?? 0;

    /// <summary>The pressure that the node needs with a tank of this height.</summary>
    public static double PressureWithTankM(this Network network, int node, double heightM) =>
        Math.Max(network[node].MinPressureM, heightM + network.FillingHeadM(node));

    private static double LeastM(Network network, int node) =>
        network.Scheme.Tanks!.LeastHeightM(network[node].DemandLps, network[node].MinPressureM);
}
