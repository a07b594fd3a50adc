using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// Finds every problem of a scheme at once. Rules that merely leave no design are the solver's to find.
/// </summary>
public static class SchemeValidator
{
    /// <returns>Errors, then warnings, then notes. Without errors, <see cref="Network.From"/> is safe.</returns>
    public static IReadOnlyList<Diagnostic> Validate(Scheme scheme, SchemeLocator? locator = null)
    {
        var findings = new ValidationFindings(place => PlaceWords.Of(scheme, place), locator);
        SizeChecks.Check(scheme, findings);
        var ids = IdChecks.Check(scheme, findings);
        var tree = TreeChecks.Check(scheme, ids, findings);
        NumberChecks.Check(scheme, findings);
        PriceChecks.CheckCatalogue(scheme.Catalogue, scheme.DefaultRoughness, findings);
        if (scheme.TanksInUse() is { } tanks)
        {
            PriceChecks.CheckTankCosts(tanks.Costs, findings);
        }

        SettingChecks.Check(scheme, findings);
        SanctionChecks.Check(scheme, findings);
        PlacementChecks.Check(scheme, ids, tree, findings);
        UnitSlipChecks.Check(scheme, findings);
        return findings.ToList();
    }
}
