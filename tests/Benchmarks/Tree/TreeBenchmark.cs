using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace WaterOpt.Benchmarks.Tree;

internal static class TreeBenchmark
{
    private static readonly Dictionary<string, Type> Parts = new()
    {
        ["versus"] = typeof(TreeVersusModel4),
        ["shapes"] = typeof(TreeByShape),
        ["stages"] = typeof(StagesBySize),
    };

    public static Command Create()
    {
        var part = new Argument<string>("PART")
        {
            Description =
                "versus: against model4 on one file. shapes: generated networks. stages: all but solving, by size.",
        };
        part.AcceptOnlyFromAmong([.. Parts.Keys]);
        var file = new Argument<string>("FILE")
        {
            Description = "The scheme for versus.",
            DefaultValueFactory = _ => "examples/hill-villages.json",
        };
        var command = new Command("tree", "The tree solver and the stages around it, warm.")
        {
            part,
            file,
            SolverBenchmarks.Buildable(),
            SolverBenchmarks.Levelled(),
            SolverBenchmarks.Routes(),
            SolverBenchmarks.Against(),
        };
        command.SetAction(parsed =>
        {
            TreeVersusModel4.File = parsed.GetRequiredValue(file);

            // In process, because BenchmarkDotNet's own build of the project would not find OR-Tools' native code.
            var job = Job
                .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false))
                .WithWarmupCount(4)
                .WithIterationCount(9)
                .WithIterationTime(TimeInterval.FromMilliseconds(400));
            var config = DefaultConfig
                .Instance.AddJob(job)
                .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
                .WithOption(ConfigOptions.DisableLogFile, true);
            var summary = BenchmarkRunner.Run(Parts[parsed.GetRequiredValue(part)], config);
            return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success) ? 0 : 1;
        });
        return command;
    }
}
