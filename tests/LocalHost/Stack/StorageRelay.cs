using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Stack;

/// <summary>
/// Stands between the app and Azurite, to count its requests, stop it at a chosen one, or cut it off.
/// </summary>
internal sealed class StorageRelay : IDisposable
{
    private readonly List<TcpListener> _listeners = [];
    private readonly ConcurrentDictionary<TcpClient, bool> _connections = new();
    private readonly ConcurrentQueue<HeldRequest> _holds = new();
    private volatile bool _isCut;
    private int _turnedAway;
    private int _requests;

    public StorageRelay(AzuritePorts azurite) =>
        Ports = new AzuritePorts(Listen(azurite.Blob), Listen(azurite.Queue), Listen(azurite.Table));

    public AzuritePorts Ports { get; }

    public int Requests => _requests;

    /// <summary>Connections that were reset because storage was cut off.</summary>
    public int TurnedAway => _turnedAway;

    /// <summary>
    /// Keeps back the next request whose first line, such as "PUT /account/reports/a.json", holds all these parts.
    /// </summary>
    public HeldRequest Hold(params string[] parts)
    {
        var hold = new HeldRequest(parts);
        _holds.Enqueue(hold);
        return hold;
    }

    public void Cut()
    {
        _isCut = true;
        foreach (var connection in _connections.Keys)
        {
            connection.Dispose();
        }
    }

    public void Restore() => _isCut = false;

    public void Dispose()
    {
        _listeners.ForEach(listener => listener.Dispose());
        Cut();
    }

    /// <summary>Null for bytes from the middle of a request.</summary>
    private static string? RequestLineOf(ReadOnlySpan<byte> read)
    {
        var line = read[..Math.Max(0, read.IndexOf("\r\n"u8))];
        var isRequest = line.EndsWith(" HTTP/1.1"u8);
        return isRequest ? Uri.UnescapeDataString(Encoding.ASCII.GetString(line)) : null;
    }

    private int Listen(int target)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _listeners.Add(listener);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync(), target);
            }
        });
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task RelayAsync(TcpClient app, int target)
    {
        _connections[app] = true;
        try
        {
            if (_isCut)
            {
                Interlocked.Increment(ref _turnedAway);
                app.Client.Close(timeout: 0);
                return;
            }

            using var azurite = new TcpClient { NoDelay = true };
            app.NoDelay = true;
            await azurite.ConnectAsync(IPAddress.Loopback, target);
            await Task.WhenAny(
                ForwardRequestsAsync(app.GetStream(), azurite.GetStream()),
                azurite.GetStream().CopyToAsync(app.GetStream())
            );
        }
        finally
        {
            _connections.TryRemove(app, out _);
            app.Dispose();
        }
    }

    private async Task ForwardRequestsAsync(Stream app, Stream azurite)
    {
        var buffer = new byte[1 << 16];
        while (true)
        {
            var count = await app.ReadAsync(buffer);
            if (count == 0)
            {
                return;
            }

            // A client sends no request until the last is answered, so each begins a read.
            if (RequestLineOf(buffer.AsSpan(0, count)) is { } request)
            {
                Interlocked.Increment(ref _requests);
                var held = _holds.FirstOrDefault(hold => hold.Catches(request));
                if (held is not null && !await held.Verdict)
                {
                    return;
                }
            }

            await azurite.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}

/// <summary>Disposing of it drops the request, unless it was released.</summary>
internal sealed class HeldRequest(string[] parts) : IDisposable
{
    private readonly TaskCompletionSource _caught = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _verdict = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<bool> Verdict => _verdict.Task;

    public Task Caught => _caught.Task;

    public bool Catches(string firstLine) =>
        !Verdict.IsCompleted && parts.All(firstLine.Contains) && _caught.TrySetResult();

    public void Release() => _verdict.TrySetResult(true);

    public void Dispose() => _verdict.TrySetResult(false);
}
