using System.Diagnostics;
using System.Text.Json;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Exports;

internal sealed record EpanetNode(double Pressure, double Head, double X, double Y);

internal sealed record EpanetRun(
    string[] Errors,
    string[] Warnings,
    Dictionary<string, EpanetNode> Nodes,
    Dictionary<string, double> Flows
);

/// <summary>The real EPANET, as epanet-js under Node, installed on first use.</summary>
internal static class EpanetEngine
{
    private static readonly string Package = Repository.PathOf("tests", "Reports.Tests", "Exports", "Epanet");

    /// <summary>Runs the reports' design.inp files, all in one process.</summary>
    public static async Task<EpanetRun[]> RunAsync(params IReadOnlyList<RunReport> reports) =>
        await RunFilesAsync(await Task.WhenAll(reports.Select(report => report.BytesAsync("design.inp"))));

    public static async Task<EpanetRun[]> RunFilesAsync(IReadOnlyList<byte[]> files)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var home = await NodePackage.EnsureAsync(Package, cancellation);
        using var folder = new TemporaryFolder();
        foreach (var (index, file) in files.Index())
        {
            await File.WriteAllBytesAsync(folder.PathOf($"{index}.inp"), file, cancellation);
        }

        await ChildProcess.RunAsync(
            new ProcessStartInfo("node", [Path.Combine(home, "run.mjs"), folder.Path]),
            cancellation
        );
        return
        [
            .. files.Select(
                (_, index) =>
                    JsonSerializer.Deserialize<EpanetRun>(
                        File.ReadAllText(folder.PathOf($"{index}.inp.json")),
                        JsonSerializerOptions.Web
                    )
            ),
        ];
    }
}
