using System.Collections;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>Writes a scheme for people to edit: a setting, node or link to a line, and nothing that is unset.</summary>
public static class SchemeJson
{
    private const int BufferChars = 1 << 16;

    // Few schemes use these, and the rest would all have to say so.
    private static readonly HashSet<string> LeftOutUnlessUsed =
    [
        "parallelAllowed",
        "optional",
        "waveSpeedMPerS",
        "minorLossPercent",
        "minPipePressureM",
        "pipework",
        "otherSources",
        "pressureBreaks",
        "models",
        "waterDepthM",
        "serveOwnVillage",
        "standbyPercent",
        "stationCostRs",
        "allowOnSecondary",
    ];

    public static void Write(Scheme scheme, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferChars, leaveOpen: true);
        WriteValue(writer, scheme, "\n");
        writer.Write('\n');
    }

    /// <param name="margin">What starts the value's own line, or null to keep the value on one line.</param>
    private static void WriteValue(TextWriter writer, object value, string? margin)
    {
        if (value is IEnumerable items and not string)
        {
            WriteList(writer, items, items is IEnumerable<string> ? null : margin);
        }
        else if (StoredJson.Options.GetTypeInfo(value.GetType()) is { Kind: JsonTypeInfoKind.Object } type)
        {
            WriteObject(writer, value, type, margin);
        }
        else
        {
            writer.Write(JsonSerializer.Serialize(value, value.GetType(), StoredJson.Options));
        }
    }

    private static void WriteList(TextWriter writer, IEnumerable items, string? margin)
    {
        var inner = margin is null ? null : margin + "  ";
        var isFirst = true;
        writer.Write('[');
        foreach (var item in items)
        {
            writer.Write(isFirst ? "" : ",");
            writer.Write(inner ?? (isFirst ? "" : " "));
            WriteValue(writer, item, null);
            isFirst = false;
        }

        writer.Write(isFirst ? null : margin);
        writer.Write(']');
    }

    private static bool IsUnused(JsonPropertyInfo property, object value)
    {
        if (!LeftOutUnlessUsed.Contains(property.Name))
        {
            return false;
        }

        return value is IReadOnlyCollection<object> list
            ? list.Count == 0
            : value.Equals(property.Get!(Activator.CreateInstance(property.DeclaringType)!));
    }

    private static void WriteObject(TextWriter writer, object owner, JsonTypeInfo type, string? margin)
    {
        var inner = margin is null ? null : margin + "  ";
        var opening = '{';
        foreach (var property in type.Properties)
        {
            if (property.Get!(owner) is { } value && !IsUnused(property, value))
            {
                writer.Write(opening);
                writer.Write(inner ?? " ");
                writer.Write($"\"{property.Name}\": ");
                WriteValue(writer, value, inner);
                opening = ',';
            }
        }

        writer.Write(margin ?? " ");
        writer.Write('}');
    }
}
