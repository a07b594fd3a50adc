using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>
/// The schemes in and below a folder. The three compared costs cover only the schemes that have all three, so a scheme
/// that is new, or has lost its design, never passes for a rise or a saving.
/// </summary>
/// <param name="Folder">Empty for the whole portfolio.</param>
/// <param name="CostRs">Of every scheme that has a design today.</param>
internal sealed record FolderTotal(
    string Folder,
    int Schemes,
    int Designed,
    int NeedAttention,
    double CostRs,
    int Compared,
    double? PreviousRs,
    double? RepricedRs,
    double? OptimumRs
)
{
    public double? PriceEffectRs => RepricedRs - PreviousRs;

    public double? RedesignSavingRs => RepricedRs - OptimumRs;

    /// <summary>The whole portfolio, and then each folder before those inside it.</summary>
    public static IReadOnlyList<FolderTotal> Of(Portfolio portfolio) =>
        [
            Sum("", portfolio.Rows),
            .. portfolio
                .Rows.SelectMany(row => FoldersOf(row.File), (row, folder) => (Row: row, Folder: folder))
                .GroupBy(entry => entry.Folder, entry => entry.Row)
                .OrderBy(folder => folder.Key.Replace('/', '\0'), StringComparer.Ordinal)
                .Select(folder => Sum(folder.Key, [.. folder])),
        ];

    public static bool NeedsAttention(PortfolioRow row) => row.Attention.Count > 0 || row.CostRs is null;

    private static IEnumerable<string> FoldersOf(string file) =>
        Enumerable.Range(0, file.Length).Where(index => index > 0 && file[index] == '/').Select(index => file[..index]);

    private static FolderTotal Sum(string folder, IReadOnlyList<PortfolioRow> rows)
    {
        var compared = rows.Where(row =>
                row is { PreviousCostRs: not null, PreviousDesignAtTodaysRatesRs: not null, CostRs: not null }
            )
            .ToList();
        return new(
            folder,
            rows.Count,
            rows.Count(row => row.CostRs is not null),
            rows.Count(NeedsAttention),
            rows.Sum(row => row.CostRs ?? 0),
            compared.Count,
            Compared(row => row.PreviousCostRs),
            Compared(row => row.PreviousDesignAtTodaysRatesRs),
            Compared(row => row.CostRs)
        );

        double? Compared(Func<PortfolioRow, double?> cost) => compared.Count == 0 ? null : compared.Sum(cost);
    }
}
