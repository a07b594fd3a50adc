using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>An agency's design rules: a patch, like an iteration's, on every scheme that they cover.</summary>
public sealed record Norms
{
    private static readonly DiagnosticKind BlockNotUsed = new(
        "norms-not-used",
        Severity.Note,
        "The norms have settings for tanks or pumps, and the scheme has none."
    );

    /// <summary>What the agency calls them. It is not given to the schemes.</summary>
    public string? Name { get; init; }

    /// <summary>With the keys spelt as in a scheme's JSON.</summary>
    public required JsonObject Set { get; init; }

    /// <summary>Says where a path such as "limits.maxSpeedMPerS" stands in their file.</summary>
    public Func<string, string> Locate { get; init; } = path => path;

    /// <summary>Whether they give or remove the value at a path such as "limits.minPressureM".</summary>
    public bool Sets(string path)
    {
        JsonNode? node = Set;
        foreach (var key in path.Split('.'))
        {
            if (node is not JsonObject keys || !keys.TryGetPropertyValue(key, out node))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>All that can be checked without a scheme.</summary>
    /// <param name="locator">Gives null for a place that the norms do not set.</param>
    public IReadOnlyList<Diagnostic> Validate(SchemeLocator locator) => NormsChecks.Validate(this, locator);

    /// <summary>
    /// Settings for tanks or pumps reach those that are switched off, and leave them off. A scheme that has none gains
    /// them only if the norms, with the rates' prices, give all that they need.
    /// </summary>
    /// <param name="scheme">As its file has it, valid or not. A number that the file lacks may be NaN.</param>
    /// <param name="place">What messages call the norms.</param>
    /// <returns>A scheme that is not yet validated.</returns>
    public ChangedScheme Apply(Scheme scheme, Rates? rates, string place)
    {
        List<Diagnostic> diagnostics = [];
        var patch = Set.DeepClone().AsObject();
        if (scheme.Pumps is null && patch["pumps"] is JsonObject pumps)
        {
            Offer(pumps, "capitalCostRsPerKw", rates?.PumpCapitalCostRsPerKw);
            Offer(pumps, "tariffRsPerKwh", rates?.TariffRsPerKwh);
        }

        DropIfPartial<TankSettings>("tanks", scheme.Tanks);
        DropIfPartial<PumpSettings>("pumps", scheme.Pumps);
        var patched = SchemePatch.Apply(scheme, patch, path => $"{place}, {Locate(path)}", diagnostics);
        patched = SharedBreaks.OnlyForTrees(scheme, patched, place, diagnostics);
        return diagnostics.HasErrors()
            ? new(null, [], diagnostics)
            : new(patched, SchemeDifferences.All(scheme, patched), diagnostics);

        void DropIfPartial<T>(string block, T? own)
            where T : class
        {
            if (own is not null || patch[block] is not JsonObject settings || settings.ContainsKey("enabled"))
            {
                return;
            }

            if (SchemePatch.Lacking(typeof(T), settings) is { Count: > 0 } lacking)
            {
                patch.Remove(block);
                diagnostics.Add(
                    BlockNotUsed.At(
                        $"{place}, {Locate(block)}",
                        $"The scheme has no {block}, so the norms for them were not used. "
                            + $"To design with {block}, give {Wording.List(lacking)} in the scheme or the norms."
                    )
                );
            }
        }
    }

    private static void Offer(JsonObject settings, string key, double? price)
    {
        if (price is { } value)
        {
            settings.TryAdd(key, value);
        }
    }
}
