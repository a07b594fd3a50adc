using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Items of the estimate that cannot be measured, or would be counted twice.</summary>
internal static class EstimateChecks
{
    // Percentages compound, and this many of the largest still make a finite sum.
    private const int MostItems = 200;

    private static readonly DiagnosticKind Unusable = new(
        "estimate-item-unusable",
        Severity.Error,
        "An item of the estimate has no name of its own, or does not say what it measures."
    );

    public static void Check(EstimateSettings? estimate, ValidationFindings findings)
    {
        if (estimate is not null)
        {
            NumberChecks.CheckEach([estimate], SanctionQuantities.OfEstimate, SchemePart.Estimate, findings);
            CheckItems(estimate.Items, findings);
        }
    }

    public static void CheckItems(IReadOnlyList<EstimateItem> items, ValidationFindings findings)
    {
        if (items.Count > MostItems)
        {
            findings.Add(
                Unusable,
                new(SchemePart.EstimateItem, MostItems),
                $"The estimate has {items.Count} items, and the limit is {MostItems}. Join some into lump sums."
            );
        }

        NumberChecks.CheckEach(items, SanctionQuantities.OfEstimateItem, SchemePart.EstimateItem, findings);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, item) in items.Index())
        {
            var place = new SchemePlace(SchemePart.EstimateItem, index);
            if (string.IsNullOrWhiteSpace(item.Name) || !names.Add(item.Name.Trim()))
            {
                findings.Add(Unusable, place, $"{findings.Words(place)} has no name, or another's. Give it its own.");
            }

            if ((SubjectFault(item) ?? MeasureFault(item)) is { } fault)
            {
                findings.Add(Unusable, place, $"{findings.Words(place)} {fault}");
            }
        }
    }

    private static string? SubjectFault(EstimateItem item) =>
        (item.Per, item.Of) switch
        {
            (EstimateBasis.Piece, null) when item.Quantity is null =>
                "is priced by the piece. Give its quantity, or say what it is of, such as airValves or tanks.",
            (EstimateBasis.Piece, EstimateSubject.Works or EstimateSubject.Pipes) =>
                "is priced by the piece, and pipes and works are not pieces. Price it by the metre or as a lump sum.",
            (EstimateBasis.Piece, _) or (_, null) or (EstimateBasis.Metre, EstimateSubject.Pipes) => null,
            (EstimateBasis.Percent, { } subject) => IsPriced(subject)
                ? null
                : "is a percentage, which can be of pipes, tanks, pumps, pressureBreaks or works. Choose one, or none.",
            _ => "says what it is of, which only a piece or a percentage can. Remove that, or change how it is priced.",
        };

    private static string? MeasureFault(EstimateItem item)
    {
        if (item is { Per: EstimateBasis.Percent, Quantity: not null })
        {
            return "is a percentage, and so has no quantity. Remove it.";
        }

        if (item is { Per: EstimateBasis.Kilolitre, Yearly: false })
        {
            return "is priced by the kilolitre, and so is a running cost. Make it yearly.";
        }

        var hasSizes =
            item.Per == EstimateBasis.Metre
            || item.Of is EstimateSubject.AirValves or EstimateSubject.ScourValves or EstimateSubject.IsolatingValves;
        if ((item.MinDiameterMm ?? item.MaxDiameterMm) is not null && (!hasSizes || item.Quantity is not null))
        {
            return "has a range of diameters, which only pipes and valves counted from the design can. Remove it.";
        }

        return item.MinDiameterMm > item.MaxDiameterMm ? "has its least diameter above its greatest. Swap them." : null;
    }

    private static bool IsPriced(EstimateSubject subject) =>
        subject
            is EstimateSubject.Works
                or EstimateSubject.Pipes
                or EstimateSubject.Tanks
                or EstimateSubject.Pumps
                or EstimateSubject.PressureBreaks;
}
