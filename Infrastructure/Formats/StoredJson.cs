using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>The JSON that we write and read back ourselves: results, statuses and intermediate files.</summary>
public static class StoredJson
{
    // Until options are read-only, every question about a type reflects on it afresh, and the readers ask about each
    // node.
    static StoredJson() => Options.MakeReadOnly();

    /// <summary>
    /// Writes a value on one line. Markup is not escaped, so the text must not be pasted into a page as it is.
    /// </summary>
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            NewLine = "\n",
        };

    private static JsonSerializerOptions Indented { get; } = new(Options) { WriteIndented = true };

    public static void Write<T>(Stream stream, T value, bool indented = false) =>
        JsonSerializer.Serialize(stream, value, indented ? Indented : Options);

    public static Task WriteAsync<T>(
        Stream stream,
        T value,
        bool indented = false,
        CancellationToken cancellation = default
    ) => JsonSerializer.SerializeAsync(stream, value, indented ? Indented : Options, cancellation);

    /// <exception cref="JsonException">The stream does not hold a <typeparamref name="T"/>.</exception>
    public static T Read<T>(Stream stream) => JsonSerializer.Deserialize<T>(stream, Options) ?? throw HoldsNull();

    /// <exception cref="JsonException">The stream does not hold a <typeparamref name="T"/>.</exception>
    public static async Task<T> ReadAsync<T>(Stream stream, CancellationToken cancellation = default) =>
        await JsonSerializer.DeserializeAsync<T>(stream, Options, cancellation) ?? throw HoldsNull();

    private static JsonException HoldsNull() => new("The file holds null.");
}
