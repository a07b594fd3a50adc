using System.Net.Http.Json;
using Azure;
using Azure.Storage.Blobs;
using WaterOpt.LocalHost.Runtime;

namespace WaterOpt.LocalHost.Stack;

/// <summary>
/// Azurite raises no events, so this tells an instance's blob webhook of uploads, as an Event Grid subscription would.
/// </summary>
internal static class EventGridStandIn
{
    public const string Subscriber = "OnUpload";

    private static readonly TimeSpan ListingInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Announces each new version of each blob, until cancelled.</summary>
    public static async Task WatchAsync(
        BlobContainerClient container,
        AppInstance instance,
        CancellationToken cancellation
    )
    {
        var announced = new Dictionary<string, ETag?>();
        using var ticks = new PeriodicTimer(ListingInterval);
        do
        {
            await foreach (var blob in container.GetBlobsAsync(cancellationToken: cancellation))
            {
                if (announced.GetValueOrDefault(blob.Name) != blob.Properties.ETag)
                {
                    await DeliverAsync(
                        BlobCreated.Of(container, blob.Name, blob.Properties.ETag!.Value),
                        instance,
                        cancellation
                    );
                    announced[blob.Name] = blob.Properties.ETag;
                }
            }
        } while (await ticks.WaitForNextTickAsync(cancellation));
    }

    public static async Task DeliverAsync(BlobCreated created, AppInstance instance, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(
            HttpMethod.Post,
            $"{FrontDoor.BlobWebhook}?functionName={FunctionProxies.TypeName}.{Subscriber}"
        )
        {
            Headers = { { "aeg-event-type", "Notification" } },
            Content = JsonContent.Create(new[] { created }),
        };
        using var response = await instance.Admin.SendAsync(request, cancellation);
        response.EnsureSuccessStatusCode();
    }
}

/// <summary>An event in Event Grid's own schema.</summary>
internal sealed record BlobCreated(
    Guid Id,
    string EventType,
    string Subject,
    DateTimeOffset EventTime,
    BlobCreatedData Data
)
{
    public static BlobCreated Of(BlobContainerClient container, string name, ETag version) =>
        new(
            Guid.NewGuid(),
            "Microsoft.Storage.BlobCreated",
            $"/blobServices/default/containers/{container.Name}/blobs/{name}",
            DateTimeOffset.UtcNow,
            new BlobCreatedData(
                "PutBlob",
                version.ToString().Trim('"'),
                "BlockBlob",
                $"{container.Uri}/{string.Join('/', name.Split('/').Select(Uri.EscapeDataString))}"
            )
        );
}

internal sealed record BlobCreatedData(string Api, string ETag, string BlobType, string Url);
