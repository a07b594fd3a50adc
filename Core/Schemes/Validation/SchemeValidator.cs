using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// Finds every problem of a scheme at once. Rules that merely leave no design are the solver's to find.
/// </summary>
public static class SchemeValidator
{
    /// <returns>Errors, then warnings, then notes. Without errors, <see cref="Network.From"/> is safe.</returns>
    public static IReadOnlyList<Diagnostic> Validate(Scheme scheme, SchemeLocator? locator = null) =>
        Run(scheme, locator, TreeChecks.Check);

    /// <summary>Also accepts loops, other sources and optional links. Of a tree it says the same.</summary>
    /// <returns>Errors, then warnings, then notes. Without errors, the scheme can be designed.</returns>
    public static IReadOnlyList<Diagnostic> ValidateAnyTopology(Scheme scheme, SchemeLocator? locator = null) =>
        Run(scheme, locator, TreeChecks.CheckAnyTopology);

    private static IReadOnlyList<Diagnostic> Run(
        Scheme scheme,
        SchemeLocator? locator,
        Func<Scheme, SchemeIds, ValidationFindings, SpanningForest?> checkTopology
    )
    {
        var findings = new ValidationFindings(place => PlaceWords.Of(scheme, place), locator);
        SizeChecks.Check(scheme, findings);
        var ids = IdChecks.Check(scheme, findings);
        var tree = checkTopology(scheme, ids, findings);
        NumberChecks.Check(scheme, findings);
        PriceChecks.CheckCatalogue(scheme.Catalogue, scheme.DefaultRoughness, findings);
        if (scheme.TanksInUse() is { } tanks)
        {
            PriceChecks.CheckTankCosts(tanks.Costs, findings);
            PriceChecks.CheckTankModels(tanks.Models, findings);
        }

        PriceChecks.CheckBreaks(scheme.PressureBreaks, findings);
        SettingChecks.Check(scheme, findings);
        SanctionChecks.Check(scheme, findings);
        PlacementChecks.Check(scheme, ids, tree, findings);
        UnitSlipChecks.Check(scheme, findings);
        var ground = new GroundLevels(scheme);
        ProfileChecks.Check(scheme, ground, findings);
        OutlierChecks.Check(scheme, ground, findings);
        return findings.ToList();
    }
}
