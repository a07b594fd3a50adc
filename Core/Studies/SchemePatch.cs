using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>
/// A JSON merge patch (RFC 7396) applied straight to a scheme's records, so that only what it touches is copied. Beyond
/// the RFC, an object given for a list of things with ids patches, adds or removes single items.
/// </summary>
public sealed class SchemePatch
{
    private const int MostProblems = 50;

    private static readonly DiagnosticKind UnknownId = new(
        "change-unknown-id",
        Severity.Error,
        "A study or the norms change or remove a node, pipe, size, valve or pump that the scheme does not have."
    );
    internal static readonly DiagnosticKind Unusable = new(
        "change-unusable",
        Severity.Error,
        "A change by a study or the norms does not fit the scheme, or leaves out a value that is needed."
    );

    private static readonly Dictionary<Type, (string Noun, string IdKey)> ItemsWithIds = new()
    {
        [typeof(Node)] = ("node", "id"),
        [typeof(Link)] = ("pipe", "id"),
        [typeof(PipeSize)] = ("size", "diameterMm"),
        [typeof(Source)] = ("other source", "id"),
        [typeof(PressureBreak)] = ("pressure break", "name"),
        [typeof(EstimateItem)] = ("estimate item", "name"),
        [typeof(Valve)] = ("valve on pipe", "link"),
        [typeof(FixedPump)] = ("fixed pump on pipe", "link"),
    };

    private readonly Scheme scheme;
    private readonly Func<string, string> locate;
    private readonly List<Diagnostic> problems = [];

    private SchemePatch(Scheme scheme, Func<string, string> locate) => (this.scheme, this.locate) = (scheme, locate);

    /// <summary>Whether a list of these can be patched item by item.</summary>
    public static bool HasIds(Type itemType) => ItemsWithIds.ContainsKey(itemType);

    /// <param name="locate">Gives the place, for a message, of a path in the patch.</param>
    /// <returns>The patched scheme, not yet validated; the given one if errors were added.</returns>
    internal static Scheme Apply(
        Scheme scheme,
        JsonObject patch,
        Func<string, string> locate,
        List<Diagnostic> diagnostics
    )
    {
        var patching = new SchemePatch(scheme, locate);
        var patched = patching.Merge(scheme, patch, typeof(Scheme), "");
        diagnostics.AddRange(patching.problems.Take(MostProblems));
        return patching.problems.Count == 0 ? (Scheme)patched! : scheme;
    }

    /// <summary>The keys, in quotes, that a patch must add to make such a thing from nothing.</summary>
    internal static List<string> Lacking(Type type, JsonObject patch) =>
        [
            .. RecordKey
                .Of(type)
                .Where(key => key.IsRequired && patch[key.Name] is null)
                .Select(key => $"\"{key.Name}\""),
        ];

    private static string Step(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static IList NewList(Type itemType) =>
        (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(itemType))!;

    private static double? AsDiameter(string key) =>
        double.TryParse(key, NumberStyles.Float, CultureInfo.InvariantCulture, out var mm) && double.IsFinite(mm)
            ? mm
            : null;

    private object? Merge(object? current, JsonNode? patch, Type type, string path)
    {
        var itemType = RecordKey.ItemTypeOf(type);
        var isSingle = RecordKey.IsSingleValue(type);
        return patch switch
        {
            JsonValue value when isSingle => Scalar(value, Nullable.GetUnderlyingType(type) ?? type, path),
            JsonArray items when itemType is not null => WholeList(items, itemType, path),
            JsonObject byId when itemType is not null && HasIds(itemType) => MergeItems(
                (IEnumerable?)current,
                byId,
                itemType,
                path
            ),
            JsonObject keys when itemType is null && !isSingle => MergeObject(current, keys, type, path),
            _ => Report(
                Unusable,
                path,
                "This is not the kind of value that the scheme holds there. Write it as a scheme's JSON would."
            ),
        };
    }

    private object? MergeObject(object? current, JsonObject patch, Type type, string path)
    {
        if (current is null && Lacking(type, patch) is { Count: > 0 } lacking)
        {
            // A folder's study may switch off the pumps of schemes that never had any.
            return patch["enabled"]?.GetValueKind() == JsonValueKind.False
                ? null
                : Report(
                    Unusable,
                    path,
                    $"The scheme has nothing here to build on, so {Wording.List(lacking)} must be given too."
                );
        }

        var merged = Activator.CreateInstance(type)!;
        foreach (var property in RecordKey.Of(type))
        {
            var had = current is null ? null : property.ValueIn(current);
            if (!patch.TryGetPropertyValue(property.Name, out var change))
            {
                property.Fill(merged, current is null ? property.ValueIn(merged) : had);
            }
            else if (change is null && property.IsRequired)
            {
                Report(
                    Unusable,
                    Step(path, property.Name),
                    $"A scheme cannot do without \"{property.Name}\". Give a value in place of null."
                );
            }
            else if (
                change is not null
                && Merge(had, change, property.PropertyType, Step(path, property.Name)) is { } value
            )
            {
                property.Fill(merged, value);
            }
        }

        foreach (var (key, _) in patch)
        {
            if (RecordKey.Of(type).All(property => property.Name != key))
            {
                Report(Unusable, Step(path, key), $"A scheme has no \"{key}\" here. Correct it or remove it.");
            }
        }

        return merged;
    }

    private IList WholeList(JsonArray items, Type itemType, string path)
    {
        var list = NewList(itemType);
        foreach (var (index, item) in items.Index())
        {
            if (Merge(null, item, itemType, InvariantText.Of($"{path}[{index}]")) is { } value)
            {
                list.Add(value);
            }
        }

        return list;
    }

    private IList MergeItems(IEnumerable? current, JsonObject patch, Type itemType, string path)
    {
        var (noun, usualIdKey) = ItemsWithIds[itemType];
        var idOf = RecordKey.Of(itemType).First(property => property.Name == usualIdKey).ValueIn;
        List<object?> items = [.. current?.Cast<object>() ?? []];
        var positions = Enumerable.Range(0, items.Count).ToLookup(position => idOf(items[position]!));
        foreach (var (key, change) in patch)
        {
            var (idKey, id) = (usualIdKey, (object)key);
            IEnumerable<int> candidates = positions[key];
            if (itemType == typeof(PipeSize))
            {
                (idKey, id) = AsDiameter(key) is { } diameterMm ? (usualIdKey, diameterMm) : ("name", id);
                candidates = id is double ? positions[id] : Named(key, items);
            }

            List<int> found = [.. candidates.Where(position => items[position] is not null)];
            if (found.Count > 1 && change is JsonObject keys && itemType == typeof(PipeSize))
            {
                found = OneSize(found, items, keys, Step(path, key));
            }

            if (found.Count > 0)
            {
                found.ForEach(position =>
                    items[position] = change is null ? null : Merge(items[position], change, itemType, Step(path, key))
                );
            }
            else if (change is JsonObject given)
            {
                var whole = given.DeepClone().AsObject();
                whole.TryAdd(idKey, id is double mm ? JsonValue.Create(mm) : JsonValue.Create(key));
                items.Add(
                    Lacking(itemType, whole) is { Count: > 0 } lacking
                        ? Report(
                            UnknownId,
                            Step(path, key),
                            $"The scheme has no {noun} {key}. "
                                + $"Correct the id or, to add one, give its {Wording.List(lacking)} too."
                        )
                        : MergeObject(null, whole, itemType, Step(path, key))
                );
            }
            else
            {
                Report(
                    UnknownId,
                    Step(path, key),
                    $"The scheme has no {noun} {key} to {(change is null ? "remove" : "change")}. Correct the id."
                );
            }
        }

        var list = NewList(itemType);
        foreach (var item in items.OfType<object>())
        {
            list.Add(item);
        }

        return list;
    }

    private static IEnumerable<int> Named(string name, List<object?> sizes) =>
        Enumerable
            .Range(0, sizes.Count)
            .Where(position =>
                name.Equals((sizes[position] as PipeSize)?.Key(0).Name, StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>
    /// Of the sizes that share a diameter or a name, those with the rest of the key that the change gives.
    /// </summary>
    private List<int> OneSize(List<int> positions, List<object?> sizes, JsonObject change, string path)
    {
        var roughness = change["roughness"] is { } wanted ? Merge(null, wanted, typeof(double), path) as double? : null;
        var name = change["name"] is { } called ? Merge(null, called, typeof(string), path) as string : null;
        var matching = positions.FindAll(position =>
            (roughness is null || KeyAt(position).Roughness == roughness)
            && (name is null || KeyAt(position).Name == name)
        );
        if (matching.DistinctBy(KeyAt).Count() > 1)
        {
            Report(
                Unusable,
                path,
                "The catalogue has this size in more than one roughness, name or bore. "
                    + "Add \"roughness\" or \"name\" to say which is meant."
            );
        }

        return matching;

        SizeKey KeyAt(int position) => ((PipeSize)sizes[position]!).Key(scheme.DefaultRoughness);
    }

    private object? Scalar(JsonValue value, Type type, string path) =>
        Converted(value, type)
        ?? Report(Unusable, path, $"{value.ToJsonString()} is not a value that the scheme can hold there. Correct it.");

    private static object? Converted(JsonValue value, Type type)
    {
        var kind = value.GetValueKind();
        var number =
            kind == JsonValueKind.Number
                ? double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture)
                : double.NaN;
        return kind switch
        {
            JsonValueKind.True or JsonValueKind.False when type == typeof(bool) => (bool)value,
            JsonValueKind.String when type == typeof(string) => (string?)value,
            JsonValueKind.String when type.IsEnum => Member(type, (string)value!),
            _ when type == typeof(double) && double.IsFinite(number) => number,
            _ when type == typeof(int) && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue => (int)number,
            _ => null,
        };
    }

    private static object? Member(Type choices, string name)
    {
        var known = Array.Find(Enum.GetNames(choices), member =>
            member.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return known is null ? null : Enum.Parse(choices, known);
    }

    private object? Report(DiagnosticKind kind, string path, string message)
    {
        problems.Add(kind.At(locate(path), message));
        return null;
    }
}
