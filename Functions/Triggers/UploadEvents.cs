using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Functions.Triggers;

/// <summary>Reads what Event Grid puts in the queue: one BlobCreated event to a message.</summary>
internal static class UploadEvents
{
    public const string Queue = "uploads";

    /// <summary>The rest of the subject is the blob's name as it is, with nothing escaped.</summary>
    public const string SubjectPrefix = $"/blobServices/default/containers/{Containers.Networks}/blobs/";

    /// <summary>
    /// The event's URL is not used: a '#' or '?' stands unescaped in it, and would cut the name short.
    /// </summary>
    /// <exception cref="FormatException">The message is not an event about an upload.</exception>
    public static string PathOf(string message)
    {
        // Event Grid sends Base64, and has been documented as sending plain text. No JSON object is valid Base64.
        var json = Base64.IsValid(message) ? Encoding.UTF8.GetString(Convert.FromBase64String(message)) : message;
        var subject = SubjectOf(json);
        if (subject is null || !subject.StartsWith(SubjectPrefix, StringComparison.Ordinal))
        {
            throw new FormatException(
                $"A message in the queue '{Queue}' is not an event whose subject starts with {SubjectPrefix}. "
                    + $"Check what sends to that queue. The message: {message}"
            );
        }

        return subject[SubjectPrefix.Length..];
    }

    private static string? SubjectOf(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<StorageEvent>(json, JsonSerializerOptions.Web)?.Subject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record StorageEvent(string? Subject);
}
