using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Studies;

/// <summary>
/// Reads norms, or each iteration's patch, as tolerantly as a scheme, and writes it again in the one spelling that
/// <see cref="SchemePatch"/> takes. A key that no scheme has is refused here, where its line is known.
/// </summary>
/// <param name="utf8">A file that is known to be well-formed JSON.</param>
internal sealed class PatchReader(ArraySegment<byte> utf8, JsonPlaces places, ReadContext context)
{
    private static readonly JsonDocumentOptions DocumentOptions = new()
    {
        CommentHandling = TolerantJson.ReaderOptions.CommentHandling,
        AllowTrailingCommas = TolerantJson.ReaderOptions.AllowTrailingCommas,
    };

    /// <summary>The file as one patch.</summary>
    public JsonObject ReadWhole()
    {
        using var document = JsonDocument.Parse(utf8.AsMemory(), DocumentOptions);
        return Keys(document.RootElement, JsonShape.Of(typeof(Scheme)), "");
    }

    /// <returns>One for each iteration that is an object; null where it sets nothing.</returns>
    public List<JsonObject?> ReadAll()
    {
        using var document = JsonDocument.Parse(utf8.AsMemory(), DocumentOptions);
        var iterations = Member<Study>(document.RootElement, "iterations");
        if (iterations.ValueKind != JsonValueKind.Array)
        {
            return [];
        }

        List<JsonObject?> patches = [];
        foreach (var (index, iteration) in iterations.EnumerateArray().Index())
        {
            if (iteration.ValueKind == JsonValueKind.Object)
            {
                var set = Member<Iteration>(iteration, "set");
                var path = InvariantText.Of($"iterations[{index}].set");
                patches.Add(
                    set.ValueKind == JsonValueKind.Object ? Keys(set, JsonShape.Of(typeof(Scheme)), path) : null
                );
            }
        }

        return patches;
    }

    private static JsonElement Member<T>(JsonElement owner, string name)
    {
        var shape = JsonShape.Of(typeof(T));
        return owner.EnumerateObject().LastOrDefault(member => shape.IndexOf(member.Name) == shape.IndexOf(name)).Value;
    }

    private JsonNode? Value(JsonElement value, Type type, string key, string path)
    {
        if (value.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        if (RecordKey.IsSingleValue(type))
        {
            return value.ValueKind is JsonValueKind.Object or JsonValueKind.Array
                ? Mismatch(value, key, path, "a single value")
                : Scalar(value, Nullable.GetUnderlyingType(type) ?? type, key, path);
        }

        return (RecordKey.ItemTypeOf(type), value.ValueKind) switch
        {
            (null, JsonValueKind.Object) => Keys(value, JsonShape.Of(type), path),
            (null, _) => Mismatch(value, key, path, "an object, in { }"),
            ({ } item, JsonValueKind.Object) when SchemePatch.HasIds(item) => ItemsById(value, item, path),
            ({ } item, JsonValueKind.Array) => WholeList(value, item, key, path),
            _ => Mismatch(value, key, path, "a list, in [ ]"),
        };
    }

    private JsonObject Keys(JsonElement typed, JsonShape shape, string path)
    {
        JsonObject patch = [];
        foreach (
            var member in typed
                .EnumerateObject()
                .DistinctBy(member => member.Name)
                .Where(member => member.Name is not ("$schema" or "$comment"))
        )
        {
            var inner = path.Length == 0 ? member.Name : $"{path}.{member.Name}";
            var index = shape.IndexOf(member.Name);
            if (index >= 0)
            {
                var property = shape.Properties[index];
                Add(
                    patch,
                    property.Name,
                    Value(member.Value, property.PropertyType, property.Name, inner),
                    member,
                    inner
                );
            }
            else if (Names.IsRemark(member.Name))
            {
                context.CheckUnits(
                    Cell.Of(member.Value.ToString(), FilePlaceOf(member.Value, inner)),
                    hasClasses: true
                );
                context.Report(
                    InputDiagnostics.Ignored,
                    FilePlaceOf(member.Value, inner),
                    $"The key {Names.Quote(member.Name)} was taken as a remark, and changes nothing."
                );
            }
            else
            {
                var hint =
                    member.Name.Contains('.') || Sweeps.Canonical(member.Name) is not null
                        ? """Nest the keys as a scheme does, as in { "source": { "headM": 530 } }."""
                        : Names.Suggest(member.Name, shape.KnownNames);
                context.Report(
                    InputDiagnostics.UnknownName,
                    FilePlaceOf(member.Value, inner),
                    $"The key {Names.Quote(member.Name)} is not known here. {hint} Correct it or remove it."
                );
            }
        }

        return patch;
    }

    private JsonObject ItemsById(JsonElement typed, Type itemType, string path)
    {
        JsonObject patch = [];
        foreach (var member in typed.EnumerateObject().DistinctBy(member => member.Name))
        {
            var (inner, id) = ($"{path}.{member.Name}", Names.Trim(member.Name));
            if (
                itemType == typeof(PipeSize)
                && !IsName(id)
                && context.Number(Cell.Of(id, FilePlaceOf(member.Value, inner)), "The diameter", Unit.Millimetres)
                    is { } diameterMm
                && double.IsFinite(diameterMm)
            )
            {
                id = diameterMm.ToString(CultureInfo.InvariantCulture);
            }

            Add(patch, id, Value(member.Value, itemType, id, inner), member, inner);
        }

        return patch;
    }

    /// <summary>"110 PN10" is a name, and "4 inch" a diameter in the wrong unit.</summary>
    private static bool IsName(string key)
    {
        var number = NumberText.Parse(key);
        return !number.IsNumber || (number.Suffix.Length > 0 && !Unit.IsKnown(number.Suffix));
    }

    private JsonArray WholeList(JsonElement typed, Type itemType, string key, string path)
    {
        JsonArray list = [];
        foreach (var item in typed.EnumerateArray())
        {
            var inner = InvariantText.Of($"{path}[{list.Count}]");
            list.Add(
                item.ValueKind == JsonValueKind.Null
                    ? Mismatch(item, key, inner, "a list without null in it")
                    : Value(item, itemType, key, inner)
            );
        }

        return list;
    }

    private JsonNode? Scalar(JsonElement value, Type type, string key, string path)
    {
        var text = value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
        var scalar = new JsonScalar(value.ValueKind, text);
        if (type == typeof(string))
        {
            return scalar.AsText() ?? Mismatch(value, key, path, JsonScalar.TextNeeded);
        }

        var errors = context.ErrorCount;
        var read = scalar.As(type, key, FilePlaceOf(value, path), context);
        if (context.ErrorCount > errors)
        {
            return null;
        }

        return read switch
        {
            bool isOn => isOn,
            int whole => whole,
            double number => number,
            Enum choice => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString()),

            // A blank would read as null, which in a patch removes the value.
            _ => Mismatch(value, key, path, "filled in, or null to remove the scheme's value"),
        };
    }

    // Keys that repeat to the letter were reported when the file was first read.
    private void Add(JsonObject patch, string key, JsonNode? value, JsonProperty typed, string path)
    {
        if (!patch.TryAdd(key, value))
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                FilePlaceOf(typed.Value, path),
                $"{Names.Quote(key)} is given twice. Keep the one that you mean."
            );
        }
    }

    private JsonNode? Mismatch(JsonElement value, string key, string path, string needed)
    {
        context.Report(
            InputDiagnostics.Unreadable,
            FilePlaceOf(value, path),
            $"{Names.Quote(key)} must be {needed}. Correct it."
        );
        return null;
    }

    // The document reads from the file's own bytes, so where a value lies in memory is where it lies in the file.
    private FilePlace FilePlaceOf(JsonElement value, string path) =>
        places.At(utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset) ? offset : 0, path);
}
