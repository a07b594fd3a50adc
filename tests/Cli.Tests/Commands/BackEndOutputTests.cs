using System.Text.Json;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Commands;

public class BackEndOutputTests
{
    [Theory]
    [InlineData("scip")]
    [InlineData("cbc")]
    [InlineData("highs")]
    public async Task No_back_end_prints_among_the_JSON(string backEnd)
    {
        using var folder = new TemporaryFolder();
        using (var file = File.Create(folder.PathOf("scheme.json")))
        {
            // On this one HiGHS reaches a printf that no option silences.
            SchemeJson.Write(AwkwardSchemes.FromSeed(36), file);
        }

        var finished = await Wateropt.RunAsync(
            folder.Path,
            "run",
            "scheme.json",
            "--solver",
            "model2",
            "--back-end",
            backEnd,
            "--relaxation",
            "--no-compare",
            "--json"
        );

        using var result = JsonDocument.Parse(finished.Output);
        Assert.Equal("optimal", result.RootElement.GetProperty("status").GetString());
        Assert.Equal(
            backEnd,
            result.RootElement.GetProperty("solver").GetProperty("ilp").GetProperty("backEnd").GetString()
        );
    }
}
