using System.CommandLine;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Benchmarks;

/// <summary>The processor time and memory of each report file, and how the time grows with the scheme.</summary>
internal static class ReportsBenchmark
{
    private const int NodesForEachMeasure = 20_000;

    public static Command Create()
    {
        var sizes = new Option<int[]>("--nodes")
        {
            DefaultValueFactory = _ => [100, 1_000, 10_000, 100_000],
            AllowMultipleArgumentsPerToken = true,
        };
        var shape = new Option<NetworkShape>("--shape");
        var command = new Command("reports", "Time and memory of writing each report file.") { sizes, shape };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                Console.WriteLine("| Nodes | File | Processor time (ms) | Peak of the process (MB) |");
                Console.WriteLine("|---|---|---|---|");
                double? lastMs = null;
                foreach (var nodes in parsed.GetRequiredValue(sizes))
                {
                    lastMs = await PrintAsync(Files(parsed.GetValue(shape), nodes), nodes, lastMs, cancellation);
                }
            }
        );
        return command;
    }

    /// <returns>The time of all the files together.</returns>
    private static async Task<double> PrintAsync(
        ReportFile[] files,
        int nodes,
        double? lastMs,
        CancellationToken cancellation
    )
    {
        var allMs = 0.0;
        foreach (var file in files)
        {
            var (ms, peakBytes) = await MeasureAsync(file, Math.Max(1, NodesForEachMeasure / nodes), cancellation);
            Console.WriteLine(InvariantText.Of($"| {nodes:N0} | {file.Name} | {ms:N1} | {peakBytes >> 20:N0} |"));
            allMs += ms;
        }

        var growth = lastMs is null ? "" : InvariantText.Of($", {allMs / lastMs:N1} times the last size");
        Console.WriteLine(InvariantText.Of($"| {nodes:N0} | All{growth} | {allMs:N1} | |"));
        return allMs;
    }

    private static ReportFile[] Files(NetworkShape shape, int nodes)
    {
        var (scheme, random) = (SchemeGenerator.Generate(shape, nodes, seed: 1), new Random(1));
        scheme = scheme with
        {
            Nodes =
            [
                .. scheme.Nodes.Select(node =>
                    node with
                    {
                        Position = new() { Latitude = 19 + random.NextDouble(), Longitude = 73 + random.NextDouble() },
                    }
                ),
            ],
        };
        var network = Network.From(scheme);
        var result = Designer.Design(
            network,
            HeadlossCalculator.Compute(network),
            "tree",
            new SolverOptions(),
            CancellationToken.None
        );
        var report = new RunReport("generated.json", "benchmark", scheme, result, null);
        return
        [
            new("joining the design to the scheme", "", (_, _) => Task.FromResult(ReportFiles.For(report))),
            .. ReportFiles.For(report),
        ];
    }

    /// <summary>The working set is sampled, since the system's own peak would include the solver's.</summary>
    private static async Task<(double Milliseconds, long PeakBytes)> MeasureAsync(
        ReportFile file,
        int repeats,
        CancellationToken cancellation
    )
    {
        await WriteAsync(repeats > 1 ? repeats : 0);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var peakBytes = Environment.WorkingSet;
        await using var sampler = new Timer(_ => peakBytes = Math.Max(peakBytes, Environment.WorkingSet), null, 0, 50);
        var before = Environment.CpuUsage.TotalTime;
        await WriteAsync(repeats);
        return ((Environment.CpuUsage.TotalTime - before).TotalMilliseconds / repeats, peakBytes);

        async Task WriteAsync(int times)
        {
            for (var time = 0; time < times; time++)
            {
                await file.WriteAsync(Stream.Null, cancellation);
            }
        }
    }
}
