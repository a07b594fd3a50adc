using System.CommandLine;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;

namespace WaterOpt.Benchmarks.WholeProcess;

internal static class PortfolioBenchmark
{
    private const int Districts = 10;

    public static Command Create()
    {
        var counts = new Option<int[]>("--schemes")
        {
            Description = "The portfolios' sizes.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [125, 250, 500, 1000],
        };
        var built = TimedCommand.BuiltOption();
        var command = new Command(
            "portfolio",
            "Runs folders of generated schemes, of 10 to 200 nodes with tanks and pumps, through the real command."
        )
        {
            counts,
            built,
        };
        command.SetAction(parsed =>
        {
            using var wateropt = new TimedCommand(parsed.GetValue(built));
            Console.WriteLine(
                "| Schemes | Seconds | CPU seconds | Schemes a second | Peak MB | Seconds again, unchanged |"
            );
            Console.WriteLine("|---:|---:|---:|---:|---:|---:|");
            foreach (var count in parsed.GetRequiredValue(counts).Distinct())
            {
                Measure(wateropt, count);
            }
        });
        return command;
    }

    private static void Measure(TimedCommand wateropt, int count)
    {
        var name = InvariantText.Of($"portfolio-{count}");
        var sizes = new Random(1);
        for (var index = 0; index < count; index++)
        {
            var scheme = SchemeGenerator.Generate(NetworkShape.Bushy, sizes.Next(10, 201), seed: index);
            wateropt.Write(
                scheme,
                name,
                InvariantText.Of($"district-{index % Districts}"),
                InvariantText.Of($"scheme-{index}.json")
            );
        }

        var first = wateropt.Design(wateropt.PathOf(name), wateropt.PathOf("out", name), count);
        var again = wateropt.Design(wateropt.PathOf(name), wateropt.PathOf("out", name), count);
        Console.WriteLine(
            InvariantText.Of(
                $"| {count} | {first.Seconds:0.0} | {first.CpuSeconds:0.0} | {count / first.Seconds:0.0} | {first.PeakMegabytes:0} | {again.Seconds:0.0} |"
            )
        );
    }
}
