using System.CommandLine;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;

namespace WaterOpt.Benchmarks.WholeProcess;

internal static class MemoryBenchmark
{
    private static readonly (NetworkShape Shape, int Nodes)[] Cases =
    [
        (NetworkShape.Bushy, 10),
        (NetworkShape.Bushy, 1_000),
        (NetworkShape.Bushy, 10_000),
        (NetworkShape.Bushy, 100_000),
        (NetworkShape.Deep, 10_000),
        (NetworkShape.Hub, 1_000),
    ];

    public static Command Create()
    {
        var most = new Option<int>("--max-nodes")
        {
            Description = "Leaves out larger schemes.",
            DefaultValueFactory = _ => 100_000,
        };
        var built = TimedCommand.Option();
        var command = new Command(
            "memory",
            "Measures the whole 'wateropt run' process, with the standard comparisons and all reports, on "
                + "generated schemes."
        )
        {
            most,
            built,
        };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch();
            var wateropt = TimedCommand.Of(parsed.GetValue(built), scratch);
            Console.WriteLine("| Shape | Nodes | Seconds | CPU seconds | Peak MB |");
            Console.WriteLine("|---|---:|---:|---:|---:|");
            foreach (var (shape, nodes) in Cases.Where(each => each.Nodes <= parsed.GetValue(most)))
            {
                var name = InvariantText.Of($"{shape}-{nodes}");
                var usage = wateropt.Design(
                    scratch.Write(SchemeGenerator.Generate(shape, nodes, seed: 1), $"{name}.json"),
                    scratch.PathOf(name),
                    expectedReports: 1
                );
                Console.WriteLine(
                    InvariantText.Of(
                        $"| {shape} | {nodes} | {usage.Seconds:0.0} | {usage.CpuSeconds:0.0} | "
                            + $"{usage.PeakMegabytes:0} |"
                    )
                );
            }
        });
        return command;
    }
}
