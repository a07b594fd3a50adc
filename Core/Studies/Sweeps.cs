using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>The numbers that a study can sweep, each by a short name or by its path in the scheme.</summary>
public static class Sweeps
{
    private const string AnyId = "ID";

    private static readonly (string Name, string Path)[] ShortNames =
    [
        ("demandFactor", "demandFactor"),
        ("sourceHead", "source.headM"),
        ("primarySupplyHours", "supplyHours"),
        ("secondarySupplyHours", "tanks.secondarySupplyHours"),
        ("minPressure", "limits.minPressureM"),
        ("maxTankHeight", "tanks.maxHeightM"),
        ("tariff", "pumps.tariffRsPerKwh"),
    ];

    private static readonly Setting[] Settings =
    [
        .. Within("", Quantities.General),
        .. Within("limits.", Quantities.OfLimits),
        .. Within("pipework.", Quantities.OfPipework),
        .. Within("forecast.", SanctionQuantities.OfForecast),
        .. Within("perCapita.", Quantities.OfPerCapita),
        .. Within("source.", Quantities.OfSource),
        .. Within("tanks.", Quantities.OfTanks),
        .. Within("pumps.", Quantities.OfPumps),
        .. Within("otherSources.", Quantities.OfSource, "source"),
        .. Within("pressureBreaks.", Quantities.OfPressureBreak, "the pressure break"),
        .. Within("nodes.", Quantities.OfNode, "node"),
        .. Within("links.", Quantities.OfLink, "pipe"),
        .. Within("catalogue.", Quantities.OfPipeSize, "size"),
        .. Within("valves.", Quantities.OfValve, "the valve on pipe"),
        .. Within("pumps.fixed.", Quantities.OfFixedPump, "the fixed pump on pipe"),
    ];

    /// <summary>The short names, then the paths, in which "ID" stands for an item's id.</summary>
    public static IEnumerable<string> Keys =>
        ShortNames.Select(known => known.Name).Union(Settings.Select(setting => setting.Path(AnyId)));

    /// <summary>
    /// The one spelling of a setting, however it was typed: its short name if it has one. Null if there is no such
    /// number.
    /// </summary>
    public static string? Canonical(string key)
    {
        if (Find(key) is not { } found)
        {
            return null;
        }

        var path = found.Setting.Path(found.Id);
        return Array.Find(ShortNames, known => known.Path == path).Name ?? path;
    }

    /// <summary>For a chart's axis: "Source head (m)".</summary>
    public static string Label(string key)
    {
        if (Find(key) is not { } found)
        {
            return key;
        }

        var (setting, id) = found;
        var (item, unit) = (setting.Noun is null ? "" : $" of {setting.Noun} {id}", setting.Quantity.Unit);
        return $"{Wording.Capitalised(setting.Quantity.Label)}{item}{(unit.Length == 0 ? "" : $" ({unit})")}";
    }

    /// <summary>The keys that lead to the number. An unknown key stays whole, for the patch to report.</summary>
    internal static string[] PathOf(string key)
    {
        if (Find(key) is not { } found)
        {
            return [key];
        }

        var (setting, id) = found;
        var blocks = setting.Prefix.Split('.', StringSplitOptions.RemoveEmptyEntries);
        return setting.Noun is null ? [.. blocks, setting.Key] : [.. blocks, id, setting.Key];
    }

    private static (Setting Setting, string Id)? Find(string key)
    {
        var path = Array.Find(ShortNames, known => Loose(known.Name) == Loose(key)).Path ?? key.Trim();
        var lastPoint = path.LastIndexOf('.');
        foreach (var setting in Settings)
        {
            if (setting.Noun is null && Loose(setting.Path("")) == Loose(path))
            {
                return (setting, "");
            }

            // An id may have points in it, as a diameter does.
            if (
                setting.Noun is not null
                && lastPoint > setting.Prefix.Length
                && path.StartsWith(setting.Prefix, StringComparison.OrdinalIgnoreCase)
                && Loose(path[lastPoint..]) == Loose(setting.Key)
            )
            {
                return (setting, path[setting.Prefix.Length..lastPoint].Trim());
            }
        }

        return null;
    }

    private static string Loose(string key) => string.Concat(key.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static IEnumerable<Setting> Within(string prefix, IEnumerable<Quantity> quantities, string? noun = null) =>
        quantities.Select(quantity => new Setting(prefix, noun, quantity));

    /// <param name="Noun">What the list's items are called; null for a setting outside any list.</param>
    private sealed record Setting(string Prefix, string? Noun, Quantity Quantity)
    {
        public string Key { get; } = JsonNamingPolicy.CamelCase.ConvertName(Quantity.Field);

        public string Path(string id) => Noun is null ? Prefix + Key : $"{Prefix}{id}.{Key}";
    }
}
