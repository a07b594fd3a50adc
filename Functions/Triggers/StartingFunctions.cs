using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Triggers;

internal sealed class StartingFunctions(Operations operations)
{
    /// <summary>The host tries a failed message again, and at last moves it to the poison queue.</summary>
    [Function(nameof(OnUpload))]
    public Task OnUpload(
        [QueueTrigger(UploadEvents.Queue, Connection = AppSettings.Schemes)] string message,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) => operations.OnUploadAsync(new DurableEngine(client), UploadEvents.PathOf(message), cancellation);

    [Function(nameof(OnSchedule))]
    public async Task OnSchedule(
        [TimerTrigger($"%{AppSettings.PortfolioSchedule}%")] TimerInfo _,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) => await operations.StartPortfolioAsync(new DurableEngine(client), "", cancellation);
}
