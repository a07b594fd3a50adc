using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using WaterOpt.LocalHost.Runtime.Protocol;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>One life of the published app's process, with its functions loaded.</summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    private readonly WebApplication _server;
    private readonly WorkerChannel _channel;

    private WorkerProcess(WebApplication server, WorkerChannel channel, ChildProcess process) =>
        (_server, _channel, Process) = (server, channel, process);

    public ChildProcess Process { get; }

    public IReadOnlyList<AppFunction> Functions { get; private set; } = [];

    public static async Task<WorkerProcess> StartAsync(
        string appFolder,
        ILoggerFactory logs,
        CancellationToken cancellation
    )
    {
        var channel = new WorkerChannel(logs);
        var builder = Loopback.Server(0, HttpProtocols.Http2);
        builder.Services.AddSingleton(channel).AddGrpc(grpc => grpc.MaxReceiveMessageSize = null);
        var server = builder.Build();
        server.MapGrpcService<WorkerChannel>();
        await server.StartAsync(cancellation);

        var worker = new WorkerProcess(server, channel, new ChildProcess(Command(appFolder, server.Urls.Single())));
        try
        {
            await worker.Process.WhileAliveAsync(channel.Connected, cancellation);
            await worker.LoadAsync(appFolder).WaitAsync(cancellation);
            return worker;
        }
        catch
        {
            await worker.DisposeAsync();
            throw;
        }
    }

    public async Task<TypedValue?> InvokeAsync(Invocation invocation)
    {
        var reply = (await _channel.AskAsync(new Envelope { Invocation = invocation })).InvocationReply;
        EnsureSuccess(reply.Outcome);
        return reply.Returned;
    }

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        await _server.DisposeAsync();
    }

    private static ProcessStartInfo Command(string appFolder, string hostAddress)
    {
        var config = JsonNode.Parse(File.ReadAllText(Path.Combine(appFolder, "worker.config.json")))!;
        var description = config["description"]!;
        string[] arguments =
        [
            Path.Combine(appFolder, (string)description["defaultWorkerPath"]!),
            "--functions-uri",
            hostAddress,
            "--functions-worker-id",
            Guid.NewGuid().ToString(),
            "--functions-request-id",
            Guid.NewGuid().ToString(),
            "--functions-grpc-max-message-length",
            "134217728",
        ];
        return new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = appFolder,
            Environment = { ["FUNCTIONS_APPLICATION_DIRECTORY"] = appFolder },
        };
    }

    private static void EnsureSuccess(Outcome outcome)
    {
        if (outcome.Kind != Outcome.Types.Kind.Success)
        {
            // The Durable extension reads an activity's failure out of a message in the real host's layout.
            var fault = outcome.Fault;
            throw new InvalidOperationException(
                $"Result: {outcome.Kind}\nType: {fault?.Type}\nException: {fault?.Message}\nStack: {fault?.Stack}"
            );
        }
    }

    private async Task LoadAsync(string appFolder)
    {
        var init = new Init { HostVersion = "4", AppFolder = appFolder };
        var initialised = await _channel.AskAsync(new Envelope { Init = init });
        EnsureSuccess(initialised.InitReply.Outcome);

        var indexed = await _channel.AskAsync(new Envelope { Index = new Protocol.Index { AppFolder = appFolder } });
        var index = indexed.IndexReply;
        EnsureSuccess(index.Outcome);
        foreach (var function in index.Functions)
        {
            var load = new Load { FunctionId = function.Id, Metadata = function };
            var loaded = await _channel.AskAsync(new Envelope { Load = load });
            EnsureSuccess(loaded.LoadReply.Outcome);
        }

        Functions = [.. index.Functions.Select(AppFunction.From)];
    }
}
