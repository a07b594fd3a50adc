using System.Text.Json;

namespace WaterOpt.Pipeline.Local;

/// <summary>An engine in this process, whose orchestrations can be waited for.</summary>
public interface ILocalEngine : IOrchestrationEngine
{
    Task<JsonElement> OutputAsync(string instance, CancellationToken cancellation);
}
