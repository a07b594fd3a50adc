using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Studies;

/// <summary>Tells which places of a patched scheme came from its norms.</summary>
internal static class NormsPlaces
{
    /// <returns>Null unless the norms give that setting, or the whole of that list.</returns>
    public static string? Locate(Norms norms, SchemePlace place)
    {
        var path = JsonSchemeReader.PathOf(place);
        var isItem = path.Contains('[');
        var isTheirs = isItem ? ListOf(norms, path) is JsonArray : place.Field is not null && norms.Sets(path);
        return isTheirs ? norms.Locate(path) : null;
    }

    /// <summary>
    /// Whether the norms remove items of its list, so that its position is no longer that in the file.
    /// </summary>
    public static bool HasMoved(Norms norms, SchemePlace place) =>
        ListOf(norms, JsonSchemeReader.PathOf(place)) is JsonObject byId && byId.Any(item => item.Value is null);

    private static JsonNode? ListOf(Norms norms, string path)
    {
        var bracket = path.IndexOf('[');
        return bracket < 0
            ? null
            : path[..bracket].Split('.').Aggregate((JsonNode?)norms.Set, (node, key) => (node as JsonObject)?[key]);
    }
}
