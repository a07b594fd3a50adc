using System.IO.Compression;
using System.Text.Json.Nodes;
using WaterOpt.Deployment.Tests.Templates;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Packages;

[Trait("Category", "Long")]
public sealed class ToolPackageTests
{
    [Fact]
    public async Task The_last_commit_packs_a_tool_that_designs_alike_with_tree_and_model4_without_its_checkout()
    {
        using var folder = new TemporaryFolder();
        (
            await Command.RunAsync(
                folder.Path,
                "git",
                "clone",
                "--quiet",
                new Uri(Repository.Root).AbsoluteUri,
                "clone"
            )
        ).Succeeded();
        (
            await Command.RunAsync(
                folder.PathOf("clone"),
                "dotnet",
                "pack",
                "Cli",
                "--output",
                folder.PathOf("packages")
            )
        ).Succeeded();
        File.Copy(folder.PathOf("clone", "examples", "hill-villages.json"), folder.PathOf("scheme.json"));
        Directory.Move(folder.PathOf("clone"), folder.PathOf("out of reach"));

        (
            await Command.RunAsync(
                folder.Path,
                "dotnet",
                "tool",
                "install",
                "WaterOpt.Cli",
                "--tool-path",
                "tools",
                "--source",
                folder.PathOf("packages")
            )
        ).Succeeded();
        var treeRs = await CostRsAsync(folder, "tree");
        var model4Rs = await CostRsAsync(folder, "model4");

        Assert.True(treeRs > 0);
        Assert.Equal(treeRs, model4Rs, treeRs * ReferenceNetworks.RelativeTolerance);

        // Only this platform's package can be run here. The portable one goes to Windows laptops.
        var portable = Assert.Single(Directory.GetFiles(folder.PathOf("packages"), "WaterOpt.Cli.any.*"));
        await ZipFile.ExtractToDirectoryAsync(
            portable,
            folder.PathOf("portable"),
            TestContext.Current.CancellationToken
        );
        var solvers = NativeCode
            .In(folder.PathOf("portable"))
            .Where(native => native.File.Contains("google-ortools-native"));
        Assert.Equal(
            ["linux-other", "linux-x64", "macos", "windows"],
            solvers.Select(native => native.Platform).Distinct().Order()
        );
    }

    private static async Task<double> CostRsAsync(TemporaryFolder folder, string solver)
    {
        var run = await Command.RunAsync(
            folder.Path,
            folder.PathOf("tools", "wateropt"),
            "run",
            "scheme.json",
            "--solver",
            solver,
            "--no-compare",
            "--json",
            "--out",
            solver
        );
        var result = JsonNode.Parse(Assert.Single(run.Succeeded().Split('\n'), line => line.StartsWith('{')));

        Assert.Equal((solver, "optimal"), (result.Text("solver.name"), result.Text("status")));
        Assert.NotEmpty(Directory.GetFiles(folder.PathOf(solver), "report.html", SearchOption.AllDirectories));
        return (double)result.At("cost.total");
    }
}
