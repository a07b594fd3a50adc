using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// A GeoJSON feature collection: in degrees, or in the system that it names, as QGIS does for any other.
/// </summary>
internal static partial class GeoJsonReader
{
    // Parsed JSON takes several times its size in memory.
    public const int MaxBytes = 64 * InputLimits.Megabyte;

    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static void Read(ArraySegment<byte> utf8, SurveyMap map)
    {
        using var document = Parse(utf8);
        var root = document.RootElement;
        if (Member(root, "formatVersion").ValueKind != JsonValueKind.Undefined)
        {
            throw RefusalException.NotAScheme(
                "a GeoJSON map of WaterOpt's results",
                "Give the scheme that it was made from."
            );
        }

        if (Member(root, "features") is not { ValueKind: JsonValueKind.Array } features)
        {
            throw TolerantJson.Broken(default, "The GeoJSON must have \"features\", a list of its points and lines.");
        }

        var system = SystemOf(Member(root, "crs"));
        map.Name = Guarded(default, () => CellOf(Member(root, "name"), default).Text);
        foreach (var (index, element) in features.EnumerateArray().Index())
        {
            var feature = new Feature(new(0, Path: InvariantText.Of($"feature {index + 1}")));
            feature.Attributes.AddRange(Guarded(feature.FilePlace, () => AttributesOf(element, feature.FilePlace)));
            Geometries.AddTo(feature, Guarded(feature.FilePlace, () => GeometryOf(element)), system, map);
            map.Add(feature);
        }
    }

    private static JsonDocument Parse(ArraySegment<byte> utf8)
    {
        if (utf8.Count > MaxBytes)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"The map is past the limit of {MaxBytes / InputLimits.Megabyte} MB. "
                        + $"Simplify its lines, or clip it."
                )
            );
        }

        try
        {
            return JsonDocument.Parse(
                utf8.AsMemory(),
                new()
                {
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    MaxDepth = InputLimits.MaxDepth,
                }
            );
        }
        catch (JsonException exception)
        {
            throw TolerantJson.Broken(
                new((int)(exception.LineNumber ?? 0) + 1),
                "The GeoJSON cannot be read from here on. Look for a missing comma, bracket or quote, or save it again."
            );
        }
    }

    private static T Guarded<T>(FilePlace filePlace, Func<T> read) =>
        LibraryGuard.Run(
            read,
            filePlace.ToString(),
            "This is not sound GeoJSON. A feature needs \"properties\", and a \"geometry\" with a \"type\" and "
                + "\"coordinates\" in numbers; a line needs two positions. Correct it, or export the map again."
        );

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static Geometry? GeometryOf(JsonElement feature) =>
        feature.GetProperty("geometry").Deserialize<Geometry>(Options);

    private static List<(string, Cell)> AttributesOf(JsonElement feature, FilePlace filePlace)
    {
        var attributes = new List<(string, Cell)>();
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            attributes.AddRange(
                properties.EnumerateObject().Select(each => (each.Name, CellOf(each.Value, filePlace)))
            );
        }

        return attributes;
    }

    private static Cell CellOf(JsonElement value, FilePlace filePlace) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Cell.Of(value.GetString(), filePlace),
            JsonValueKind.Number => new(CellKind.Number, filePlace, value.GetDouble()),
            JsonValueKind.True or JsonValueKind.False => new(CellKind.Boolean, filePlace, value.GetBoolean() ? 1 : 0),
            JsonValueKind.Object or JsonValueKind.Array => Cell.Of(value.GetRawText(), filePlace),
            _ => Cell.Blank(filePlace),
        };

    private static CoordinateSystem SystemOf(JsonElement crs)
    {
        var text = crs.ValueKind == JsonValueKind.Object ? crs.GetRawText() : "CRS84";
        if (text.Contains("CRS84", StringComparison.OrdinalIgnoreCase))
        {
            return CoordinateSystem.Degrees;
        }

        var digits = EpsgCode().Match(text).Groups[1].Value;
        var isCoded = int.TryParse(digits, CultureInfo.InvariantCulture, out var code);
        return KnownSystems.OfEpsg(code)
            ?? throw KnownSystems.Refusal("crs", "The map", isCoded ? $"EPSG:{digits}" : "a system that is not known");
    }

    [GeneratedRegex(@"EPSG.{0,40}?([0-9]{4,6})\b", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex EpsgCode();
}
