using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace WaterOpt.Support;

/// <summary>The Azure Storage emulator: installed on first use, on loopback, in memory, with telemetry off.</summary>
public sealed partial class AzuriteServer : IAsyncDisposable
{
    private readonly ChildProcess _process;

    private AzuriteServer(ChildProcess process, AzuritePorts ports) => (_process, Ports) = (process, ports);

    public AzuritePorts Ports { get; }

    public string ConnectionString => Ports.ConnectionString;

    public int ProcessId => _process.Id;

    public static Task<AzuriteServer> StartAsync(CancellationToken cancellation = default) =>
        StartAsync(AzuritePorts.Free, cancellation);

    public static async Task<AzuriteServer> StartAsync(AzuritePorts ports, CancellationToken cancellation)
    {
        var script = Path.Combine(
            await NodePackage.EnsureAsync(Repository.PathOf("tests", "Support", "Azurite"), cancellation),
            "start.js"
        );
        var start = new ProcessStartInfo(
            "node",
            [script, "--disableTelemetry", "--silent", "--skipApiVersionCheck", "--inMemoryPersistence"]
        );
        foreach (var (service, port) in new[] { ("blob", ports.Blob), ("queue", ports.Queue), ("table", ports.Table) })
        {
            // Azurite drops an idle connection after 5 s, which now and then resets a request just as it is sent.
            string[] options =
            [
                $"--{service}Host",
                "127.0.0.1",
                $"--{service}Port",
                port.ToString(CultureInfo.InvariantCulture),
                $"--{service}KeepAliveTimeout",
                "600",
            ];
            Array.ForEach(options, start.ArgumentList.Add);
        }

        start.WorkingDirectory = Path.GetDirectoryName(script);
        var heard = new Dictionary<string, int>();
        var listening = new TaskCompletionSource<AzuritePorts>(TaskCreationOptions.RunContinuationsAsynchronously);
        var process = new ChildProcess(start, line =>
        {
            if (Listening().Match(line) is { Success: true } match)
            {
                heard[match.Groups[1].Value] = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
                if (heard.Count == 3)
                {
                    listening.TrySetResult(new AzuritePorts(heard["Blob"], heard["Queue"], heard["Table"]));
                }
            }
        });
        try
        {
            return new AzuriteServer(process, await process.WhileAliveAsync(listening.Task, cancellation));
        }
        catch
        {
            await process.DisposeAsync();
            throw;
        }
    }

    public ValueTask DisposeAsync() => _process.DisposeAsync();

    [GeneratedRegex(@"^Azurite (\w+) service is successfully listening at .*:(\d+)$")]
    private static partial Regex Listening();
}

public sealed record AzuritePorts(int Blob, int Queue, int Table)
{
    // The emulator's account and key are the same everywhere, and published by Microsoft: they are no secret.
    private const string Account = "devstoreaccount1";
    private const string Key =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    /// <summary>Lets the system choose.</summary>
    public static AzuritePorts Free { get; } = new(0, 0, 0);

    /// <summary>Where storage tools look for the emulator.</summary>
    public static AzuritePorts Usual { get; } = new(10000, 10001, 10002);

    public string ConnectionString =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};BlobEndpoint=http://127.0.0.1:{Blob}/{Account};QueueEndpoint=http://127.0.0.1:{Queue}/{Account};TableEndpoint=http://127.0.0.1:{Table}/{Account}"
        );
}
