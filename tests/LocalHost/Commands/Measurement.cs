using System.Diagnostics;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.LocalHost.Runtime;
using WaterOpt.LocalHost.Stack;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Commands;

/// <summary>What one re-optimisation of generated schemes cost, on fresh processes.</summary>
/// <param name="BlobRequests">To the agencies' containers.</param>
internal sealed record Measurement(
    int Schemes,
    int Lost,
    double Seconds,
    ProcessUsage Worker,
    ProcessUsage Host,
    ProcessUsage Azurite,
    int BlobRequests,
    int HubRequests
)
{
    public static async Task<Measurement> TakeAsync(string appFolder, int schemes, CancellationToken cancellation)
    {
        await using var azurite = await AzuriteServer.StartAsync(cancellation);
        var storage = await AgencyStorage.CreateAsync(azurite.ConnectionString, cancellation);
        var paths = await UploadAsync(storage, schemes, cancellation);
        using var blobs = new StorageRelay(azurite.Ports);
        using var hub = new StorageRelay(azurite.Ports);
        var options = new InstanceOptions(appFolder, hub.Ports, azurite.Ports with { Blob = blobs.Ports.Blob })
        {
            Settings = LocalStack.SettingsFromEnvironment(),
        };
        await using var instance = await AppInstance.StartAsync(options, cancellation);
        var workerId = (await instance.StatusAsync(cancellation)).WorkerProcessId;

        var clock = Stopwatch.StartNew();
        await ReoptimiseAsync(instance, cancellation);
        var measured = new Measurement(
            schemes,
            Lost: 0,
            clock.Elapsed.TotalSeconds,
            ProcessUsage.Of(workerId),
            ProcessUsage.Of(instance.Process.Id),
            ProcessUsage.Of(azurite.ProcessId),
            blobs.Requests,
            hub.Requests
        );

        return measured with
        {
            Lost = await CountLostAsync(storage, paths, cancellation),
        };
    }

    private static async Task<int> CountLostAsync(
        AgencyStorage storage,
        List<string> paths,
        CancellationToken cancellation
    )
    {
        var lost = 0;
        foreach (var path in paths)
        {
            var status = await storage.StatusAsync(path, cancellation);
            if (status?.State != RunState.Optimal || !status.Files.Contains("report.html"))
            {
                lost++;
                await Console.Error.WriteLineAsync($"{path} has no design with a report. {status?.Reason}");
            }
        }

        return lost;
    }

    private static async Task<List<string>> UploadAsync(
        AgencyStorage storage,
        int schemes,
        CancellationToken cancellation
    )
    {
        List<string> paths = [];
        for (var index = 0; index < schemes; index++)
        {
            // Every twenty schemes span the sizes, so each count has the same mix.
            var nodes = 10 + (10 * (index % 20));
            using var content = new MemoryStream();
            SchemeJson.Write(SchemeGenerator.Generate(NetworkShape.Bushy, nodes, seed: index), content);
            content.Position = 0;
            paths.Add(InvariantText.Of($"district-{index % 10}/scheme-{index}.json"));
            await storage.UploadAsync(paths[^1], content, cancellation);
        }

        return paths;
    }

    private static async Task ReoptimiseAsync(AppInstance instance, CancellationToken cancellation)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            DefaultRequestHeaders = { { FrontDoor.KeyHeader, instance.FunctionKey } },
        };
        using var started = await http.PostAsync(new Uri(instance.Address, "api/portfolios"), null, cancellation);
        started.EnsureSuccessStatusCode();

        // The host is asked, not the app: asking the app would add to the cost of whichever app is slower.
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
        while ((await instance.StatusAsync(cancellation)).Of(Activities.FinishPortfolio).Succeeded == 0)
        {
            await ticks.WaitForNextTickAsync(cancellation);
        }
    }
}

internal sealed record ProcessUsage(double CpuSeconds, long PeakMegabytes)
{
    public static ProcessUsage Of(int processId)
    {
        using var process = Process.GetProcessById(processId);
        return new ProcessUsage(process.TotalProcessorTime.TotalSeconds, process.PeakWorkingSet64 >> 20);
    }
}
