using System.CommandLine;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Benchmarks.WholeProcess;

internal static class PortfolioBenchmark
{
    public static Command Create()
    {
        var counts = new Option<int[]>("--schemes")
        {
            Description = "The portfolios' sizes.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [125, 250, 500, 1000],
        };
        var built = TimedCommand.Option();
        var command = new Command(
            "portfolio",
            "Runs folders of generated schemes, of 20 to 170 nodes with tanks and pumps, through the real command."
        )
        {
            counts,
            built,
        };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch();
            var wateropt = TimedCommand.Of(parsed.GetValue(built), scratch);
            Console.WriteLine(
                "| Schemes | Seconds | CPU seconds | Schemes a second | Peak MB | Seconds again, unchanged |"
            );
            Console.WriteLine("|---:|---:|---:|---:|---:|---:|");
            foreach (var count in parsed.GetRequiredValue(counts).Distinct())
            {
                Measure(wateropt, scratch, count);
            }
        });
        return command;
    }

    private static void Measure(TimedCommand wateropt, Scratch scratch, int count)
    {
        var (schemes, reports) = (scratch.WritePortfolio(count), scratch.NewPath());
        var first = wateropt.Design(schemes, reports, count);
        var again = wateropt.Design(schemes, reports, count);
        Directory.Delete(reports, recursive: true);
        Console.WriteLine(
            InvariantText.Of(
                $"| {count} | {first.Seconds:0.0} | {first.CpuSeconds:0.0} | {count / first.Seconds:0.0} | "
                    + $"{first.PeakMegabytes:0} | {again.Seconds:0.0} |"
            )
        );
    }
}
