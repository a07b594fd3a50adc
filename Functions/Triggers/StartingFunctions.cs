using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Triggers;

internal sealed class StartingFunctions(Operations operations)
{
    /// <summary>Binds a client, not the content, so that no upload is read into memory here.</summary>
    [Function(nameof(OnUpload))]
    public Task OnUpload(
        [BlobTrigger(
            Containers.Networks + "/{path}",
            Source = BlobTriggerSource.EventGrid,
            Connection = AppSettings.Schemes
        )]
            BlobClient upload,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) => operations.OnUploadAsync(new DurableEngine(client), upload.Name, cancellation);

    [Function(nameof(OnSchedule))]
    public async Task OnSchedule(
        [TimerTrigger($"%{AppSettings.PortfolioSchedule}%")] TimerInfo _,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) => await operations.StartPortfolioAsync(new DurableEngine(client), "", cancellation);
}
