using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Input;

public class OwnReportTests
{
    [Theory]
    [InlineData("design.xlsx", "a workbook of results")]
    [InlineData("design.inp", "an EPANET file")]
    [InlineData("design-day.inp", "an EPANET file")]
    [InlineData("design.kml", "a KML map")]
    [InlineData("design.geojson", "a GeoJSON map")]
    [InlineData("report.html", "a web page")]
    public async Task One_of_our_own_reports_is_told_what_it_is(string name, string what)
    {
        using var stream = new MemoryStream();
        var report = ReportFiles
            .For(new RunReport("valley.xml", "run", Samples.Valley, Designs.Of(Samples.Valley), null))
            .Single(file => file.Name == name);
        await report.WriteAsync(stream, TestContext.Current.CancellationToken);

        Assert.StartsWith($"This is {what}", Samples.Read(stream.ToArray()).Refused("not-a-scheme"));
    }
}
