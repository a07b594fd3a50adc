using Google.OrTools.ModelBuilder;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Commands;

public class ExportCommandTests
{
    private static readonly string Example = Repository.PathOf("examples", "three-villages.json");

    [Fact]
    public async Task The_exported_model_solves_to_the_least_cost()
    {
        using var folder = new TemporaryFolder();
        using var file = File.OpenRead(Example);
        var leastRs = Designs.Of(SchemeReader.Read(file, TestContext.Current.CancellationToken).Scheme).Cost.TotalRs;
        var (model, solver) = (new Model(), new Solver("scip"));

        var finished = await Wateropt.RunAsync(
            folder.Path,
            "export",
            Example,
            "--solver",
            "model2",
            "--out",
            "models/three.mps"
        );

        Assert.Equal(0, finished.ExitCode);
        Assert.True(
            model.ImportFromMpsString(File.ReadAllText(Assert.Single(Directory.GetFiles(folder.PathOf("models")))))
        );
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(leastRs, solver.ObjectiveValue, 1e-6 * leastRs);
    }

    [Fact]
    public async Task A_file_is_replaced_only_by_force()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("mine.lp"), "mine");

        var refused = await Wateropt.RunAsync(folder.Path, "export", Example, "--out", "mine.lp");
        var kept = File.ReadAllText(folder.PathOf("mine.lp"));
        var forced = await Wateropt.RunAsync(folder.Path, "export", Example, "--out", "mine.lp", "--force");

        Assert.Equal((2, "mine", 0), (refused.ExitCode, kept, forced.ExitCode));
        Assert.Contains("Subject To", File.ReadAllText(folder.PathOf("mine.lp")));
    }

    [Theory]
    [InlineData(null, "model4", "model.txt", ".mps or .lp")]
    [InlineData(null, "tree", "model.mps", "model4")]
    [InlineData("missing.json", "model4", "model.mps", "no such file")]
    public async Task Bad_input_says_what_to_do_and_writes_nothing(
        string? input,
        string solver,
        string output,
        string advice
    )
    {
        using var folder = new TemporaryFolder();

        var finished = await Wateropt.RunAsync(
            folder.Path,
            "export",
            input ?? Example,
            "--solver",
            solver,
            "--out",
            output
        );

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains(advice, finished.Output + finished.Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
