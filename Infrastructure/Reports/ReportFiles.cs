using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Exports;
using WaterOpt.Infrastructure.Reports.Pages;
using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Sanction;
using WaterOpt.Infrastructure.Reports.Tables;
using WaterOpt.Infrastructure.Reports.Workbooks;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>The files that people read, as against the JSON that programs do.</summary>
public static class ReportFiles
{
    /// <summary>A page for any run, and for one with a design its workbook and exports.</summary>
    public static IReadOnlyList<ReportFile> For(RunReport report)
    {
        var design = SolvedNetwork.Of(report);
        List<ReportFile> files = [Page("report.html", () => RunPage.Of(report, design))];
        if (design is null)
        {
            return files;
        }

        var sanction = SanctionReport.Of(design);
        files.Add(Workbook("design.xlsx", () => DesignSheets.Of(report, design).Concat(SanctionSheets.Of(sanction))));
        files.Add(
            new("design.inp", EpanetText.ContentType, (stream, token) =>
                EpanetFile.WriteAsync(report, design, stream, token)
            )
        );
        if (design.HasCoordinates)
        {
            files.Add(
                new("design.geojson", GeoJsonFile.ContentType, (stream, token) =>
                    GeoJsonFile.WriteAsync(design, stream, token)
                )
            );
            files.Add(
                new("design.kml", KmlFile.ContentType, (stream, token) =>
                    KmlFile.WriteAsync(report, design, stream, token)
                )
            );
        }

        if (sanction is not null)
        {
            files.Add(Page("sanction.html", () => SanctionPage.Of(report, sanction)));
        }

        if (sanction is not null && design.Tanks.Count > 0)
        {
            files.Add(
                new("design-day.inp", EpanetText.ContentType, (stream, token) =>
                    DesignDayFile.WriteAsync(report, sanction, stream, token)
                )
            );
        }

        return files;
    }

    public static IReadOnlyList<ReportFile> For(Portfolio portfolio) =>
        [
            Page("portfolio.html", () => PortfolioPage.Of(portfolio)),
            Workbook("portfolio.xlsx", () =>
                [PortfolioTables.Folders(FolderTotal.Of(portfolio)), PortfolioTables.Schemes(portfolio)]
            ),
        ];

    private static ReportFile Page(string name, Func<Html> page) =>
        new(name, Document.ContentType, (stream, token) => page().WriteAsync(stream, token));

    private static ReportFile Workbook(string name, Func<IEnumerable<Table>> sheets) =>
        new(name, ReportWorkbook.ContentType, (stream, token) => ReportWorkbook.WriteAsync(sheets(), stream, token));
}
