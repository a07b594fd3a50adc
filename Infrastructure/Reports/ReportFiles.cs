using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Exports;
using WaterOpt.Infrastructure.Reports.Pages;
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
        ReportFile page = new("report.html", PageTemplates.ContentType, (stream, token) =>
            PageTemplates.WriteAsync("report.liquid", new RunPage(report, design), stream, token)
        );
        if (design is null)
        {
            return [page];
        }

        ReportFile workbook = new("design.xlsx", ReportWorkbook.ContentType, (stream, token) =>
            ReportWorkbook.WriteAsync(DesignSheets.Of(report, design), stream, token)
        );
        ReportFile epanet = new("design.inp", "text/plain; charset=utf-8", (stream, token) =>
            EpanetFile.WriteAsync(report, design, stream, token)
        );
        ReportFile geoJson = new("design.geojson", "application/geo+json", (stream, token) =>
            GeoJsonFile.WriteAsync(design, stream, token)
        );
        return design.HasCoordinates ? [page, workbook, epanet, geoJson] : [page, workbook, epanet];
    }

    public static IReadOnlyList<ReportFile> For(Portfolio portfolio) =>
        [
            new("portfolio.html", PageTemplates.ContentType, (stream, token) =>
                PageTemplates.WriteAsync("portfolio.liquid", new PortfolioPage(portfolio), stream, token)
            ),
            new("portfolio.xlsx", ReportWorkbook.ContentType, (stream, token) =>
                ReportWorkbook.WriteAsync(
                    [PortfolioTables.Folders(FolderTotal.Of(portfolio)), PortfolioTables.Schemes(portfolio)],
                    stream,
                    token
                )
            ),
        ];
}
