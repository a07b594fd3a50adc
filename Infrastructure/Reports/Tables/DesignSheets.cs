using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>The sheets of design.xlsx.</summary>
internal static class DesignSheets
{
    /// <summary>Those that have rows, in their order.</summary>
    public static IEnumerable<Table> Of(RunReport report, SolvedNetwork design)
    {
        var (network, works) = (new NetworkTables(design), new WorksTables(design));
        Table[] sheets =
        [
            SummaryTable.Of(report, design),
            BillOfQuantities.Of(design),
            network.Sources(),
            network.Nodes(),
            network.Pipes(),
            network.NewPipes(),
            works.Tanks(),
            works.TankZones(),
            works.Pumps(),
            works.Breaks(),
            works.Valves(),
            LoopTables.Closures(design),
            network.UnbuiltRoutes(),
            CheckTables.OverPressure(design),
            CheckTables.Checks(design),
            CheckTables.Findings(report.Findings),
            Comparison(report.Comparison is { Rows.Count: > 1 } comparison ? comparison.Rows : []),
            InputTables.Settings(design.Scheme, design.Result),
            InputTables.NormsChanges(design.Result),
            .. InputTables.Rates(design.Scheme),
            InputTables.StandardTanks(design.Scheme),
        ];
        return sheets.Where(sheet => sheet.Rows.Any());
    }

    private static string YesOrNo(bool isSo) => isSo ? "yes" : "no";

    private static Table Comparison(IReadOnlyList<ComparisonRow> rows)
    {
        var table = Table
            .Of("Comparison", rows)
            .Prose("Iteration", row => row.Iteration)
            .Text("Solver", row => row.Solver);
        foreach (var key in rows.SelectMany(row => row.Sweep.Keys).Distinct())
        {
            table.Number(Sweeps.Label(key), "", Format.AsGiven, row =>
                row.Sweep.TryGetValue(key, out var value) ? value : null
            );
        }

        return table
            .Prose("Result", row => ReportTerms.Of(row.Status))
            .Rupees("Total cost", row => row.Cost?.TotalRs)
            .Rupees("More than the base", row => row.Cost?.TotalRs - rows[0].Cost?.TotalRs)
            .Text("Like for like", row => row.Cost is null ? null : YesOrNo(row.SameDuty))
            .Rupees("Pipes", row => row.Cost?.PipesRs)
            .Rupees("Pressure breaks", row => row.Cost?.PressureBreaksRs)
            .OnlyIf(rows.Any(row => row.BreakCount > 0))
            .Rupees("Tanks", row => row.Cost?.TanksRs)
            .Rupees("Pumps", row => row.Cost?.PumpCapitalRs)
            .Rupees("Lifetime energy", row => row.Cost?.PumpEnergyRs)
            .Number("Number of tanks", "", Format.Whole, row => row.Cost is null ? null : row.TankCount)
            .Number("Number of pumps", "", Format.Whole, row => row.Cost is null ? null : row.PumpCount)
            .Number("Gap", "%", Format.ThreeDecimals, row => row.Cost is null ? null : 100 * row.Gap)
            .Number("Solver time", "s", Format.ThreeDecimals, row => row.Seconds)
            .Prose("What changed", row => string.Join("; ", row.Changes))
            .Prose("Why there is no design", row => row.Reason)
            .Build(flagged: row => row.Cost is null);
    }
}
