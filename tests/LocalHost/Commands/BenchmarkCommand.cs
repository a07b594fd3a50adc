using System.CommandLine;
using WaterOpt.Core.Diagnostics;
using WaterOpt.LocalHost.Stack;

namespace WaterOpt.LocalHost.Commands;

/// <summary>Measures the published app through Azurite, alone or beside another, such as an earlier release.</summary>
internal static class BenchmarkCommand
{
    private static readonly (string Heading, Func<Measurement, double> Value)[] Rows =
    [
        ("Lost", measured => measured.Lost),
        ("Seconds", measured => measured.Seconds),
        ("Worker: CPU seconds, start included", measured => measured.Worker.CpuSeconds),
        ("Worker: CPU ms a scheme", measured => 1000 * measured.Worker.CpuSeconds / measured.Schemes),
        ("Host: CPU seconds", measured => measured.Host.CpuSeconds),
        ("Azurite: CPU seconds", measured => measured.Azurite.CpuSeconds),
        ("Worker: peak MB", measured => measured.Worker.PeakMegabytes),
        ("Host: peak MB", measured => measured.Host.PeakMegabytes),
        ("Blob requests a scheme", measured => (double)measured.BlobRequests / measured.Schemes),
        ("Task hub requests a scheme, polls included", measured => (double)measured.HubRequests / measured.Schemes),
    ];

    public static Command Create()
    {
        var counts = new Option<int[]>("--counts")
        {
            Description = "Numbers of schemes.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [200],
        };
        var beside = new Option<DirectoryInfo>("--beside")
        {
            Description = "Another published app, to measure in the same run.",
            HelpName = "DIR",
        };
        var command = new Command(
            "benchmark",
            "Re-optimises generated schemes of 10 to 200 nodes through Azurite, and counts any that are lost."
        )
        {
            counts,
            beside,
        };
        command.SetAction(
            (parsed, cancellation) => RunAsync(parsed.GetRequiredValue(counts), parsed.GetValue(beside), cancellation)
        );
        return command;
    }

    private static async Task<int> RunAsync(int[] counts, DirectoryInfo? beside, CancellationToken cancellation)
    {
        var otherApp = beside is null ? null : PublishedApp.At(beside.FullName);
        var app = await PublishedApp.EnsureAsync(cancellation);
        var lost = 0;
        foreach (var count in counts)
        {
            var ours = await Measurement.TakeAsync(app, count, cancellation);
            var other = otherApp is null ? null : await Measurement.TakeAsync(otherApp, count, cancellation);
            Print(ours, other);
            lost += ours.Lost + (other?.Lost ?? 0);
        }

        return lost > 0 ? ExitCodes.InternalFault : ExitCodes.Success;
    }

    private static void Print(Measurement ours, Measurement? other)
    {
        Console.WriteLine();
        Console.WriteLine($"| {ours.Schemes} schemes | This app |" + (other is null ? "" : " The other | Ratio |"));
        Console.WriteLine(other is null ? "|---|--:|" : "|---|--:|--:|--:|");
        foreach (var (heading, value) in Rows)
        {
            var row = InvariantText.Of($"| {heading} | {value(ours):0.#} |");
            if (other is not null)
            {
                var ratio = value(other) > 0 ? InvariantText.Of($"{value(ours) / value(other):F2}") : "";
                row += InvariantText.Of($" {value(other):0.#} | {ratio} |");
            }

            Console.WriteLine(row);
        }
    }
}
