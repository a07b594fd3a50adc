using System.Text;
using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

internal static class JsonSchemeReader
{
    private const int MaxKeysExamined = 100;

    public static SchemeDraft Read(ArraySegment<byte> utf8, ReadContext context)
    {
        RefuseOtherKinds(utf8);
        var (scheme, places) = TolerantJson.Read<Scheme>(utf8, context);
        context.CheckUnits(Cell.Of(scheme.Name, places.Find("name")), mayStandAlone: false);
        return new(
            places.IsWhole ? scheme : null,
            place => places.Find(PathOf(place)).ToString(),
            place => places.Failed.Contains(PathOf(place))
        );
    }

    public static string PathOf(SchemePlace place)
    {
        var part = place.Part switch
        {
            SchemePart.Limits => "limits",
            SchemePart.PerCapita => "perCapita",
            SchemePart.Source => "source",
            SchemePart.Pipework => "pipework",
            SchemePart.OtherSource => Item("otherSources"),
            SchemePart.PressureBreak => Item("pressureBreaks"),
            SchemePart.TankModel => Item("tanks.models"),
            SchemePart.Node => Item("nodes"),
            SchemePart.Link => Item("links"),
            SchemePart.PipeSize => Item("catalogue"),
            SchemePart.Tanks => "tanks",
            SchemePart.TankCostRow => Item("tanks.costs"),
            SchemePart.TankRequiredAt => Item("tanks.requiredAt"),
            SchemePart.TankForbiddenAt => Item("tanks.forbiddenAt"),
            SchemePart.Pumps => "pumps",
            SchemePart.PumpForbiddenOn => Item("pumps.forbiddenOn"),
            SchemePart.FixedPump => Item("pumps.fixed"),
            SchemePart.Valve => Item("valves"),
            SchemePart.Survey => "survey",
            SchemePart.Forecast => "forecast",
            SchemePart.Sanction => "sanction",
            SchemePart.SourceShift => Item("sanction.sourceShifts"),
            SchemePart.TankShift => Item("sanction.tankShifts"),
            SchemePart.ValveSizes => Item("sanction.valveSizes"),
            SchemePart.Estimate => "estimate",
            SchemePart.EstimateItem => Item("estimate.items"),
            _ => "",
        };
        if (place.Field is null)
        {
            return part;
        }

        var point = place.Point is null ? "" : InvariantText.Of($"[{place.Point}]");
        return $"{part}.{JsonNamingPolicy.CamelCase.ConvertName(place.Field)}{point}".TrimStart('.');

        string Item(string list) => InvariantText.Of($"{list}[{place.Index}]");
    }

    private static void RefuseOtherKinds(ReadOnlySpan<byte> utf8)
    {
        if (TopKeys(utf8) is not { } keys || keys.Contains("source"))
        {
            return;
        }

        if (
            !keys.Overlaps(["nodes", "links"])
            && keys.Overlaps(["limits", "pipework", "tanks", "pumps", "minorlosspercent"])
            && !keys.Contains("status")
        )
        {
            throw RefusalException.NotAScheme(
                "a set of norms with no network",
                "Name it norms.json, and put it in the folder of the schemes that it governs."
            );
        }

        if (keys.Contains("limits"))
        {
            return;
        }

        if (keys.Overlaps(["status", "state", "rows"]))
        {
            throw RefusalException.NotAScheme("one of WaterOpt's results", "Give the scheme that it was made from.");
        }

        if (keys.Overlaps(["network", "iterations", "sweep", "solvers"]))
        {
            throw RefusalException.NotAScheme(
                "a study",
                "Name it NAME.study.json, or study.json to apply it to a whole folder."
            );
        }

        if (!keys.Overlaps(["nodes", "links"]))
        {
            throw keys.Overlaps(["catalogue", "tankcosts", "tankmodels", "tariffrsperkwh", "pumpcapitalcostrsperkw"])
                ? RefusalException.NotAScheme(
                    "a schedule of rates",
                    "Name it rates.json, and put it in the folder of the schemes that it prices."
                )
                : RefusalException.NotAScheme("JSON with no source, nodes or links");
        }
    }

    /// <returns>Null if the file is broken or is plainly a scheme; the full reading deals with both.</returns>
    private static HashSet<string>? TopKeys(ReadOnlySpan<byte> utf8)
    {
        var keys = new HashSet<string>();
        var reader = new Utf8JsonReader(utf8, TolerantJson.ReaderOptions);
        try
        {
            reader.Read();
            while (
                keys.Count < MaxKeysExamined
                && !keys.Contains("source")
                && reader.Read()
                && reader.TokenType == JsonTokenType.PropertyName
            )
            {
                var key = Names.Key(Encoding.UTF8.GetString(reader.ValueSpan));
                keys.Add(key);
                reader.Skip();
                if (key == "formatversion" && !reader.ValueSpan.SequenceEqual("1"u8))
                {
                    return null;
                }
            }

            return keys;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
