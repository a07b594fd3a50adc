using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>Puts a schedule's prices in place of a scheme's own, and says wherever it could not.</summary>
internal static class RatesApplication
{
    // A workbook that works out 12 × 25.4 does not get 304.8 to the last bit.
    private const double SameWithin = 1e-6;
    private const string Place = "rates";

    private static readonly DiagnosticKind NothingPriced = new(
        "rates-price-no-size",
        Severity.Error,
        "The rates price none of the scheme's pipe sizes."
    );
    private static readonly DiagnosticKind Unpriced = new(
        "size-not-in-rates",
        Severity.Warning,
        "The rates do not price some of the scheme's pipe sizes, so those are not used."
    );
    private static readonly DiagnosticKind OnePrice = new(
        "rates-ignore-roughness",
        Severity.Warning,
        "The rates give one price for a diameter that the scheme has in several roughnesses."
    );
    private static readonly DiagnosticKind OwnPrices = new(
        "own-prices-kept",
        Severity.Note,
        "The rates say nothing of pipes, tanks or pumps, so the scheme's own prices for those stand."
    );

    public static ChangedScheme Apply(Rates rates, Scheme scheme)
    {
        List<Diagnostic> diagnostics = [];

        // Tanks and pumps that are switched off are priced too, as an iteration may switch them on.
        var priced = scheme with
        {
            Catalogue = rates.Catalogue is null ? scheme.Catalogue : PriceSizes(rates.Catalogue, scheme, diagnostics),
            Tanks = scheme.Tanks is not { } tanks
                ? null
                : tanks with
                {
                    Costs = rates.TankCosts ?? tanks.Costs,
                    HeightCostRsPerM = rates.TankHeightCostRsPerM ?? tanks.HeightCostRsPerM,
                },
            Pumps = scheme.Pumps is not { } pumps
                ? null
                : pumps with
                {
                    CapitalCostRsPerKw = rates.PumpCapitalCostRsPerKw ?? pumps.CapitalCostRsPerKw,
                    TariffRsPerKwh = rates.TariffRsPerKwh ?? pumps.TariffRsPerKwh,
                },
        };
        if (LeftOut(rates, scheme) is { Count: > 0 } leftOut)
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

    // An unpriced size is dropped: at last year's price it would look a bargain, and the design would be drawn to it.
    private static List<PipeSize> PriceSizes(
        IReadOnlyList<PipeSize> prices,
        Scheme scheme,
        List<Diagnostic> diagnostics
    )
    {
        var matches = scheme
            .Catalogue.Select(size => (Size: size, Roughness: size.Roughness ?? scheme.DefaultRoughness))
            .Select(own => (own.Size, own.Roughness, Price: PriceOf(prices, own.Size.DiameterMm, own.Roughness)))
            .ToList();
        var byRoughness = prices.Any(price => price.Roughness is not null);
        var unpriced = matches
            .Where(match => match.Price is null)
            .Select(match =>
                $"{Wording.Number(match.Size.DiameterMm)} "
                + $"mm{(byRoughness ? $" (C {Wording.Number(match.Roughness)})" : "")}"
            )
            .ToList();
        var advice = byRoughness
            ? "Add them to the rates with that roughness, or with none."
            : "Add them to the rates.";
        if (unpriced.Count > 0)
        {
            diagnostics.Add(
                unpriced.Count == matches.Count
                    ? NothingPriced.At(
                        Place,
                        $"The rates price none of the scheme's pipe sizes: {Wording.List(unpriced, 30)}. {advice}"
                    )
                    : Unpriced.At(
                        Place,
                        $"The rates do not price {Wording.Named("size", unpriced, 30)}. "
                            + $"The design does without, as old prices would distort it. {advice}"
                    )
            );
        }

        var merged = matches
            .Where(match => match.Price is { Roughness: null })
            .GroupBy(match => match.Size.DiameterMm)
            .Where(same => same.DistinctBy(match => match.Roughness).Count() > 1)
            .Select(same => $"{Wording.Number(same.Key)} mm")
            .ToList();
        if (merged.Count > 0)
        {
            diagnostics.Add(
                OnePrice.At(
                    Place,
                    $"The scheme has {Wording.Named("size", merged)} in more than one roughness, "
                        + $"and the rates price them all alike. Give each a row with its roughness."
                )
            );
        }

        return
        [
            .. matches
                .Where(match => match.Price is not null)
                .Select(match => match.Size with { CostRsPerM = match.Price!.CostRsPerM }),
        ];
    }

    private static PipeSize? PriceOf(IReadOnlyList<PipeSize> prices, double diameterMm, double roughness) =>
        prices
            .Where(price =>
                Math.Abs(price.DiameterMm - diameterMm) < SameWithin
                && Math.Abs((price.Roughness ?? roughness) - roughness) < SameWithin
            )
            .MaxBy(price => price.Roughness is not null);

    private static List<string> LeftOut(Rates rates, Scheme scheme)
    {
        (bool IsLeftOut, string What)[] parts =
        [
            (rates.Catalogue is null, "pipes"),
            (rates.TankCosts is null && scheme.TanksInUse() is not null, "tanks"),
            (rates.TankHeightCostRsPerM is null && scheme.TanksInUse() is { HeightCostRsPerM: > 0 }, "tank height"),
            (rates.PumpCapitalCostRsPerKw is null && scheme.PumpsInUse() is not null, "pumps"),
            (rates.TariffRsPerKwh is null && scheme.PumpsInUse() is not null, "energy"),
        ];
        return [.. parts.Where(part => part.IsLeftOut).Select(part => part.What)];
    }
}
