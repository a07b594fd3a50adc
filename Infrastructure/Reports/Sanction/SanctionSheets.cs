using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>The sheets that the sanction papers add to design.xlsx.</summary>
internal static class SanctionSheets
{
    /// <summary>Those that have rows, in their order.</summary>
    public static IEnumerable<Table> Of(SanctionReport? report)
    {
        if (report is null)
        {
            return [];
        }

        var supply = new SupplyTables(report);
        var pumping = new PumpingTables(report);
        var mains = new MainTables(report);
        Table[] sheets =
        [
            new EstimateTable(report.Papers.Estimate, report.EstimateNorms).Sheet,
            supply.Forecasts(),
            supply.FlowControls(),
            supply.TankDays(),
            pumping.Stations(),
            pumping.Surges(),
            PumpingTables.RisingMains(report.Papers.Stations, namesStations: true),
            mains.FittingCounts(),
            mains.Fittings(),
            mains.SlowPipes(),
            mains.Levels(),
        ];
        return sheets.Where(sheet => sheet.Rows.Any());
    }
}
