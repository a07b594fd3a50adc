using System.Diagnostics;
using System.Text.Json;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Sanction;

/// <param name="LeastPressureM">While it draws water.</param>
internal sealed record PlayedVillage(double LeastPressureM, double DrawnL, double FirstHour);

internal sealed record PlayedTank(double LeastL, double MostL, double[] AtMidnightsL);

/// <summary>What the real EPANET saw as it played a file to its end.</summary>
internal sealed record EpanetDays(
    string[] Complaints,
    double Hours,
    Dictionary<string, PlayedVillage> Villages,
    Dictionary<string, PlayedTank> Tanks
)
{
    private static readonly string Package = Repository.PathOf("tests", "Reports.Tests", "Exports", "Epanet");

    /// <summary>Plays the texts of .inp files, all in one process.</summary>
    public static async Task<EpanetDays[]> PlayAsync(params IReadOnlyList<string> files)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var home = await NodePackage.EnsureAsync(Package, cancellation);
        using var folder = new TemporaryFolder();
        foreach (var (index, text) in files.Index())
        {
            await File.WriteAllTextAsync(folder.PathOf($"{index}.inp"), text, cancellation);
        }

        await ChildProcess.RunAsync(
            new ProcessStartInfo("node", [Path.Combine(home, "days.mjs"), folder.Path]),
            cancellation
        );
        var findings = files.Select((_, index) => File.ReadAllText(folder.PathOf($"{index}.inp.json")));
        return [.. findings.Select(json => JsonSerializer.Deserialize<EpanetDays>(json, JsonSerializerOptions.Web))];
    }
}
