namespace WaterOpt.Cli.Tests;

public sealed class UsageTests
{
    [Fact]
    public async Task An_unknown_command_is_bad_usage()
    {
        var finished = await Wateropt.RunAsync(AppContext.BaseDirectory, "optimise");

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains("optimise", finished.Error);
    }
}
