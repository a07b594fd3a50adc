using System.Diagnostics;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>
/// For solves that are too long for BenchmarkDotNet's many repeats, or that a time limit may cut short.
/// </summary>
internal readonly record struct Timing(double Seconds, double ProcessorSeconds)
{
    public static long PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

    /// <summary>The least times of several runs, and every run's result.</summary>
    public static (Timing Least, List<T> Results) Of<T>(int runs, Func<T> run)
    {
        var least = new Timing(double.PositiveInfinity, double.PositiveInfinity);
        var results = new List<T>();
        while (results.Count < runs)
        {
            var (started, usedBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            results.Add(run());
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            var processorSeconds = (Environment.CpuUsage.TotalTime - usedBefore).TotalSeconds;
            least = new Timing(Math.Min(least.Seconds, seconds), Math.Min(least.ProcessorSeconds, processorSeconds));
        }

        return (least, results);
    }

    public static void PrintHeadings(params string[] headings)
    {
        PrintRow([.. headings.Select(heading => (FormattableString)$"{heading}")]);
        Console.WriteLine(string.Concat(headings.Select(_ => "|---")) + "|");
    }

    public static void PrintRow(params FormattableString[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(FormattableString.Invariant))} |");
}
