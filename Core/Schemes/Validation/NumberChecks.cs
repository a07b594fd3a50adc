using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Holds each number to its range in <see cref="Quantities"/>.</summary>
internal static class NumberChecks
{
    private static readonly DiagnosticKind NotFinite = new(
        "number-not-finite",
        Severity.Error,
        "A number is infinite, or is not a number at all."
    );
    private static readonly DiagnosticKind OutOfRange = new(
        "number-out-of-range",
        Severity.Error,
        "A number makes no sense for what it measures."
    );

    private static readonly SchemePart[] SettingParts =
    [
        SchemePart.General,
        SchemePart.Survey,
        SchemePart.Forecast,
        SchemePart.Sanction,
        SchemePart.Estimate,
        SchemePart.Limits,
        SchemePart.Pipework,
        SchemePart.PerCapita,
        SchemePart.Source,
        SchemePart.Tanks,
        SchemePart.Pumps,
    ];

    /// <summary>Everything but the price lists.</summary>
    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        Check(scheme, Quantities.General, new(SchemePart.General), findings);
        Check(scheme.Limits, Quantities.OfLimits, new(SchemePart.Limits), findings);
        Check(scheme.PerCapita, Quantities.OfPerCapita, new(SchemePart.PerCapita), findings);
        Check(scheme.Source, Quantities.OfSource, new(SchemePart.Source), findings);
        Check(scheme.Pipework, Quantities.OfPipework, new(SchemePart.Pipework), findings);
        Check(scheme.Survey ?? SurveySettings.Default, Quantities.OfSurvey, new(SchemePart.Survey), findings);
        CheckEach(scheme.OtherSources, Quantities.OfSource, SchemePart.OtherSource, findings);
        CheckEach(scheme.Nodes, Quantities.OfNode, SchemePart.Node, findings);
        CheckEach(scheme.Links, Quantities.OfLink, SchemePart.Link, findings);
        PositionChecks.Check(scheme, findings);
        CheckEach(scheme.Valves, Quantities.OfValve, SchemePart.Valve, findings);
        if (scheme.TanksInUse() is { } tanks)
        {
            Check(tanks, Quantities.OfTanks, new(SchemePart.Tanks), findings);
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            Check(pumps, Quantities.OfPumps, new(SchemePart.Pumps), findings);
            CheckEach(pumps.Fixed, Quantities.OfFixedPump, SchemePart.FixedPump, findings);
            CheckDiscounting(pumps, findings);
        }
    }

    public static void CheckEach<T>(
        IReadOnlyList<T> items,
        Quantity<T>[] quantities,
        SchemePart part,
        ValidationFindings findings
    )
    {
        for (var index = 0; index < items.Count; index++)
        {
            Check(items[index], quantities, new(part, index), findings);
        }
    }

    public static void CheckValue(double? given, Quantity quantity, SchemePlace item, ValidationFindings findings)
    {
        if (given is { } value && !quantity.Allows(value))
        {
            Report(value, quantity, item, findings);
        }
    }

    /// <returns>Whether all its numbers are in range.</returns>
    public static bool Check<T>(T item, Quantity<T>[] quantities, SchemePlace place, ValidationFindings findings)
    {
        var isSound = true;
        foreach (var quantity in quantities)
        {
            if (quantity.ValueOf(item) is { } value && !quantity.Allows(value))
            {
                Report(value, quantity, place, findings);
                isSound = false;
            }
        }

        return isSound;
    }

    // Each rate may be in range while their compounding is not.
    private static void CheckDiscounting(PumpSettings pumps, ValidationFindings findings)
    {
        const double mostYearlyBills = 100_000;
        if (Quantities.OfPumps.Allow(pumps) && pumps.DiscountFactor() > mostYearlyBills)
        {
            findings.Add(
                OutOfRange,
                new(SchemePart.Pumps, Field: nameof(PumpSettings.InflationRatePercent)),
                $"Inflation of {pumps.InflationRatePercent}% against a discount rate of {pumps.DiscountRatePercent}% "
                    + $"makes {pumps.LifetimeYears} years of energy "
                    + $"cost over {mostYearlyBills} times the first year's bill. Correct the two rates or the lifetime."
            );
        }
    }

    public static void ReportOutOfRange(SchemePlace place, string message, ValidationFindings findings) =>
        findings.Add(OutOfRange, place, message);

    private static void Report(double value, Quantity quantity, SchemePlace item, ValidationFindings findings)
    {
        var place = item with { Field = item.Field ?? quantity.Field };
        var kind = double.IsFinite(value) ? OutOfRange : NotFinite;
        findings.Add(kind, place, () => $"{Subject(quantity, item, findings)} {Complaint(value, quantity)}");
    }

    private static string Subject(Quantity quantity, SchemePlace item, ValidationFindings findings)
    {
        var isSetting = item.Field is null && SettingParts.Contains(item.Part);
        return isSetting ? $"The {quantity.Label}" : $"The {quantity.Label} of {findings.Words(item)}";
    }

    private static string Complaint(double value, Quantity quantity)
    {
        if (!double.IsFinite(value))
        {
            return $"is {(double.IsNaN(value) ? "not a number" : "infinite")}. Give an ordinary number.";
        }

        return $"is {quantity.Show(value)}, and {RuleBroken(value, quantity)}. {quantity.Advice ?? "Correct it."}";
    }

    private static string RuleBroken(double value, Quantity quantity)
    {
        if (value > quantity.Max)
        {
            return $"must be at most {quantity.Show(quantity.Max)}";
        }

        if (value < 0 && (quantity.Min == 0 || quantity.OrZero))
        {
            return "must not be negative";
        }

        return $"must be {(quantity.OrZero ? "0, or " : "")}at least {quantity.Show(quantity.Min)}";
    }
}
