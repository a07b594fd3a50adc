using System.Text.Json;
using Google.OrTools.ModelBuilder;
using WaterOpt.Cli.Tests.Running;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Commands;

/// <summary>The commands that design nothing see the norms and rates that a run would.</summary>
public sealed class CompanionFileTests : IDisposable
{
    private const string Scheme = "mh/thane/line.json";

    private readonly RunFolder folder = new RunFolder()
        .With(Scheme, OnePipe.Json())
        .With("mh/norms.json", """{ "minorLossPercent": 12 }""")
        .With("mh/thane/rates.csv", RunFolder.Rates(317));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Check_names_the_files_that_apply_up_to_the_root()
    {
        var near = await RunAsync("check", Scheme);
        var far = await RunAsync("check", Scheme, "mh/norms.json", "--root", "mh");

        Assert.Contains("pumps off, at the prices of rates.csv", near.Output);
        Assert.Contains("pumps off, under norms.json, at the prices of thane/rates.csv", far.Output);
        Assert.Contains("mh/norms.json: valid: design norms", far.Output);
    }

    [Fact]
    public async Task Check_warns_that_broken_rates_will_stop_a_sound_scheme()
    {
        folder.With("mh/thane/rates.csv", "Diameter (mm),Cost (Rs/m)\n90,dear\n");

        var finished = await RunAsync("check", Scheme);

        Assert.Equal(0, finished.ExitCode);
        Assert.Contains("[rates-unusable]", finished.Output);
    }

    [Fact]
    public async Task Convert_writes_the_norms_into_the_scheme_and_keeps_its_own_prices()
    {
        await RunAsync("convert", Scheme, "new.json", "--root", "mh");

        var written = JsonElement.Parse(File.ReadAllText(folder.PathOf("new.json")));
        Assert.Equal(12, written.GetProperty("minorLossPercent").GetDouble());
        Assert.Equal(100, written.GetProperty("catalogue")[0].GetProperty("costRsPerM").GetDouble());
    }

    [Fact]
    public async Task Export_writes_the_model_that_a_run_would_solve()
    {
        await RunAsync("export", Scheme, "--out", "model.mps");

        var (model, solver) = (new Model(), new Solver("scip"));
        model.ImportFromMpsString(File.ReadAllText(folder.PathOf("model.mps")));
        solver.Solve(model);
        Assert.Equal(317_000, solver.ObjectiveValue, 0.01);
    }

    private Task<Finished> RunAsync(params string[] arguments) => Wateropt.RunAsync(folder.PathOf(""), arguments);
}
