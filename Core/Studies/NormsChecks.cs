using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;

namespace WaterOpt.Core.Studies;

/// <summary>Holds norms to a scheme's own rules, by putting them on a small scheme that contradicts nothing.</summary>
internal static class NormsChecks
{
    private const string Elsewhere = "\0";

    // These name nodes and pipes, which only a real scheme has.
    private static readonly string[] NetworkKeys =
    [
        "source",
        "otherSources",
        "nodes",
        "links",
        "valves",
        "requiredAt",
        "forbiddenAt",
        "forbiddenOn",
        "fixed",
    ];

    private static readonly Scheme Plain = new()
    {
        Limits = new() { MinPressureM = 7 },
        Source = new()
        {
            Id = "source",
            ElevationM = 100,
            HeadM = 100,
        },
        Nodes =
        [
            new()
            {
                Id = "village",
                ElevationM = 80,
                DemandLps = 1,
            },
        ],
        Links =
        [
            new()
            {
                Id = "main",
                From = "source",
                To = "village",
                LengthM = 1000,
            },
        ],
        Catalogue = [new() { DiameterMm = 100, CostRsPerM = 1000 }],
        Tanks = new()
        {
            SecondarySupplyHours = 8,
            CapacityFactor = 0.5,
            MaxHeightM = 10_000,
        },
        Pumps = new()
        {
            MinPowerKw = 0.001,
            MaxPowerKw = 1e9,
            EfficiencyPercent = 70,
            CapitalCostRsPerKw = 1000,
            TariffRsPerKwh = 1,
            LifetimeYears = 1,
        },
    };

    public static IReadOnlyList<Diagnostic> Validate(Norms norms, SchemeLocator locator)
    {
        var patch = norms.Set.DeepClone().AsObject();
        KeepRulesOnly(patch);
        List<Diagnostic> problems = [];
        var patched = SchemePatch.Apply(Plain, patch, norms.Locate, problems);
        if (problems.Count > 0)
        {
            return problems;
        }

        var findings = SchemeValidator.ValidateAnyTopology(patched, place => locator(place) ?? Elsewhere);
        return [.. findings.Where(finding => finding.Location != Elsewhere && !DependsOnScheme(finding))];
    }

    /// <summary>Rates may yet price what is empty, and shifts must fit each scheme's own hours.</summary>
    private static bool DependsOnScheme(Diagnostic finding) =>
        finding.Severity == Severity.Note
        || finding.Code is "empty-catalogue" or "empty-tank-costs" or "shifts-overlap" or "shifts-rescaled";

    private static void KeepRulesOnly(JsonObject patch)
    {
        foreach (var (key, value) in patch.ToList())
        {
            var changesSingleItems = value is JsonObject && key is "catalogue" or "pressureBreaks" or "items";
            if (NetworkKeys.Contains(key) || changesSingleItems)
            {
                patch.Remove(key);
            }
            else if (value is JsonObject inner)
            {
                KeepRulesOnly(inner);
            }
        }
    }
}
