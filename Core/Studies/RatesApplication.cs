using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>Puts a schedule's prices in place of a scheme's own, and says wherever it could not.</summary>
internal static class RatesApplication
{
    private const string Place = "rates";

    private static readonly DiagnosticKind OwnPrices = new(
        "own-prices-kept",
        Severity.Note,
        "The rates say nothing of pipes, tanks, breaks or pumps, so the scheme's own prices for those stand."
    );

    public static ChangedScheme Apply(Rates rates, Scheme scheme)
    {
        List<Diagnostic> diagnostics = [];

        // Tanks and pumps that are switched off are priced too, as an iteration may switch them on.
        var priced = scheme with
        {
            Catalogue = Catalogue(rates, scheme, diagnostics),
            Tanks = scheme.Tanks is null ? null : Priced(scheme.Tanks, rates),
            Pumps = scheme.Pumps is null ? null : Priced(scheme.Pumps, rates),
            PressureBreaks = rates.PressureBreaks ?? scheme.PressureBreaks,
            Estimate = rates.EstimateItems is { } items ? (scheme.Estimate ?? new()).WithItems(items) : scheme.Estimate,
        };
        priced = SharedBreaks.OnlyForTrees(scheme, priced, Place, diagnostics);
        if (LeftOut(rates, priced) is { Count: > 0 } leftOut)
        {
            diagnostics.Add(
                OwnPrices.At(
                    Place,
                    $"The rates give no price for {Wording.List(leftOut)}, so the scheme's own stand. "
                        + $"Add them to the rates if they have changed."
                )
            );
        }

        return ChangedScheme.Of(scheme, priced, diagnostics);
    }

    public static Scheme FillGaps(Rates rates, Scheme scheme) =>
        scheme with
        {
            Catalogue = scheme.Catalogue.Count == 0 ? rates.Catalogue ?? [] : scheme.Catalogue,
            Tanks = scheme.Tanks is { Costs.Count: 0, Models.Count: 0 } tanks ? Priced(tanks, rates) : scheme.Tanks,
            Pumps =
                scheme.Pumps is { } pumps && double.IsNaN(pumps.CapitalCostRsPerKw + pumps.TariffRsPerKwh)
                    ? Priced(pumps, rates)
                    : scheme.Pumps,
        };

    private static IReadOnlyList<PipeSize> Catalogue(Rates rates, Scheme scheme, List<Diagnostic> diagnostics)
    {
        if (rates.Catalogue is null)
        {
            return scheme.Catalogue;
        }

        var isTheSchemesAlready = rates.Catalogue.SequenceEqual(scheme.Catalogue);
        return rates.HasClasses() || isTheSchemesAlready
            ? rates.Catalogue
            : new SizePricing(rates.Catalogue, scheme, Place, diagnostics).PricedSizes();
    }

    private static TankSettings Priced(TankSettings tanks, Rates rates) =>
        tanks with
        {
            Costs = rates.TankCosts ?? tanks.Costs,
            Models = rates.TankModels ?? tanks.Models,
            HeightCostRsPerM = rates.TankHeightCostRsPerM ?? tanks.HeightCostRsPerM,
        };

    private static PumpSettings Priced(PumpSettings pumps, Rates rates) =>
        pumps with
        {
            CapitalCostRsPerKw = rates.PumpCapitalCostRsPerKw ?? pumps.CapitalCostRsPerKw,
            StationCostRs = rates.PumpStationCostRs ?? pumps.StationCostRs,
            TariffRsPerKwh = rates.TariffRsPerKwh ?? pumps.TariffRsPerKwh,
        };

    private static List<string> LeftOut(Rates rates, Scheme priced)
    {
        var (tanks, pumps) = (priced.TanksInUse(), priced.PumpsInUse());
        (bool IsLeftOut, string What)[] parts =
        [
            (rates.Catalogue is null, "pipes"),
            (rates.TankCosts is null && tanks is { Models.Count: 0 }, "tanks"),
            (rates.TankHeightCostRsPerM is null && tanks is { Models.Count: 0, HeightCostRsPerM: > 0 }, "tank height"),
            (rates.TankModels is null && tanks is { Models.Count: > 0 }, "standard tanks"),
            (rates.PressureBreaks is null && priced.PressureBreaks.Count > 0, "pressure breaks"),
            (rates.PumpCapitalCostRsPerKw is null && pumps is not null, "pumps"),
            (rates.PumpStationCostRs is null && pumps is { StationCostRs: > 0 }, "pumping stations"),
            (rates.TariffRsPerKwh is null && pumps is not null, "energy"),
        ];
        return [.. parts.Where(part => part.IsLeftOut).Select(part => part.What)];
    }
}
