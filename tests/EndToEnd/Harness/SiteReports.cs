using System.IO.Compression;
using System.Text.Json.Nodes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>Reads the reports container.</summary>
internal static class SiteReports
{
    public static Task<SchemeStatus> StatusAsync(this Site site, string path) =>
        site.Storage.StatusAsync(path, Wait.Token);

    /// <summary>
    /// Waits until status.json names a run, and checks there and then that the run is whole. Every test thus checks
    /// that promise.
    /// </summary>
    public static async Task<SchemeStatus> FinishedAsync(this Site site, string path, string? laterThan = null)
    {
        SchemeStatus status = null;
        await Wait.UntilAsync(
            async () => (status = await site.StatusAsync(path))?.Run is { } run && run != laterThan,
            $"a finished run of {path}"
        );
        await site.AssertWholeAsync(status);
        return status;
    }

    public static async Task AssertWholeAsync(this Site site, SchemeStatus status)
    {
        if (status.State is not (RunState.Failed or RunState.Accepted))
        {
            string[] design = status.Cost is null ? [] : ["design.xlsx", "design.inp"];
            Assert.Superset(new HashSet<string>(["result.json", "report.html", .. design]), status.Files.ToHashSet());
        }

        foreach (var name in status.Files)
        {
            var content = await site.ReadAsync(status, name);
            switch (Path.GetExtension(name))
            {
                case ".html":
                    Assert.EndsWith("</html>", content.ToString().TrimEnd());
                    break;
                case ".inp":
                    Assert.EndsWith("[END]", content.ToString().TrimEnd());
                    break;
                case ".kml":
                    Assert.EndsWith("</kml>", content.ToString().TrimEnd());
                    break;
                case ".xlsx":
                    Assert.NotNull(new ZipArchive(content.ToStream()).GetEntry("xl/workbook.xml"));
                    break;
                default:
                    Assert.IsType<JsonObject>(JsonNode.Parse(content));
                    break;
            }
        }
    }

    public static Task<BinaryData> ReadAsync(this Site site, SchemeStatus status, string name) =>
        site.ReadAsync($"{FolderOf(status)}/{name}");

    public static async Task<T> ReadAsync<T>(this Site site, SchemeStatus status, string name) =>
        StoredJson.Read<T>((await site.ReadAsync(status, name)).ToStream());

    public static async Task<BinaryData> ReadAsync(this Site site, string name) =>
        (await site.Storage.Reports.GetBlobClient(name).DownloadContentAsync(Wait.Token)).Value.Content;

    public static async Task<IReadOnlyList<PortfolioRow>> PortfolioRowsAsync(this Site site, string folder) =>
        StoredJson.Read<Portfolio>((await site.ReadAsync($"{folder}/portfolio.json")).ToStream()).Rows;

    public static Task<List<string>> ReportsBelowAsync(this Site site, string prefix) =>
        site.Storage.ReportsBelowAsync(prefix, Wait.Token);

    /// <summary>Every run that has left anything at all for the upload, oldest first.</summary>
    public static async Task<List<string>> RunsAsync(this Site site, string path)
    {
        var folder = ReportLayout.FolderOf(path) + "/";
        return
        [
            .. (await site.ReportsBelowAsync(folder))
                .Select(name => name[folder.Length..].Split('/'))
                .Where(parts => parts.Length > 1)
                .Select(parts => parts[0])
                .Distinct(),
        ];
    }

    public static string FolderOf(SchemeStatus status) => $"{ReportLayout.FolderOf(status.File)}/{status.NewestRun}";
}
