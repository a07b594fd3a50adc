using System.Collections.Concurrent;
using System.Text.Json;
using DurableTask.Core;
using DurableTask.Core.History;
using DurableTask.Core.Middleware;
using Microsoft.DurableTask.Testing.Sidecar;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Engine;

/// <summary>The Durable Task engine inside this process, with its state in memory.</summary>
internal sealed class EmbeddedEngine : ILocalEngine, IDisposable
{
    private readonly Service service;
    private readonly ConcurrentDictionary<string, bool> children = new();
    private readonly TaskHubWorker worker;

    private EmbeddedEngine(ActivityRunner activities, int stepsAtOnce)
    {
        service = new Service(stepsAtOnce);
        worker = new TaskHubWorker(service, Shims.Orchestrations(), Shims.Activities(activities))
        {
            ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails,
        };
        worker.AddOrchestrationDispatcherMiddleware(OnEpisodeAsync);
    }

    /// <summary>Raised each time an orchestrator is about to be replayed on its history.</summary>
    public event Action<OrchestrationRuntimeState>? Replaying;

    public static async Task<EmbeddedEngine> StartAsync(ActivityRunner activities, int stepsAtOnce)
    {
        // Solvers keep their threads busy, and the pool adds others too slowly for timers and cancellation.
        ThreadPool.GetMinThreads(out var threads, out var completionThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, stepsAtOnce + Environment.ProcessorCount + 2), completionThreads);
        var engine = new EmbeddedEngine(activities, stepsAtOnce);
        await engine.worker.StartAsync();
        return engine;
    }

    public Task StartAsync(string orchestration, string instance, object input, CancellationToken cancellation)
    {
        var id = new OrchestrationInstance { InstanceId = instance, ExecutionId = Guid.NewGuid().ToString("N") };
        return service.CreateTaskOrchestrationAsync(
            new TaskMessage
            {
                OrchestrationInstance = id,
                Event = new ExecutionStartedEvent(-1, JsonSerializer.Serialize(input))
                {
                    Name = orchestration,
                    Version = Orchestrations.Version,
                    OrchestrationInstance = id,
                },
            }
        );
    }

    public async Task<InstanceState?> StateAsync(string instance, CancellationToken cancellation) =>
        await service.GetOrchestrationStateAsync(instance, executionId: null) is { } state
            ? new InstanceState(
                state.OrchestrationStatus is OrchestrationStatus.Completed or OrchestrationStatus.Failed,
                state.LastUpdatedTime
            )
            : null;

    public async Task<JsonElement> OutputAsync(string instance, CancellationToken cancellation)
    {
        var state = await service.WaitForOrchestrationAsync(instance, "", timeout: TimeSpan.Zero, cancellation);
        return state.OrchestrationStatus == OrchestrationStatus.Completed
            ? JsonElement.Parse(state.Output)
            : throw new InvalidOperationException(
                $"The orchestration {state.Name} ended {state.OrchestrationStatus}: "
                    + $"{state.FailureDetails?.ErrorMessage}"
            );
    }

    /// <summary>Every orchestration has ended by now, so there is nothing to wait for.</summary>
    public void Dispose() => _ = worker.StopAsync(isForced: true);

    /// <summary>
    /// The engine keeps every history until told otherwise, so a portfolio's memory would grow with each scheme.
    /// </summary>
    private async Task OnEpisodeAsync(DispatchMiddlewareContext context, Func<Task> next)
    {
        var state = context.GetProperty<OrchestrationRuntimeState>();
        Replaying?.Invoke(state);
        if (
            state is { ParentInstance: not null, OrchestrationInstance.InstanceId: var child }
            && children.TryAdd(child, true)
        )
        {
            foreach (var earlier in children.Keys)
            {
                if ((await service.PurgeInstanceStateAsync(earlier)).DeletedInstanceCount > 0)
                {
                    children.TryRemove(earlier, out _);
                }
            }
        }

        await next();
    }

    private sealed class Service(int stepsAtOnce) : InMemoryOrchestrationService, IOrchestrationService
    {
        int IOrchestrationService.MaxConcurrentTaskActivityWorkItems => stepsAtOnce;
    }
}
