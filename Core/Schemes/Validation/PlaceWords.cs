using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Names a place of a scheme as an engineer would, whatever file it came from.</summary>
internal static class PlaceWords
{
    public static string Of(Scheme scheme, SchemePlace place) =>
        place.Part switch
        {
            SchemePart.Node => Item("node", scheme.Nodes[place.Index].Id, place),
            SchemePart.OtherSource => Item("source", scheme.OtherSources[place.Index].Id, place, "other source"),
            SchemePart.Link => Item("pipe", scheme.Links[place.Index].Id, place),
            SchemePart.Valve => Item("the valve on pipe", scheme.Valves[place.Index].Link, place, "valve"),
            SchemePart.FixedPump => Item(
                "the fixed pump on pipe",
                scheme.Pumps?.Fixed[place.Index].Link,
                place,
                "fixed pump"
            ),
            _ => Of(place),
        };

    /// <summary>For the places that have no id.</summary>
    public static string Of(SchemePlace place) =>
        place.Part switch
        {
            SchemePart.Limits => "the limits",
            SchemePart.PerCapita => "the per-capita settings",
            SchemePart.Source => "the source",
            SchemePart.PipeSize => InvariantText.Of($"catalogue entry {place.Index + 1}"),
            SchemePart.Pipework => "the pipework settings",
            SchemePart.PressureBreak => InvariantText.Of($"pressure break {place.Index + 1}"),
            SchemePart.TankModel => InvariantText.Of($"standard tank {place.Index + 1}"),
            SchemePart.Tanks => "the tank settings",
            SchemePart.TankCostRow => InvariantText.Of($"tank cost row {place.Index + 1}"),
            SchemePart.TankRequiredAt => "the list of nodes that must have a tank",
            SchemePart.TankForbiddenAt => "the list of nodes that must not have a tank",
            SchemePart.Pumps => "the pump settings",
            SchemePart.PumpForbiddenOn => "the list of pipes that must not have a pump",
            SchemePart.Survey => "the survey settings",
            SchemePart.Forecast => "the forecast settings",
            SchemePart.Sanction => "the sanction settings",
            SchemePart.SourceShift => InvariantText.Of($"source shift {place.Index + 1}"),
            SchemePart.TankShift => InvariantText.Of($"tank shift {place.Index + 1}"),
            SchemePart.ValveSizes => InvariantText.Of($"row {place.Index + 1} of the valve sizes"),
            SchemePart.Estimate => "the estimate settings",
            SchemePart.EstimateItem => InvariantText.Of($"estimate item {place.Index + 1}"),
            _ => "the general settings",
        };

    private static string Item(string noun, string? id, SchemePlace place, string? listNoun = null) =>
        IdChecks.IsUsable(id)
            ? $"{noun} {id}"
            : InvariantText.Of($"entry {place.Index + 1} among the {listNoun ?? noun}s");
}
