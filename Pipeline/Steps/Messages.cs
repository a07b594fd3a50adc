using System.Text.Json;
using System.Text.Json.Serialization;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Pipeline.Steps;

/// <summary>
/// Messages cross the engine as plain JSON, so that histories read the same whatever serialiser a host has set.
/// </summary>
internal static class Messages
{
    public static JsonSerializerOptions Options { get; } =
        new(StoredJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static JsonElement Pack<T>(T message) => JsonSerializer.SerializeToElement(message, Options);

    public static T Unpack<T>(JsonElement message) =>
        message.Deserialize<T>(Options) ?? throw new JsonException("The message is null.");

    /// <summary>One short line, as a fault's text ends up in histories and in front of engineers.</summary>
    public static string Brief(string text)
    {
        const int MaxLength = 400;
        var line = text.Split('\n')[0].Trim();
        return line.Length <= MaxLength ? line : string.Concat(line.EnumerateRunes().Take(MaxLength)) + "…";
    }
}
