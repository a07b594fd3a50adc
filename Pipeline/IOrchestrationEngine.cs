namespace WaterOpt.Pipeline;

/// <summary>What runs the orchestrations: Durable Functions, or the command's embedded engine.</summary>
public interface IOrchestrationEngine
{
    Task StartAsync(string orchestration, string instance, object input, CancellationToken cancellation);

    /// <summary>Null if the engine does not know the instance.</summary>
    Task<InstanceState?> StateAsync(string instance, CancellationToken cancellation);
}

public sealed record InstanceState(bool HasEnded, DateTimeOffset LastActive);
