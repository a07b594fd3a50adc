using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Exports;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>The files that people read, as against the JSON that programs do.</summary>
public static class ReportFiles
{
    public static IReadOnlyList<ReportFile> For(RunReport report)
    {
        List<ReportFile> files = [];
        if (SolvedNetwork.Of(report) is { } design)
        {
            files.Add(new("design.inp", "text/plain; charset=utf-8", (stream, token) => EpanetFile.WriteAsync(report, design, stream, token)));
            if (design.HasCoordinates)
            {
                files.Add(new("design.geojson", "application/geo+json", (stream, token) => GeoJsonFile.WriteAsync(design, stream, token)));
            }
        }

        return files;
    }

    public static IReadOnlyList<ReportFile> For(Portfolio portfolio) => [];
}
