using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>Tells a person how a folder ended.</summary>
internal static class PortfolioSummary
{
    /// <param name="portfolio">Null if it stopped early.</param>
    public static void Write(SummaryWriter writer, string name, PortfolioStatus status, Portfolio? portfolio)
    {
        if (portfolio is not { Rows: var rows })
        {
            writer.Heading(
                $"{name}: stopped early. {status.Reason} "
                    + "The schemes that were finished have their reports, and the next run passes over them."
            );
            return;
        }

        if (rows.Count == 0)
        {
            writer.Heading($"{name}: there are no schemes in this folder");
            return;
        }

        var schemes = rows.Where(row => UploadKinds.Of(row.File) == UploadKind.Network).ToList();
        var designed = Figures.Count(schemes.Count(row => row.CostRs is not null), "scheme");
        var total = Figures.Headline(rows.Sum(row => row.CostRs ?? 0));
        var unchanged = Figures.Fixed(schemes.Count(row => row.Skipped));
        writer.Heading(
            $"{name}: {designed} designed of {Figures.Fixed(schemes.Count)}, for {total} in all; "
                + $"{unchanged} unchanged since the last run"
        );
        WriteRepricing(writer, rows);
        WriteTroubled(writer, rows);
        writer.Line();
        if (status.Reason is { } reason)
        {
            writer.Line(reason);
        }
        else
        {
            writer.PointTo($"{status.Folder}/portfolio.html");
        }
    }

    private static void WriteRepricing(SummaryWriter writer, IReadOnlyList<PortfolioRow> rows)
    {
        var repriced = rows.Where(row =>
                row is { Skipped: false, CostRs: not null, PreviousDesignAtTodaysRatesRs: not null }
            )
            .ToList();
        if (repriced.Count == 0)
        {
            return;
        }

        var which = $"of {Figures.Count(repriced.Count, "scheme")} designed again";
        writer.Table([
            new("Previous cost", Total(row => row.PreviousCostRs), which),
            new("Those designs at today's rates", Total(row => row.PreviousDesignAtTodaysRatesRs)),
            new("New optimum", Total(row => row.CostRs)),
        ]);

        string Total(Func<PortfolioRow, double?> costRs) => Figures.Rupees(repriced.Sum(costRs) ?? 0);
    }

    private static void WriteTroubled(SummaryWriter writer, IReadOnlyList<PortfolioRow> rows)
    {
        var troubled = rows.Where(row => row.Attention.Count > 0).OrderBy(row => row.CostRs is not null).ToList();
        var lines = troubled
            .Take(SummaryWriter.MaxRows)
            .Select(row => $"{row.File} ({SummaryWriter.WordFor(row.Status)}): {row.Attention[0]}");
        writer.List([.. lines], troubled.Count);
    }
}
