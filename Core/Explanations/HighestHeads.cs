using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>
/// The most head that reaches each place if everything above it is built for its sake alone, ratings apart. It is minus
/// infinity in a role that the link cannot take.
/// </summary>
internal sealed class HighestHeads
{
    private readonly BestCase best;
    private readonly Network network;
    private readonly double[,] inletsM;
    private readonly double[] tankOutletsM;
    private readonly bool[] tankAtFullHeight;

    public HighestHeads(BestCase best)
    {
        (this.best, network) = (best, best.Network);
        inletsM = new double[network.NodeCount, 2];
        tankOutletsM = new double[network.NodeCount];
        tankAtFullHeight = new bool[network.NodeCount];
        Array.Fill(tankOutletsM, double.NegativeInfinity);
        for (var node = 1; node < network.NodeCount; node++)
        {
            inletsM[node, (int)LinkRole.Primary] = FindInletM(node, LinkRole.Primary);
            inletsM[node, (int)LinkRole.Secondary] = FindInletM(node, LinkRole.Secondary);
            tankAtFullHeight[node] = IsHeldByTankHeight(node);
            if (network[node].MayHaveTank)
            {
                var filledM = AtNodeM(node, LinkRole.Primary) - network.FillingHeadM(node);
                tankOutletsM[node] = Math.Min(filledM, network[node].ElevationM + network.TankHeightRange(node).MostM);
                if (tankOutletsM[node] > AtNodeM(node, LinkRole.Secondary))
                {
                    tankAtFullHeight[node] = tankOutletsM[node] < filledM;
                }
            }
        }
    }

    public double AlongM(int link, LinkRole role, double chainageM) =>
        inletsM[link, (int)role] - (best.LeastHeadlossMPerM(link, role) * chainageM);

    public double AtNodeM(int node, LinkRole role)
    {
        if (node == 0)
        {
            return role == LinkRole.Primary ? network.Scheme.Source.HeadM : double.NegativeInfinity;
        }

        return AlongM(node, role, network[node].LengthM) - network[node].ValveDropM;
    }

    /// <summary>
    /// Whether what limits the link, as a secondary one, is a tank's height and not the head that fills it.
    /// </summary>
    public bool IsHeldByTankHeight(int link) => tankAtFullHeight[network[link].Parent];

    private double FindInletM(int link, LinkRole role)
    {
        var parent = network[link].Parent;
        var outletM = role == LinkRole.Secondary ? tankOutletsM[parent] : double.NegativeInfinity;
        var arrivingM = Math.Max(AtNodeM(parent, role), outletM);
        if (!best.Roles.Allows(link, role) || double.IsNegativeInfinity(arrivingM))
        {
            return double.NegativeInfinity;
        }

        if (best.Lifts(link, role) is not { } lifts)
        {
            return arrivingM;
        }

        var hasSump = best.HasSumps && parent != 0;
        var drawnFromM = hasSump ? Math.Max(network[parent].ElevationM, outletM) : arrivingM;
        var pumpedM = drawnFromM + lifts.MostM;
        return network[link].FixedPumpKw > 0 ? pumpedM : Math.Max(arrivingM, pumpedM);
    }
}
