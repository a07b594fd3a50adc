using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>Finds each of a scheme's own sizes its price among rates that give no classes.</summary>
internal sealed class SizePricing(
    IReadOnlyList<PipeSize> prices,
    Scheme scheme,
    string place,
    List<Diagnostic> diagnostics
)
{
    // A workbook that works out 12 × 25.4 does not get 304.8 to the last bit.
    private const double SameWithin = 1e-6;

    private static readonly DiagnosticKind NothingPriced = new(
        "rates-price-no-size",
        Severity.Error,
        "The rates price none of the scheme's pipe sizes."
    );
    private static readonly DiagnosticKind SeveralPrices = new(
        "rates-price-size-twice",
        Severity.Error,
        "The rates have several pipes that one of the scheme's sizes could be."
    );
    private static readonly DiagnosticKind Unpriced = new(
        "size-not-in-rates",
        Severity.Warning,
        "The rates do not price some of the scheme's pipe sizes, so those are not used."
    );
    private static readonly DiagnosticKind OnePrice = new(
        "rates-ignore-roughness",
        Severity.Warning,
        "The rates give one price for a diameter that the scheme has in several roughnesses or classes."
    );

    /// <summary>
    /// An unpriced size is dropped: at last year's price it would look a bargain, and draw the design to it.
    /// </summary>
    public List<PipeSize> PricedSizes()
    {
        // Rates by trade size meet a few true bores by chance, and must not price them: 110 PN16 has a bore of 90.
        var named = scheme.Catalogue.Where(size => KeyOf(size).Name is not null).ToList();
        var areByBore =
            2 * named.Count(size => prices.Any(price => IsSame(price.DiameterMm, size.DiameterMm))) > named.Count;
        var matches = scheme.Catalogue.Select(size => (Size: size, Price: PriceOf(size, areByBore))).ToList();
        ReportUnpriced([.. matches.Where(match => match.Price is null).Select(match => match.Size)]);

        var priced = matches.FindAll(match => match.Price is not null);
        var merged = priced
            .GroupBy(match => match.Price!, match => KeyOf(match.Size))
            .Where(same => same.Distinct().Count() > 1)
            .Select(same => $"{Wording.Number(same.Key.DiameterMm)} mm")
            .ToList();
        if (merged.Count > 0)
        {
            diagnostics.Add(
                OnePrice.At(
                    place,
                    $"The scheme has {Wording.Named("size", merged)} in more than one roughness or name, "
                        + $"and the rates price them all alike. Give each a row with its roughness or name."
                )
            );
        }

        return priced.ConvertAll(match => match.Size with { CostRsPerM = match.Price!.CostRsPerM });
    }

    private static bool IsSame(double one, double other) => Math.Abs(one - other) < SameWithin;

    private SizeKey KeyOf(PipeSize size) => size.Key(scheme.DefaultRoughness);

    /// <summary>A row leaves open what it does not give of the key, and the row that gives most of it wins.</summary>
    private PipeSize? PriceOf(PipeSize size, bool areByBore)
    {
        var key = KeyOf(size);
        var fitting = prices
            .Where(price =>
                IsSame(price.DiameterMm, key.DiameterMm) && IsSame(price.Roughness ?? key.Roughness, key.Roughness)
            )
            .ToList();
        if (key.Name is not null)
        {
            var ofName = prices
                .Where(price => key.Name.Equals(KeyOf(price).Name, StringComparison.OrdinalIgnoreCase))
                .ToList();
            if (ofName.Count == 1 && scheme.Catalogue.Count(other => KeyOf(other).Name == key.Name) == 1)
            {
                return ofName[0];
            }

            fitting =
                ofName.Count > 0
                    ? [.. fitting.Intersect(ofName)]
                    : fitting.FindAll(price => areByBore && KeyOf(price).Name is null);
        }

        var best = fitting.MaxBy(price => price.Roughness is not null);
        if (
            fitting.Find(price => price.Roughness == best!.Roughness && price.CostRsPerM != best.CostRsPerM) is
            { } rival
        )
        {
            diagnostics.Add(
                SeveralPrices.At(
                    place,
                    $"The scheme's {Wording.Number(size.DiameterMm)} mm pipe could cost Rs {best!.CostRsPerM} or Rs "
                        + $"{rival.CostRsPerM} a metre. "
                        + $"Keep one of those rows, or give every pipe its class so that the design can choose."
                )
            );
        }

        return best;
    }

    private void ReportUnpriced(List<PipeSize> sizes)
    {
        if (sizes.Count == 0)
        {
            return;
        }

        var byRoughness = prices.Any(price => price.Roughness is not null);
        var advice = byRoughness
            ? "Add them to the rates with that roughness, or with none."
            : "Add them to the rates.";
        if (sizes.Exists(size => KeyOf(size).Name is not null))
        {
            advice = "Add them to the rates under those names, or take the pipes out of the rates.";
        }

        var names = sizes.ConvertAll(size => Called(KeyOf(size), byRoughness));
        diagnostics.Add(
            sizes.Count == scheme.Catalogue.Count
                ? NothingPriced.At(
                    place,
                    $"The rates price none of the scheme's pipe sizes: {Wording.List(names, 30)}. {advice}"
                )
                : Unpriced.At(
                    place,
                    $"The rates do not price {Wording.Named("size", names, 30)}. "
                        + $"The design does without, as old prices would distort it. {advice}"
                )
        );
    }

    private static string Called(SizeKey key, bool withRoughness)
    {
        var roughness = withRoughness ? $" (C {Wording.Number(key.Roughness)})" : "";
        return key.Name ?? $"{Wording.Number(key.DiameterMm)} mm{roughness}";
    }
}
