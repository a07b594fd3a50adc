using System.Text.Encodings.Web;
using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;

namespace WaterOpt.LocalHost.Stack;

/// <summary>Azurite raises no events, so this puts them in the queue, as an Event Grid subscription would.</summary>
internal static class EventGridStandIn
{
    public const string Subscriber = "OnUpload";

    private static readonly TimeSpan ListingInterval = TimeSpan.FromMilliseconds(500);

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Announces each new version of each upload, until cancelled.</summary>
    public static async Task WatchAsync(AgencyStorage storage, CancellationToken cancellation)
    {
        var announced = new Dictionary<string, ETag>();
        using var ticks = new PeriodicTimer(ListingInterval);
        do
        {
            await foreach (var blob in storage.Networks.GetBlobsAsync(cancellationToken: cancellation))
            {
                var version = blob.Properties.ETag!.Value;
                if (announced.GetValueOrDefault(blob.Name) != version)
                {
                    await DeliverAsync(BlobCreated.Of(storage.Networks, blob.Name, version), storage, cancellation);
                    announced[blob.Name] = version;
                }
            }
        } while (await ticks.WaitForNextTickAsync(cancellation));
    }

    /// <summary>A message holds one event, not an array, as UTF-8 in Base64.</summary>
    public static Task DeliverAsync(BlobCreated created, AgencyStorage storage, CancellationToken cancellation)
    {
        var message = Convert.ToBase64String(JsonSerializer.SerializeToUtf8Bytes(created, Json));
        return storage.Events.SendMessageAsync(message, cancellation);
    }
}

/// <summary>
/// An event in Event Grid's own schema. As in Azure, neither the subject nor the URL escapes the name.
/// </summary>
internal sealed record BlobCreated(
    string Topic,
    string Subject,
    string EventType,
    Guid Id,
    BlobCreatedData Data,
    DateTimeOffset EventTime,
    string DataVersion = "",
    string MetadataVersion = "1"
)
{
    public static BlobCreated Of(BlobContainerClient container, string name, ETag version) =>
        new(
            $"/subscriptions/{Guid.Empty}/resourceGroups/local/providers/Microsoft.Storage/storageAccounts/local",
            $"/blobServices/default/containers/{container.Name}/blobs/{name}",
            "Microsoft.Storage.BlobCreated",
            Guid.NewGuid(),
            new BlobCreatedData("PutBlob", version.ToString().Trim('"'), "BlockBlob", $"{container.Uri}/{name}"),
            DateTimeOffset.UtcNow
        );
}

internal sealed record BlobCreatedData(string Api, string ETag, string BlobType, string Url);
