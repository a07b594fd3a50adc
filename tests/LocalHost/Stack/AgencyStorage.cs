using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Queues;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.LocalHost.Stack;

/// <summary>The agencies' account: its containers as an agency uses them, and its queues.</summary>
internal sealed class AgencyStorage(string connectionString)
{
    public BlobContainerClient Networks { get; } = new(connectionString, Containers.Networks);

    public BlobContainerClient Reports { get; } = new(connectionString, Containers.Reports);

    public BlobContainerClient Work { get; } = new(connectionString, Containers.Work);

    /// <summary>Where Event Grid delivers.</summary>
    public QueueClient Events { get; } = new(connectionString, "uploads");

    /// <summary>Where the host puts an event that the app keeps failing on.</summary>
    public QueueClient PoisonedEvents { get; } = new(connectionString, "uploads-poison");

    /// <summary>Makes the containers and queues, as the templates do in Azure.</summary>
    public static async Task<AgencyStorage> CreateAsync(string connectionString, CancellationToken cancellation)
    {
        var storage = new AgencyStorage(connectionString);
        foreach (var container in new[] { storage.Networks, storage.Reports, storage.Work })
        {
            await container.CreateAsync(cancellationToken: cancellation);
        }

        foreach (var queue in new[] { storage.Events, storage.PoisonedEvents })
        {
            await queue.CreateAsync(cancellationToken: cancellation);
        }

        return storage;
    }

    /// <returns>The event that Azure would raise, which is not yet delivered.</returns>
    public async Task<BlobCreated> UploadAsync(string path, Stream content, CancellationToken cancellation)
    {
        var stored = await Networks.GetBlobClient(path).UploadAsync(content, overwrite: true, cancellation);
        return BlobCreated.Of(Networks, path, stored.Value.ETag);
    }

    public async Task<SchemeStatus?> StatusAsync(string path, CancellationToken cancellation)
    {
        try
        {
            var status = await Reports.GetBlobClient(ReportLayout.StatusOf(path)).DownloadContentAsync(cancellation);
            return StoredJson.Read<SchemeStatus>(status.Value.Content.ToStream());
        }
        catch (RequestFailedException fault) when (fault.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
    }

    public async Task<List<string>> ReportsBelowAsync(string prefix, CancellationToken cancellation)
    {
        List<string> names = [];
        await foreach (var blob in Reports.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation))
        {
            names.Add(blob.Name);
        }

        return names;
    }
}
