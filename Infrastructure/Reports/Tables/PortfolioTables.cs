using WaterOpt.Core.Studies;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

internal static class PortfolioTables
{
    public static Table Folders(IEnumerable<FolderTotal> folders) =>
        Table
            .Of("Folders", folders)
            .Prose("Folder", folder => folder.Folder.Length == 0 ? "All schemes" : folder.Folder + "/")
            .Number("Schemes", "", Whole, folder => folder.Schemes)
            .Number("With a design", "", Whole, folder => folder.Designed)
            .WorkbookOnly()
            .Number("Need attention", "", Whole, folder => folder.NeedAttention)
            .Rupees("Cost of all today", folder => folder.CostRs)
            .Number("Schemes compared", "", Whole, folder => folder.Compared == 0 ? null : folder.Compared)
            .Rupees("Their previous cost", folder => folder.PreviousRs)
            .Rupees("Same designs at today's rates", folder => folder.RepricedRs)
            .Rupees("Their new optimum", folder => folder.OptimumRs)
            .Rupees("Change on repricing", folder => folder.PriceEffectRs)
            .WorkbookOnly()
            .Rupees("Saved by redesign", folder => folder.RedesignSavingRs)
            .Build();

    /// <summary>
    /// Only today's cost has a total: the other columns have gaps, and the folders' sheet adds them like with like.
    /// </summary>
    public static Table Schemes(Portfolio portfolio) =>
        Table
            .Of("Schemes", portfolio.Rows)
            .Prose("Scheme", row => row.File)
            .Prose("Result", row => ReportTerms.Of(row.Status))
            .Rupees("Previous cost", row => row.PreviousCostRs)
            .Rupees("Same design at today's rates", row => row.PreviousDesignAtTodaysRatesRs)
            .Rupees("New optimum", row => row.CostRs)
            .Totalled()
            .Rupees("Change on repricing", row => row.PreviousDesignAtTodaysRatesRs - row.PreviousCostRs)
            .Rupees("Saved by redesign", row => row.PreviousDesignAtTodaysRatesRs - row.CostRs)
            .Text("Designed again", row => row.Skipped ? "no" : "yes")
            .Prose("Prices from", row => row.Rates ?? "the scheme's own file")
            .Prose("What changed", row => string.Join("; ", row.Changes))
            .Prose("Needs attention", row => string.Join(" ", row.Attention))
            .Prose("Run", row => row.Run)
            .Build(flagged: FolderTotal.NeedsAttention);
}
