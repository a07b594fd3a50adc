using System.CommandLine;
using System.Text.Json;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Benchmarks.WholeProcess;

/// <summary>
/// Sets the installed command beside an earlier release's, in turns, so that both meet the same machine.
/// </summary>
internal static class ReleaseBenchmark
{
    private const int RoundsOfOneScheme = 9;
    private const int SchemesInFolder = 400;
    private const int Copies = 60;

    public static Command Create()
    {
        var earlier = new Argument<FileInfo>("EARLIER") { Description = "The earlier release's wateropt." };
        var small = new Argument<FileInfo>("SMALL") { Description = "A small scheme, such as mokhada.xml." };
        var large = new Option<FileInfo>("--solvers-on")
        {
            Description = "A scheme on which to set tree beside model4, such as gen200.xml.",
        };
        var built = TimedCommand.Option();
        var command = new Command("release", "Measures the command beside an earlier release's.")
        {
            earlier,
            small,
            large,
            built,
        };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch();
            TimedCommand[] both =
            [
                new(parsed.GetRequiredValue(earlier).FullName),
                TimedCommand.Of(parsed.GetValue(built), scratch),
            ];
            Console.WriteLine("| Case | Earlier | Now | Now / earlier |");
            Console.WriteLine("|---|--:|--:|--:|");
            TimeWhole(
                "One scheme, median s",
                both,
                scratch,
                parsed.GetRequiredValue(small).FullName,
                1,
                RoundsOfOneScheme
            );
            TimeWhole(
                $"{SchemesInFolder} schemes, s",
                both,
                scratch,
                scratch.WritePortfolio(SchemesInFolder),
                SchemesInFolder,
                1
            );
            if (parsed.GetValue(large) is { } scheme)
            {
                TimeSolvers(both, scratch, scheme);
            }
        });
        return command;
    }

    private static void TimeWhole(
        string name,
        TimedCommand[] both,
        Scratch scratch,
        string input,
        int schemes,
        int rounds
    )
    {
        List<double>[] seconds =
        [
            [],
            [],
        ];
        for (var turn = 0; turn < 2 * rounds; turn++)
        {
            seconds[turn % 2].Add(both[turn % 2].Design(input, scratch.NewPath(), schemes).Seconds);
        }

        Print(name, [.. seconds.Select(times => Quantile(times, 0.5))]);
    }

    private static void TimeSolvers(TimedCommand[] both, Scratch scratch, FileInfo scheme)
    {
        var folder = Directory.CreateDirectory(scratch.NewPath()).FullName;
        for (var copy = 0; copy < Copies; copy++)
        {
            scheme.CopyTo(Path.Join(folder, InvariantText.Of($"{copy}{scheme.Extension}")));
        }

        double[] treeMs = [.. both.Select(wateropt => LowerQuartileMs(wateropt, "tree"))];
        double[] model4Ms = [.. both.Select(wateropt => LowerQuartileMs(wateropt, "model4", "--no-compare"))];
        Print($"tree on {Copies} copies, lower quartile ms", treeMs);
        Print($"model4 on {Copies} copies, lower quartile ms", model4Ms);
        Print("model4 / tree", [model4Ms[0] / treeMs[0], model4Ms[1] / treeMs[1]]);

        double LowerQuartileMs(TimedCommand wateropt, string solver, params string[] options)
        {
            var usage = wateropt.Design(folder, scratch.NewPath(), Copies, ["--json", "--solver", solver, .. options]);
            var seconds = usage
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonElement.Parse(line))
                .Where(result => result.GetProperty("iteration").GetString() == "base")
                .Select(result => result.GetProperty("solver").GetProperty("seconds").GetDouble());
            return 1000 * Quantile([.. seconds], 0.25);
        }
    }

    private static double Quantile(List<double> values, double share) =>
        values.Order().ElementAt((int)(share * values.Count));

    private static void Print(string name, double[] both) =>
        Console.WriteLine(InvariantText.Of($"| {name} | {both[0]:0.00} | {both[1]:0.00} | {both[1] / both[0]:0.00} |"));
}
