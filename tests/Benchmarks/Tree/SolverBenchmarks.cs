using System.CommandLine;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>The commands of the tree solver's benchmarks that time themselves.</summary>
internal static class SolverBenchmarks
{
    public static Command Buildable()
    {
        var files = SchemeFiles();
        var limit = new Option<double>("--time-limit")
        {
            Description = "Seconds that model4 gets for each.",
            DefaultValueFactory = _ => 120,
        };
        var command = new Command("buildable", "The tree solver, warm, against model4.") { files, limit };
        command.SetAction(parsed =>
            BuildableBenchmark.AgainstModel4(
                parsed.GetRequiredValue(files),
                TimeSpan.FromSeconds(parsed.GetValue(limit))
            )
        );
        return command;
    }

    public static Command Levelled()
    {
        var files = SchemeFiles();
        var command = new Command("levelled", "The tree solver with a level every 30 m, and on ten times the network.")
        {
            files,
        };
        command.SetAction(parsed => BuildableBenchmark.Levelled(parsed.GetRequiredValue(files)));
        return command;
    }

    public static Command Routes()
    {
        var roads = new Argument<int[]>("ROADS") { DefaultValueFactory = _ => [100, 1000] };
        var command = new Command("routes", "The choice of routes on generated grids of so many roads.") { roads };
        command.SetAction(parsed => RoutesBenchmark.Run(parsed.GetRequiredValue(roads)) ? 0 : 1);
        return command;
    }

    public static Command Against()
    {
        var core = new Argument<string>("DLL") { Description = "The other build's WaterOpt.Core.dll." };
        var command = new Command("against", "The tree solver against that of another build.") { core };
        command.SetAction(parsed => AgainstBuild.Run(parsed.GetRequiredValue(core)));
        return command;
    }

    private static Argument<string[]> SchemeFiles() =>
        new("FILE") { Description = "Schemes that hold their own norms and rates.", Arity = ArgumentArity.OneOrMore };
}
