using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>The tank cost table, against the demand served instead of the capacity.</summary>
internal sealed class TankPrices
{
    public TankPrices(TankSettings settings)
    {
        var litresPerLps = settings.CapacityL(1);
        Settings = settings;
        Rows =
        [
            .. settings.Costs.Select(row => new Row(
                Math.Max(double.Epsilon, row.MinCapacityL * (1 - TankCostRow.EdgeTolerance) / litresPerLps),
                row.MaxCapacityL * (1 + TankCostRow.EdgeTolerance) / litresPerLps,
                row.CostRs(0),
                row.UnitCostRsPerL * litresPerLps
            )),
        ];
        MostServedLps = Rows.Select(row => row.MostLps).DefaultIfEmpty().Max();
    }

    public TankSettings Settings { get; }

    public Row[] Rows { get; }

    public double MostServedLps { get; }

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
