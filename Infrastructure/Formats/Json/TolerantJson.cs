using System.Text.Json;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

/// <param name="Value">
/// Incomplete if errors were reported: an unreadable number is NaN, and anything else is left unset.
/// </param>
internal sealed record JsonReading<T>(T Value, JsonPlaces Places);

/// <summary>Reads JSON that people wrote into one of our types, and reports everything that does not fit.</summary>
internal static class TolerantJson
{
    // One level more than the limit, so that it is the binder that meets it and can say so.
    public static readonly JsonReaderOptions ReaderOptions = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = InputLimits.MaxDepth + 2,
    };

    /// <typeparam name="T">
    /// Has a constructor without parameters, and settable properties that are text, double, int, bool, enums, lists,
    /// dictionaries by text, JsonNode, JsonObject or more such types.
    /// </typeparam>
    public static JsonReading<T> Read<T>(ArraySegment<byte> utf8, ReadContext context)
        where T : class
    {
        var places = new JsonPlaces(utf8);
        var reader = new Utf8JsonReader(utf8, ReaderOptions);
        try
        {
            reader.Read();
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                throw Broken(
                    places.At((int)reader.TokenStartIndex, ""),
                    "The file must be one JSON object, from { to }."
                );
            }

            var value = (T)new JsonBinder(context, places).Bind(ref reader, typeof(T))!;
            reader.Read();
            CheckComments(utf8, places, context);
            return new(value, places);
        }
        catch (JsonException exception)
        {
            var rest = utf8.AsSpan((int)reader.BytesConsumed).TrimStart(" \t\r\n,"u8);
            var near = System.Text.Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 30)]).Split('\r', '\n')[0];
            throw Broken(
                new FilePlace((int)(exception.LineNumber ?? 0) + 1),
                rest.IsEmpty
                    ? "The JSON ends before all its brackets are closed. Add what is missing, or copy the file again."
                    : $"The JSON cannot be read from {Names.Quote(near)} on. Look there for a missing comma, bracket "
                        + $"or straight double quote, a word such as NaN with no quotes, a single backslash, "
                        + $"or a comma inside a number."
            );
        }
    }

    /// <summary>A comment may say that values are in another unit.</summary>
    private static void CheckComments(ReadOnlySpan<byte> utf8, JsonPlaces places, ReadContext context)
    {
        if (utf8.IndexOf("//"u8) < 0 && utf8.IndexOf("/*"u8) < 0)
        {
            return;
        }

        var reader = new Utf8JsonReader(utf8, ReaderOptions with { CommentHandling = JsonCommentHandling.Allow });
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.Comment)
            {
                context.CheckUnits(
                    Cell.Of(reader.GetComment(), places.At((int)reader.TokenStartIndex, "")),
                    hasClasses: true
                );
            }
        }
    }

    internal static RefusalException Broken(FilePlace filePlace, string message) =>
        new(InputDiagnostics.Damaged.At(filePlace.ToString(), message));
}
