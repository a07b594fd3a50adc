using WaterOpt.Support;

namespace WaterOpt.Cli.Tests;

public class GenerateTests
{
    [Fact]
    public async Task A_seed_gives_the_same_scheme_on_screen_and_in_a_file_that_can_be_designed()
    {
        using var folder = new TemporaryFolder();
        string[] generate = ["generate", "--shape", "deep", "--nodes", "60", "--seed", "4"];

        var printed = await Wateropt.RunAsync(folder.Path, generate);
        await Wateropt.RunAsync(folder.Path, [.. generate, "--out", "new/deep.json"]);
        var run = await Wateropt.RunAsync(folder.Path, "run", "new/deep.json", "--no-compare", "--json");

        Assert.Equal(printed.Output, File.ReadAllText(folder.PathOf("new", "deep.json")));
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("\"status\":\"optimal\"", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--nodes", "1")]
    [InlineData("--shape", "ring")]
    [InlineData("--out", "mine.json")]
    public async Task Bad_arguments_are_refused_and_no_file_is_replaced(string option, string value)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("mine.json"), "mine");

        var finished = await Wateropt.RunAsync(folder.Path, "generate", option, value);

        Assert.Equal(2, finished.ExitCode);
        Assert.NotEmpty(finished.Error);
        Assert.Equal("mine", File.ReadAllText(folder.PathOf("mine.json")));
    }
}
