using System.CommandLine;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Benchmarks;

/// <summary>What the sanction papers add to each step of a run, beside the same step without them.</summary>
internal static class SanctionBenchmark
{
    private static readonly TimeSpan EachMeasure = TimeSpan.FromSeconds(0.5);

    public static Command Create()
    {
        var sizes = new Option<int[]>("--nodes")
        {
            DefaultValueFactory = _ => [170, 10_000, 100_000],
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("sanction", "Processor time and memory that the sanction papers add.") { sizes };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                Console.WriteLine("| Nodes | Step | Without | With |\n|---|---|---|---|");
                foreach (var nodes in parsed.GetRequiredValue(sizes))
                {
                    await MeasureAsync(SchemeGenerator.Generate(default, nodes, seed: 1), cancellation);
                }
            }
        );
        return command;
    }

    private static async Task MeasureAsync(Scheme scheme, CancellationToken cancellation)
    {
        var result = Designer.Design(scheme, null, "tree", new(), cancellation);
        var bare = result with { Sanction = null };
        var design = new VerifiedDesign(result.Cost!, result.Nodes, result.Links, result.Tanks);
        Print(
            "Working out (ms)",
            0,
            await MillisecondsAsync(() => Task.FromResult(Sanctioning.Papers(scheme, design, [])))
        );
        Print("Held in the result (MB)", 0, HeldMegabytes(() => Sanctioning.Papers(scheme, design, [])));
        Print(
            "result.json (ms)",
            await MillisecondsAsync(() => StoredJson.WriteAsync(Stream.Null, bare, cancellation: cancellation)),
            await MillisecondsAsync(() => StoredJson.WriteAsync(Stream.Null, result, cancellation: cancellation))
        );

        var report = new RunReport("generated.json", "benchmark", scheme, result, null);
        var bareFiles = ReportFiles.For(report with { Result = bare }).ToDictionary(file => file.Name);
        foreach (var file in ReportFiles.For(report))
        {
            var without = bareFiles.TryGetValue(file.Name, out var bareFile) ? await WritingAsync(bareFile) : 0;
            Print($"{file.Name} (ms)", without, await WritingAsync(file));
        }

        Task<double> WritingAsync(ReportFile file) =>
            MillisecondsAsync(() => file.WriteAsync(Stream.Null, cancellation));
        void Print(string step, double without, double with) =>
            Console.WriteLine(InvariantText.Of($"| {scheme.Nodes.Count:N0} | {step} | {without:N1} | {with:N1} |"));
    }

    private static double HeldMegabytes(Func<object> make)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var made = make();
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(made);
        return (after - before) / 1e6;
    }

    /// <summary>The least of three rounds, of which the first also compiles.</summary>
    private static async Task<double> MillisecondsAsync(Func<Task> step)
    {
        var least = double.PositiveInfinity;
        for (var round = 0; round < 3; round++)
        {
            var (started, times) = (Environment.CpuUsage.TotalTime, 0);
            for (; Environment.CpuUsage.TotalTime - started < EachMeasure; times++)
            {
                await step();
            }

            least = Math.Min(least, (Environment.CpuUsage.TotalTime - started).TotalMilliseconds / times);
        }

        return least;
    }
}
