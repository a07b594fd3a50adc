using System.Diagnostics;
using System.Text.Json;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Exports;

internal sealed record EpanetNode(double Pressure, double X, double Y);

internal sealed record EpanetRun(string[] Errors, string[] Warnings, Dictionary<string, EpanetNode> Nodes, Dictionary<string, double> Flows);

/// <summary>The real EPANET, as epanet-js under Node, installed on first use.</summary>
internal static class EpanetEngine
{
    private static readonly string Home = Repository.PathOf("tests", "Reports.Tests", "Exports", "Epanet");
    private static readonly Lazy<Task> Installed = new(InstallAsync);

    /// <summary>Runs the reports' design.inp files, all in one process.</summary>
    public static async Task<EpanetRun[]> RunAsync(params IReadOnlyList<RunReport> reports)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await Installed.Value;
        using var folder = new TemporaryFolder();
        foreach (var (index, report) in reports.Index())
        {
            await File.WriteAllBytesAsync(folder.PathOf($"{index}.inp"), await report.BytesAsync("design.inp"), cancellation);
        }

        await ChildProcess.RunAsync(new ProcessStartInfo("node", [Path.Combine(Home, "run.mjs"), folder.Path]), cancellation);
        return [.. reports.Select((_, index) => JsonSerializer.Deserialize<EpanetRun>(File.ReadAllText(folder.PathOf($"{index}.inp.json")), JsonSerializerOptions.Web))];
    }

    private static Task InstallAsync()
    {
        const string Arguments = "ci --ignore-scripts --no-audit --no-fund --no-update-notifier --prefer-offline";
        ProcessStartInfo npm = OperatingSystem.IsWindows() ? new("cmd", "/c npm " + Arguments) : new("npm", Arguments);
        npm.WorkingDirectory = Home;
        return ChildProcess.RunAsync(npm, CancellationToken.None);
    }
}
