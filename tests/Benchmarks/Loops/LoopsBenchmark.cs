using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.Loops;

/// <summary>The looped solver, through the same door and at the same effort as for a user.</summary>
internal static class LoopsBenchmark
{
    private const string Measures = "Seconds | Processor time (s) | Peak of the process (MB)";

    public static Command Create() =>
        new("loops", "The looped solver: its costs, its growth, and its parts against libraries.")
        {
            Records(),
            Growth(),
            LoopParts.Create(),
        };

    private static Command Records()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER")
        {
            Description = "Schemes in JSON, and perhaps a records.csv whose rows are: file, cost, ..., bound.",
        };
        var pattern = new Option<string>("--files") { DefaultValueFactory = _ => "*.json" };
        var command = new Command("records", "Cost, record, bound and time for a folder.") { folder, pattern };
        command.SetAction(parsed =>
        {
            var home = parsed.GetRequiredValue(folder);
            var records = ReadRecords(Path.Combine(home.FullName, "records.csv"));
            Console.WriteLine(
                $"| Network | Status | Cost | Record | Above it (%) | Bound | Published bound | {Measures} |"
            );
            Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
            var failures = 0;
            foreach (var file in home.GetFiles(parsed.GetRequiredValue(pattern)).OrderBy(file => file.Name))
            {
                var (result, measures) = Measure(Read(file), new SolverOptions());
                var (recordRs, publishedRs) = records.GetValueOrDefault(file.Name);
                var costRs = result.Cost?.TotalRs;
                Console.WriteLine(
                    InvariantText.Of(
                        $"| {file.Name} | {result.Status} | {costRs:N0} | {recordRs:N0} | "
                            + $"{100 * ((costRs / recordRs) - 1):0.0000} | {BoundRs(result):N0} | {publishedRs:N0} | "
                            + $"{measures} |"
                    )
                );
                failures += costRs is null ? 1 : 0;
            }

            return Math.Sign(failures);
        });
        return command;
    }

    private static Command Growth()
    {
        var sizes = new Option<int[]>("--pipes")
        {
            DefaultValueFactory = _ => [100, 1000, 10_000],
            AllowMultipleArgumentsPerToken = true,
        };
        var oneSize = new Option<bool>("--one-size");
        var limit = new Option<double>("--time-limit")
        {
            DefaultValueFactory = _ => new SolverOptions().TimeLimit.TotalSeconds,
        };
        var command = new Command("growth", "Generated towns of growing size.") { sizes, oneSize, limit };
        command.SetAction(parsed =>
        {
            Console.WriteLine($"| Pipes | Loops | Status | Cost | Bound | Stopped by time | {Measures} |");
            Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
            var failures = 0;
            foreach (var pipes in parsed.GetRequiredValue(sizes))
            {
                var town = Towns.Generate(pipes) with
                {
                    Pipework = new() { OneSizePerLink = parsed.GetValue(oneSize) },
                };
                var (result, measures) = Measure(
                    town,
                    new() { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(limit)) }
                );
                Console.WriteLine(
                    InvariantText.Of(
                        $"| {town.Links.Count:N0} | {town.Links.Count - town.Nodes.Count:N0} | {result.Status} | "
                            + $"{result.Cost?.TotalRs:N0} | {BoundRs(result):N0} | {result.Solver?.StoppedByTime} | "
                            + $"{measures} |"
                    )
                );
                failures += result.Cost is null ? 1 : 0;
            }

            return Math.Sign(failures);
        });
        return command;
    }

    private static double? BoundRs(DesignResult result) => result.Cost?.TotalRs * (1 - result.Solver?.Gap);

    /// <summary>The times include verification.</summary>
    private static (DesignResult Result, string Measures) Measure(Scheme scheme, SolverOptions options)
    {
        var (started, used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var result = Designer.Design(scheme, null, Designer.SolverNames[0], options, CancellationToken.None);
        var (elapsed, processor) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - used);
        using var process = Process.GetCurrentProcess();
        var peakMb = process.PeakWorkingSet64 >> 20;
        return (result, InvariantText.Of($"{elapsed.TotalSeconds:0.0} | {processor.TotalSeconds:0.0} | {peakMb:N0}"));
    }

    private static Scheme Read(FileInfo file)
    {
        using var stream = file.OpenRead();
        var reading = SchemeReader.Read(stream, new SchemeCompanions(), CancellationToken.None);
        return reading.Scheme ?? throw new InvalidDataException($"{file.Name}: {reading.Diagnostics[0].Message}");
    }

    private static Dictionary<string, (double? CostRs, double? BoundRs)> ReadRecords(string path)
    {
        var rows = (File.Exists(path) ? File.ReadLines(path).Skip(1) : []).Select(line => line.Split(','));
        return rows.Where(cells => cells.Length > 2)
            .ToDictionary(cells => cells[0], cells => (Number(cells[1]), Number(cells[^1])));

        static double? Number(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
