using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace WaterOpt.Pipeline;

public sealed class DurableEngine(DurableTaskClient client) : IOrchestrationEngine
{
    public Task StartAsync(string orchestration, string instance, object input, CancellationToken cancellation) =>
        client.ScheduleNewOrchestrationInstanceAsync(
            orchestration,
            input,
            new StartOrchestrationOptions(instance) { Version = Orchestrations.Version },
            cancellation
        );

    public async Task<InstanceState?> StateAsync(string instance, CancellationToken cancellation) =>
        await client.GetInstanceAsync(instance, cancellation) is { } state
            ? new InstanceState(state.IsCompleted, state.LastUpdatedAt)
            : null;
}
