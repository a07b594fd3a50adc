using WaterOpt.Core.Schemes;

namespace WaterOpt.Support;

/// <summary>The objectives in the paper's Table 1 hold a cost of tank height that its text leaves out.</summary>
public static class PaperHeightCost
{
    /// <summary>
    /// Charges for each metre 1% of the price of one tank for the whole demand, divided among the nodes and the source.
    /// A scheme without tanks, or whose table cannot price that tank, stays as it is.
    /// </summary>
    public static Scheme Apply(Scheme scheme) =>
        scheme.TanksInUse() is { } tanks
        && tanks.CostRs(tanks.CapacityL(scheme.Nodes.Sum(scheme.DemandLps))) is { } wholeRs
            ? scheme with
            {
                Tanks = tanks with { HeightCostRsPerM = 0.01 * wholeRs / (scheme.Nodes.Count + 1) },
            }
            : scheme;
}
