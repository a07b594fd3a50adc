using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What portfolio.html says.</summary>
internal sealed class PortfolioPage(Portfolio portfolio)
{
    private readonly IReadOnlyList<FolderTotal> folders = FolderTotal.Of(portfolio);

    public string Title => portfolio.Prefix.Length == 0 ? "All schemes" : "Schemes under " + portfolio.Prefix;

    public string Run => portfolio.Run;

    public string Started =>
        portfolio.Started.UtcDateTime.ToString("d MMMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public bool IsEmpty => All.Schemes == 0;

    public string Headline => Figures.Headline(All.CostRs);

    public string Exact => Figures.Rupees(All.CostRs);

    public string Designed => Figures.Count(All.Designed, "scheme");

    public IReadOnlyList<Tile> Counts =>
        [
            new("Schemes", Figures.Fixed(All.Schemes), $"{Figures.Fixed(All.Designed)} with a design"),
            new(
                "Need attention",
                Figures.Fixed(All.NeedAttention),
                $"{Figures.Fixed(All.Schemes - All.Designed)} without a design",
                All.NeedAttention > 0 ? "bad" : "good"
            ),
            new(
                "Unchanged",
                Figures.Fixed(portfolio.Rows.Count(row => row.Skipped)),
                "Same file and rates, so their last run stands"
            ),
        ];

    public string Compared => Figures.Count(All.Compared, "scheme");

    /// <summary>From the previous cost to the new optimum; empty if no scheme can be compared.</summary>
    public IReadOnlyList<Tile> Steps =>
        All is not { PreviousRs: { } previousRs, RepricedRs: { } repricedRs, OptimumRs: { } optimumRs }
            ? []
            :
            [
                new("Previous cost", Figures.Headline(previousRs), "As last designed and priced"),
                new(
                    "Same designs at today's rates",
                    Figures.Headline(repricedRs),
                    Change(previousRs, repricedRs, "Up by", "Down by", "No change")
                ),
                new(
                    "New optimum",
                    Figures.Headline(optimumRs),
                    Change(repricedRs, optimumRs, "Redesign adds", "Redesign saves", "Redesign saves nothing"),
                    repricedRs - optimumRs >= 1 ? "good" : ""
                ),
            ];

    public PageTable? Folders =>
        folders.Count == 1 ? null : PageTable.Of(PortfolioTables.Folders(folders), "portfolio.xlsx");

    public SchemeList Attention => List(portfolio.Rows.Where(FolderTotal.NeedsAttention));

    public SchemeList Schemes => List(portfolio.Rows);

    private FolderTotal All => folders[0];

    private static string Change(double beforeRs, double afterRs, string rise, string fall, string neither)
    {
        var changeRs = Math.Abs(afterRs - beforeRs);
        if (changeRs < 1)
        {
            return neither;
        }

        var share = beforeRs > 0 ? $" ({Figures.Percent(changeRs / beforeRs)})" : "";
        return $"{(afterRs > beforeRs ? rise : fall)} {Figures.Headline(changeRs)}{share}";
    }

    private static string? Shortened(int count) =>
        count > PageTable.MostRows
            ? $"The first {Figures.Fixed(PageTable.MostRows)} of {Figures.Fixed(count)}. "
                + "Every one is in portfolio.xlsx."
            : null;

    private static string Money(double? rupees) => rupees is { } amount ? Figures.Fixed(amount) : "–";

    private static string[] Lines(IEnumerable<string> lines) =>
        [.. lines.Select(line => UserText.Line(line, PageTable.MostLetters))];

    private SchemeList List(IEnumerable<PortfolioRow> rows) =>
        new(
            [
                .. rows.Take(PageTable.MostRows)
                    .Select(row => new SchemeRow(
                        row.File,
                        row.Run is null
                            ? null
                            : Links.Relative(portfolio.Folder, $"{row.Folder}/{row.Run}/report.html"),
                        row.Status == ResultStatus.Optimal ? null : ReportTerms.Of(row.Status),
                        row.Rates,
                        Money(row.PreviousCostRs),
                        Money(row.PreviousDesignAtTodaysRatesRs),
                        Money(row.CostRs),
                        row is { Skipped: true, Changes: [] } ? ["Unchanged"] : Lines(row.Changes),
                        Lines(row.Attention)
                    )),
            ],
            Shortened(rows.Count())
        );
}

internal sealed record SchemeList(IReadOnlyList<SchemeRow> Rows, string? Note);

/// <param name="Caution">How it ended, unless with a proven optimum.</param>
internal sealed record SchemeRow(
    string File,
    string? Link,
    string? Caution,
    string? Rates,
    string Previous,
    string Repriced,
    string Cost,
    IReadOnlyList<string> Changes,
    IReadOnlyList<string> Attention
);
