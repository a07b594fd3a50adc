using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.LocalHost.Runtime;
using WaterOpt.LocalHost.Stack;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Commands;

/// <summary>Times a re-optimisation through Azurite and the published app, on fresh processes for each count.</summary>
internal static class BenchmarkCommand
{
    public static Command Create()
    {
        var counts = new Option<int[]>("--counts")
        {
            Description = "Numbers of schemes.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [50, 100, 200],
        };
        var command = new Command(
            "benchmark",
            "Re-optimises generated schemes of 10 to 200 nodes through Azurite, and counts any that are lost."
        )
        {
            counts,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetRequiredValue(counts), cancellation));
        return command;
    }

    private static async Task<int> RunAsync(int[] counts, CancellationToken cancellation)
    {
        List<(string Row, int Lost)> results = [];
        foreach (var count in counts)
        {
            results.Add(await MeasureAsync(count, cancellation));
        }

        Console.WriteLine(
            "| Schemes | Lost | Seconds | Seconds a scheme "
                + "| Peak MB: worker | host | Azurite | CPU seconds: worker | host | Azurite |"
        );
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        results.ForEach(result => Console.WriteLine(result.Row));
        return results.Any(result => result.Lost > 0) ? ExitCodes.InternalFault : ExitCodes.Success;
    }

    private static async Task<(string Row, int Lost)> MeasureAsync(int count, CancellationToken cancellation)
    {
        await using var stack = await LocalStack.StartAsync(
            AzuritePorts.Free,
            options => options with { OnLog = null },
            cancellation
        );
        var paths = Enumerable
            .Range(0, count)
            .Select(index => InvariantText.Of($"district-{index % 10}/scheme-{index}.json"))
            .ToList();
        foreach (var (index, path) in paths.Index())
        {
            // Every twenty schemes span the sizes, so each count has the same mix.
            using var content = new MemoryStream();
            SchemeJson.Write(
                SchemeGenerator.Generate(NetworkShape.Bushy, 10 + (10 * (index % 20)), seed: index),
                content
            );
            content.Position = 0;
            await stack.Storage.UploadAsync(path, content, cancellation);
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            DefaultRequestHeaders = { { FrontDoor.KeyHeader, stack.Instance.FunctionKey } },
        };
        var clock = Stopwatch.StartNew();
        using var started = (
            await http.PostAsync(new Uri(stack.Instance.Address, "api/portfolios"), null, cancellation)
        ).EnsureSuccessStatusCode();
        await stack.PollAsync(
            async () =>
                await http.GetFromJsonAsync<PortfolioStatus>(started.Headers.Location, StoredJson.Options, cancellation)
                    is { State: not PortfolioState.Running } ended
                    ? ended
                    : null,
            cancellation
        );
        var seconds = clock.Elapsed.TotalSeconds;

        int[] ids =
        [
            (await stack.Instance.StatusAsync(cancellation)).WorkerProcessId,
            stack.Instance.Process.Id,
            stack.Azurite.ProcessId,
        ];
        var processes = ids.Select(Process.GetProcessById).ToList();
        var usage = processes
            .Select(process => process.PeakWorkingSet64 >> 20)
            .Concat(processes.Select(process => (long)process.TotalProcessorTime.TotalSeconds))
            .ToList();
        processes.ForEach(process => process.Dispose());
        var statuses = await Task.WhenAll(paths.Select(path => stack.Storage.StatusAsync(path, cancellation)));
        var lost = statuses.Count(status =>
            status is not { State: RunState.Optimal } || !status.Files.Contains("report.html")
        );
        return (
            InvariantText.Of(
                $"| {count} | {lost} | {seconds:F1} | {seconds / count:F2} | {string.Join(" | ", usage)} |"
            ),
            lost
        );
    }
}
