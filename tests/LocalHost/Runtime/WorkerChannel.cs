using System.Collections.Concurrent;
using System.Threading.Channels;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using WaterOpt.LocalHost.Runtime.Protocol;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>Turns the one stream that a worker opens into requests with replies.</summary>
internal sealed class WorkerChannel(ILoggerFactory logs) : FunctionRpc.FunctionRpcBase
{
    private readonly Channel<Envelope> _outgoing = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<Envelope>> _awaited = new();
    private readonly TaskCompletionSource<bool> _connected = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<bool> Connected => _connected.Task;

    public Task<Envelope> AskAsync(Envelope request)
    {
        request.RequestId = Guid.NewGuid().ToString();
        var reply = _awaited[request.RequestId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        if (!_outgoing.Writer.TryWrite(request))
        {
            Close();
        }

        return reply.Task;
    }

    public override async Task EventStream(
        IAsyncStreamReader<Envelope> requestStream,
        IServerStreamWriter<Envelope> responseStream,
        ServerCallContext context
    )
    {
        await Task.WhenAny(ReceiveAsync(requestStream, context.CancellationToken), SendAsync(responseStream));
        Close();
    }

    private async Task SendAsync(IServerStreamWriter<Envelope> stream)
    {
        await foreach (var request in _outgoing.Reader.ReadAllAsync())
        {
            await stream.WriteAsync(request);
        }
    }

    private async Task ReceiveAsync(IAsyncStreamReader<Envelope> stream, CancellationToken cancellation)
    {
        await foreach (var message in stream.ReadAllAsync(cancellation))
        {
            if (message.Hello is not null)
            {
                _connected.TrySetResult(true);
            }
            else if (message.Log is { } entry)
            {
                logs.CreateLogger(entry.Category)
                    .Log((LogLevel)entry.Level, default, entry, null, (e, _) =>
                        $"{e.Message} {e.Fault?.Message}".TrimEnd()
                    );
            }
            else if (_awaited.TryRemove(message.RequestId, out var reply))
            {
                reply.SetResult(message);
            }
        }
    }

    private void Close()
    {
        _outgoing.Writer.TryComplete();
        foreach (var id in _awaited.Keys)
        {
            if (_awaited.TryRemove(id, out var reply))
            {
                reply.SetException(new WorkerProcessExitException());
            }
        }
    }
}

/// <summary>
/// The Durable extension knows this name, and tries an orchestration again that would otherwise fail for good.
/// </summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process ended.");
