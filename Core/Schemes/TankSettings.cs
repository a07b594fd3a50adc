using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record TankSettings
{
    public const double DefaultMaxHeightM = 25;

    [Description("False keeps these settings in the file but designs without tanks.")]
    public bool Enabled { get; init; } = true;

    [Description("Hours a day for which a tank supplies its zone: above 0, at most 24.")]
    public required double SecondarySupplyHours { get; init; }

    [Description("A tank's capacity as a share of the daily demand that it serves: 0.5 holds half a day's water.")]
    public required double CapacityFactor { get; init; }

    [Description("Least height of a tank above the ground, in metres.")]
    public double MinHeightM { get; init; }

    [Description("Greatest height of a tank above the ground, in metres.")]
    public double MaxHeightM { get; init; } = DefaultMaxHeightM;

    [Description("Rupees for each metre of a tank's height.")]
    public double HeightCostRsPerM { get; init; }

    [Description("Whether a node with no demand of its own may have a tank.")]
    public bool AllowAtZeroDemandNodes { get; init; }

    [Description(
        "anywhere; nextToSource (only at nodes that the source feeds directly); or everyVillage (every link is "
            + "primary)."
    )]
    public TankPlacement Placement { get; init; }

    [Description("Ids of nodes that must have a tank.")]
    public IReadOnlyList<string> RequiredAt { get; init; } = [];

    [Description("Ids of nodes that must not have a tank.")]
    public IReadOnlyList<string> ForbiddenAt { get; init; } = [];

    [Description(
        "Prices by capacity. A tank is priced by the cheapest row that holds it, and cannot be built if none does."
    )]
    public IReadOnlyList<TankCostRow> Costs { get; init; } = [];

    [Description("Standard tanks. They replace the cost table, the range of heights and the cost of height.")]
    public IReadOnlyList<TankModel> Models { get; init; } = [];

    [Description("Metres from a tank's outlet up to its top water level.")]
    public double WaterDepthM { get; init; }

    [Description("Pressure, in metres, wanted above the top water level. Leave out for the node's minimum.")]
    public double? InletPressureM { get; init; }

    [Description("Whether a tank stands high enough to give its own village the minimum pressure.")]
    public bool ServeOwnVillage { get; init; }

    public double CapacityL(double demandServedLps) => CapacityFactor * PerCapita.SecondsPerDay * demandServedLps;

    /// <summary>The lowest that a tank may stand at a node with this demand and minimum pressure.</summary>
    internal double LeastHeightM(double demandLps, double minPressureM)
    {
        var leastM = Models.Count > 0 ? 0 : MinHeightM;
        return ServeOwnVillage && demandLps > 0 ? Math.Max(leastM, minPressureM) : leastM;
    }

    /// <summary>The head needed above a tank's outlet to fill it, at a node with this minimum pressure.</summary>
    public double FillingHeadM(double minPressureM) => WaterDepthM + (InletPressureM ?? minPressureM);

    /// <summary>The cheapest standard tank of the height that holds the capacity, or null if none does.</summary>
    internal TankModel? ModelFor(double heightM, double capacityL) =>
        Models
            .Where(model => model.HeightM == heightM && model.Holds(capacityL))
            .MinBy(model => (model.CostRs, model.CapacityL));

    /// <summary>The price before any cost of height, or null where no row holds the capacity.</summary>
    public double? CostRs(double capacityL)
    {
        double? cheapest = null;
        for (var index = 0; index < Costs.Count; index++)
        {
            var row = Costs[index];
            if (row.Holds(capacityL) && !(cheapest <= row.CostRs(capacityL)))
            {
                cheapest = row.CostRs(capacityL);
            }
        }

        return cheapest;
    }
}

public sealed record TankModel
{
    [Description("Litres that it holds.")]
    public required double CapacityL { get; init; }

    [Description("Metres from the ground to its outlet.")]
    public required double HeightM { get; init; }

    [Description("Rupees to build it.")]
    public required double CostRs { get; init; }

    internal bool Holds(double capacityL) => capacityL <= CapacityL * (1 + TankCostRow.EdgeTolerance);
}

public enum TankPlacement
{
    Anywhere,
    NextToSource,
    EveryVillage,
}

public sealed record TankCostRow
{
    // A capacity is a sum of demands, so one that is on a row's edge in decimal may miss it in binary.
    internal const double EdgeTolerance = 1e-10;

    [Description("Least capacity that this row prices, in litres.")]
    public required double MinCapacityL { get; init; }

    [Description("Greatest capacity that this row prices, in litres.")]
    public required double MaxCapacityL { get; init; }

    [Description("Rupees for a tank of the row's least capacity.")]
    public required double BaseCostRs { get; init; }

    [Description("Rupees for each litre above the row's least capacity.")]
    public required double UnitCostRsPerL { get; init; }

    public bool Holds(double capacityL) =>
        capacityL >= MinCapacityL * (1 - EdgeTolerance) && capacityL <= MaxCapacityL * (1 + EdgeTolerance);

    public double CostRs(double capacityL) => BaseCostRs + (UnitCostRsPerL * (capacityL - MinCapacityL));
}
