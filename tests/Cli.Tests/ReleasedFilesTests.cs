using System.Text.Json;
using WaterOpt.Cli.Tests.Running;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests;

/// <summary>
/// Released/VERSION holds a folder of schemes, studies and rates, and the reports that that release wrote for it.
/// Add a folder for each release, and never edit one.
/// </summary>
public sealed class ReleasedFilesTests
{
    private static readonly string Released = Repository.PathOf("tests", "Cli.Tests", "Released");

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Released).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task What_a_release_stored_opens_and_is_designed_again_at_the_same_costs(string version)
    {
        using var folder = new RunFolder().WithCopyOf(Path.Join(Released, version));
        var stored = Directory
            .GetFiles(folder.PathOf("out"), "result.json", SearchOption.AllDirectories)
            .Select(file => JsonElement.Parse(File.ReadAllText(file)))
            .ToDictionary(KeyOf, CostOf);

        var finished = await folder.RunAsync("schemes", "--json");

        var today = RunFolder.Lines(finished).ToDictionary(KeyOf, CostOf);
        Assert.Equal(0, finished.ExitCode);
        Assert.All(stored, design => Assert.Equal(design.Value, today[design.Key], 1e-9 * design.Value));
        Assert.Contains("0 unchanged since the last run", finished.Error);
        Assert.Matches(
            "Previous cost +(₹[\\d,]+) +of 6 schemes designed again\\s+Those designs at today's rates +\\1",
            finished.Error
        );
    }

    private static (string File, string Iteration) KeyOf(JsonElement result) =>
        (result.GetProperty("file").GetString(), result.GetProperty("iteration").GetString());

    /// <summary>0 without a design.</summary>
    private static double CostOf(JsonElement result) =>
        result.GetProperty("cost") is { ValueKind: JsonValueKind.Object } cost
            ? cost.GetProperty("total").GetDouble()
            : 0;
}
