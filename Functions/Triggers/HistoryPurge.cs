using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using WaterOpt.Functions.Setup;

namespace WaterOpt.Functions.Triggers;

/// <summary>Keeps the task hub from growing for ever. No report or status depends on a finished history.</summary>
internal sealed partial class HistoryPurge(HistoryRetention retention, ILogger<HistoryPurge> logger)
{
    private static readonly OrchestrationRuntimeStatus[] Finished =
    [
        OrchestrationRuntimeStatus.Completed,
        OrchestrationRuntimeStatus.Failed,
        OrchestrationRuntimeStatus.Terminated,
    ];

    /// <summary>Well within the function timeout. A backlog is left to the next purge.</summary>
    private static readonly TimeSpan LongestPurge = TimeSpan.FromMinutes(10);

    [Function(nameof(PurgeHistories))]
    public async Task PurgeHistories(
        [TimerTrigger($"%{AppSettings.PurgeSchedule}%")] TimerInfo _,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    )
    {
        var begunBefore = DateTimeOffset.UtcNow - retention.Age;
        var filter = new PurgeInstancesFilter(DateTimeOffset.UnixEpoch, begunBefore, Finished)
        {
            Timeout = LongestPurge,
        };
        var result = await client.PurgeAllInstancesAsync(filter, cancellation);
        LogPurged(result.PurgedInstanceCount, begunBefore);
    }

    [LoggerMessage(LogLevel.Information, "Purged {Count} finished orchestrations that began before {BegunBefore:u}")]
    private partial void LogPurged(int count, DateTimeOffset begunBefore);
}
