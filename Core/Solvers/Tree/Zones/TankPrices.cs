using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>The prices of one kind of tank, against the demand served instead of the capacity.</summary>
internal sealed class TankPrices
{
    private TankPrices(double litresPerLps, IEnumerable<TankCostRow> costs)
    {
        Rows =
        [
            .. costs.Select(row => new Row(
                Math.Max(double.Epsilon, row.MinCapacityL * (1 - TankCostRow.EdgeTolerance) / litresPerLps),
                row.MaxCapacityL * (1 + TankCostRow.EdgeTolerance) / litresPerLps,
                row.CostRs(0),
                row.UnitCostRsPerL * litresPerLps
            )),
        ];
        MostServedLps = Rows.Select(row => row.MostLps).DefaultIfEmpty().Max();
    }

    public static TankPrices None { get; } = new(1, []);

    public Row[] Rows { get; }

    public double MostServedLps { get; }

    public static TankPrices OfTable(TankSettings settings) => new(settings.CapacityL(1), settings.Costs);

    /// <summary>A standard tank is a row with one price for any capacity that it holds.</summary>
    public static TankPrices OfModels(TankSettings settings, IEnumerable<TankModel> models) =>
        new(
            settings.CapacityL(1),
            models.Select(model => new TankCostRow
            {
                MinCapacityL = 0,
                MaxCapacityL = model.CapacityL,
                BaseCostRs = model.CostRs,
                UnitCostRsPerL = 0,
            })
        );

    /// <summary>
    /// Before any cost of height. Infinite where no row holds it, and for a tank that serves nothing.
    /// </summary>
    public double CostRs(double servedLps)
    {
        var cheapestRs = double.PositiveInfinity;
        foreach (ref readonly var row in Rows.AsSpan())
        {
            if (servedLps <= row.MostLps && servedLps >= row.LeastLps)
            {
                cheapestRs = double.MinNative(cheapestRs, row.CostRs(servedLps));
            }
        }

        return cheapestRs;
    }

    internal readonly record struct Row(double LeastLps, double MostLps, double InterceptRs, double SlopeRsPerLps)
    {
        public double CostRs(double servedLps) => InterceptRs + (SlopeRsPerLps * servedLps);
    }
}
