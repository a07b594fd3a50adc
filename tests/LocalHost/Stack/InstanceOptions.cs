using WaterOpt.LocalHost.Runtime;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Stack;

/// <param name="HostStorage">
/// Holds the task hub. Both accounts are given as ports, so they can only be on loopback.
/// </param>
/// <param name="SchemesStorage">Holds the agencies' containers, and the queue of uploads.</param>
internal sealed record InstanceOptions(string AppFolder, AzuritePorts HostStorage, AzuritePorts SchemesStorage)
{
    /// <summary>Starts the name of a setting that overrides host.json.</summary>
    public const string HostJson = $"{HostSettings.HostJson}__";
    public const string DurableTask = $"{HostJson}extensions__durableTask__";
    public const string Queues = $"{HostJson}extensions__queues__";
    public const string Schedule = "PortfolioSchedule";
    public const string PurgeSchedule = "PurgeSchedule";
    public const string PurgeFunction = "PurgeHistories";
    public const string HistoryRetentionDays = "HistoryRetentionDays";

    /// <summary>0 for any free one.</summary>
    public int Port { get; init; }

    /// <summary>App settings, as Azure would give them. A timer is off unless they hold its schedule.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>An instance that takes a dead one's name takes over its share of the task hub at once.</summary>
    public string Name { get; init; } = "first";

    public Action<string>? OnLog { get; init; }
}
