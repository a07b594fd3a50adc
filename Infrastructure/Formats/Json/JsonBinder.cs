using System.Collections;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

/// <summary>
/// Builds objects straight from the tokens. The serializer would stop at the first fault; this goes on, so that one
/// reading finds them all. Each method starts on a value's first token and ends on its last.
/// </summary>
internal sealed class JsonBinder(ReadContext context, JsonPlaces places)
{
    private const int FormatVersion = 1;

    private readonly List<(string? Key, int Index)> steps = [];
    private readonly UnknownNames unknownNames = new(context);
    private int listDepth;

    private string Path => JsonPlaces.PathOf(steps);

    private string What => JsonScalar.Describe(steps[^1].Key);

    /// <returns>Null for null, and for what was reported.</returns>
    public object? Bind(ref Utf8JsonReader reader, Type type)
    {
        if (reader.CurrentDepth > InputLimits.MaxDepth)
        {
            throw RefusalException.TooDeep(Here(ref reader) with { Path = null });
        }

        type = Nullable.GetUnderlyingType(type) ?? type;
        if (reader.TokenType == JsonTokenType.Null)
        {
            return null;
        }

        if (RecordKey.IsSingleValue(type))
        {
            return Scalar(ref reader, type);
        }

        if (type.IsAssignableTo(typeof(JsonNode)))
        {
            return type == typeof(JsonObject) && reader.TokenType != JsonTokenType.StartObject
                ? Mismatch(ref reader, "an object, in { }")
                : Free(ref reader);
        }

        if (RecordKey.ItemTypeOf(type) is { } itemType)
        {
            return reader.TokenType == JsonTokenType.StartArray
                ? List(ref reader, itemType)
                : Mismatch(ref reader, "a list, in [ ]");
        }

        if (reader.TokenType != JsonTokenType.StartObject)
        {
            return Mismatch(ref reader, "an object, in { }");
        }

        // Our only other generic type is the dictionary by text.
        return type.IsGenericType ? Dictionary(ref reader, type.GenericTypeArguments[1]) : Object(ref reader, type);
    }

    public static void RequireVersion(int version, FilePlace filePlace)
    {
        if (version != FormatVersion)
        {
            var advice = version > FormatVersion ? "It was made for a newer WaterOpt: update this one." : "Correct it.";
            throw new RefusalException(
                InputDiagnostics.NewerFormat.At(
                    filePlace.ToString(),
                    $"The file's formatVersion is {version}, and this WaterOpt reads version {FormatVersion}. {advice}"
                )
            );
        }
    }

    private object Object(ref Utf8JsonReader reader, Type type)
    {
        var shape = JsonShape.Of(type);
        var owner = Activator.CreateInstance(type)!;
        var start = (int)reader.TokenStartIndex;
        Span<bool> isGiven = stackalloc bool[shape.Properties.Length];

        // A property is settled once it has a value, or an error that explains why it has none.
        Span<bool> isSettled = stackalloc bool[shape.Properties.Length];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var index = PropertyIndex(ref reader, shape);
            if (index < 0)
            {
                var meant = Unknown(ref reader, shape, owner);
                if (meant >= 0)
                {
                    isSettled[meant] = true;
                }

                continue;
            }

            var property = shape.Properties[index];
            var errorsBefore = context.ErrorCount;
            Enter(ref reader, property.Name, isRepeated: isGiven[index]);
            var value = Bind(ref reader, property.PropertyType);
            if (value is not null)
            {
                CheckVersion(value);
                property.Fill(owner, value);
            }

            isGiven[index] = true;
            isSettled[index] |= value is not null || context.ErrorCount > errorsBefore;
            steps.RemoveAt(steps.Count - 1);
        }

        for (var index = 0; index < shape.Properties.Length; index++)
        {
            if (shape.Properties[index].IsRequired && !isSettled[index])
            {
                Missing(shape.Properties[index], owner, start);
            }
        }

        return owner;
    }

    /// <summary>Reports a needed key, or leaves a gap for it if the norms or rates will fill that.</summary>
    private void Missing(RecordKey property, object owner, int ownerOffset)
    {
        var type = property.PropertyType;
        if (!context.IsSupplied(JsonPlaces.PathOf([.. steps, (property.Name, 0)])))
        {
            var advice = property.Name == "catalogue" ? "Add it, here or in a rates file." : "Add it.";
            context.Report(
                InputDiagnostics.Missing,
                places.At(ownerOffset, Path),
                $"\"{property.Name}\" is missing. {advice}"
            );
            Fail(property, owner);
        }
        else if (type == typeof(double))
        {
            property.Fill(owner, double.NaN);
        }
        else if (RecordKey.ItemTypeOf(type) is { } itemType)
        {
            property.Fill(owner, Array.CreateInstance(itemType, 0));
        }
        else if (!RecordKey.IsSingleValue(type))
        {
            var inner = Activator.CreateInstance(type)!;
            property.Fill(owner, inner);
            steps.Add((property.Name, 0));
            foreach (var needed in JsonShape.Of(type).Properties.Where(needed => needed.IsRequired))
            {
                Missing(needed, inner, ownerOffset);
            }

            steps.RemoveAt(steps.Count - 1);
        }
    }

    /// <summary>The exact spelling is tried first, as it needs no string.</summary>
    private int PropertyIndex(ref Utf8JsonReader reader, JsonShape shape)
    {
        var exact = shape.IndexOf(ref reader);
        return exact >= 0 ? exact : shape.IndexOf(Text(ref reader));
    }

    /// <returns>The property that the key was probably meant to be, or -1.</returns>
    private int Unknown(ref Utf8JsonReader reader, JsonShape shape, object owner)
    {
        var (name, filePlace) = (Text(ref reader), Here(ref reader));
        reader.Read();

        // Words on a node or a link describe it. Among the settings, they may be one.
        var value =
            reader.TokenType == JsonTokenType.String && (listDepth > 0 || Names.IsRemark(name))
                ? Cell.Of(Text(ref reader), filePlace)
                : Cell.Blank(filePlace);
        Skip(ref reader);
        if (name is "$schema" or "$comment")
        {
            context.CheckUnits(value);
            return -1;
        }

        if (unknownNames.Report("key", name, shape.KnownNames, value) is not { } known)
        {
            return -1;
        }

        var meant = shape.IndexOf(known);
        Fail(shape.Properties[meant], owner);
        return meant;
    }

    private IList List(ref Utf8JsonReader reader, Type itemType)
    {
        var items = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(itemType))!;
        var offsets = listDepth++ == 0 ? places.AddList(Path) : null;
        for (var index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
        {
            context.CheckCount(index + 1, index < InputLimits.MaxItems ? default : Here(ref reader));
            offsets?.Add((int)reader.TokenStartIndex);
            steps.Add((null, index));
            var errors = context.ErrorCount;
            var item = Bind(ref reader, itemType);
            if (item is not null || itemType == typeof(JsonNode))
            {
                items.Add(item);
            }
            else if (context.ErrorCount == errors)
            {
                Mismatch(ref reader, "filled in, or removed");
            }

            steps.RemoveAt(steps.Count - 1);
        }

        listDepth--;
        return items;
    }

    private IDictionary Dictionary(ref Utf8JsonReader reader, Type valueType)
    {
        var entries = (IDictionary)
            Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), valueType))!;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var (key, errors) = (Text(ref reader), context.ErrorCount);
            context.CheckCount(entries.Count + 1, default);
            Enter(ref reader, key, entries.Contains(key));
            var value = Bind(ref reader, valueType);
            if (value is not null || valueType == typeof(JsonNode))
            {
                entries[key] = value;
            }
            else if (context.ErrorCount == errors)
            {
                Mismatch(ref reader, "filled in, or removed");
            }

            steps.RemoveAt(steps.Count - 1);
        }

        return entries;
    }

    private JsonNode? Free(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => new JsonObject(
                (Dictionary<string, JsonNode?>)Dictionary(ref reader, typeof(JsonNode))
            ),
            JsonTokenType.StartArray => new JsonArray([.. (List<JsonNode?>)List(ref reader, typeof(JsonNode))]),
            JsonTokenType.String => JsonValue.Create(Text(ref reader)),
            _ => JsonNode.Parse(reader.ValueSpan),
        };

    private object? Scalar(ref Utf8JsonReader reader, Type type)
    {
        var token = reader.TokenType;
        if (
            type == typeof(double)
            && token == JsonTokenType.Number
            && reader.TryGetDouble(out var plain)
            && double.IsFinite(plain)
        )
        {
            return plain;
        }

        if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            return Mismatch(ref reader, type == typeof(string) ? JsonScalar.TextNeeded : "a single value");
        }

        JsonScalar scalar = token switch
        {
            JsonTokenType.String => new(JsonValueKind.String, Text(ref reader)),
            JsonTokenType.Number => new(JsonValueKind.Number, Encoding.UTF8.GetString(reader.ValueSpan)),
            JsonTokenType.True => new(JsonValueKind.True, "true"),
            _ => new(JsonValueKind.False, "false"),
        };
        if (type == typeof(string))
        {
            return scalar.AsText() ?? Mismatch(ref reader, JsonScalar.TextNeeded);
        }

        var errors = context.ErrorCount;
        var value = scalar.As(type, steps[^1].Key, Here(ref reader), context);
        if (context.ErrorCount > errors)
        {
            places.Failed.Add(Path);
        }

        return value;
    }

    /// <summary>Steps from a key to its value.</summary>
    private void Enter(ref Utf8JsonReader reader, string key, bool isRepeated)
    {
        steps.Add((key, 0));
        if (isRepeated)
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                Here(ref reader),
                $"{What} is given twice. Keep the one that you mean."
            );
        }

        if (listDepth == 0)
        {
            places.AddKey(Path, (int)reader.TokenStartIndex);
        }

        reader.Read();
    }

    private void CheckVersion(object value)
    {
        if (steps is [("formatVersion", _)] && value is int version)
        {
            RequireVersion(version, places.Find(Path));
        }
    }

    private object? Mismatch(ref Utf8JsonReader reader, string needed)
    {
        var advice = steps is [("source", _)]
            ? "Give one source there, and any more in the list \"otherSources\"."
            : "Correct it.";
        context.Report(InputDiagnostics.Unreadable, Here(ref reader), $"{What} must be {needed}. {advice}");
        places.IsWhole = false;
        Skip(ref reader);
        return null;
    }

    private void Fail(RecordKey property, object owner)
    {
        if (property.PropertyType == typeof(double) || property.PropertyType == typeof(double?))
        {
            property.Fill(owner, double.NaN);
        }

        places.Failed.Add(JsonPlaces.PathOf([.. steps, (property.Name, 0)]));
        places.IsWhole &= property.PropertyType.IsValueType || !property.IsRequired;
    }

    private void Skip(ref Utf8JsonReader reader)
    {
        var depth = reader.CurrentDepth;
        var isOpen = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (isOpen && reader.Read() && reader.CurrentDepth > depth)
        {
            if (reader.CurrentDepth > InputLimits.MaxDepth)
            {
                throw RefusalException.TooDeep(Here(ref reader));
            }
        }
    }

    private string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw TolerantJson.Broken(
                Here(ref reader),
                "This text has a \\u escape that is only half of a character. Type the character itself."
            );
        }
    }

    private FilePlace Here(ref Utf8JsonReader reader) => places.At((int)reader.TokenStartIndex, Path);
}
