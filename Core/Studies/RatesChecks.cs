using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;

namespace WaterOpt.Core.Studies;

/// <summary>Holds a schedule's prices to the rules for a scheme's own.</summary>
internal static class RatesChecks
{
    private static readonly DiagnosticKind Empty = new(
        "rates-empty",
        Severity.Error,
        "The rates, or one of their tables, hold no prices."
    );
    private static readonly DiagnosticKind TooLong = new(
        "rates-too-long",
        Severity.Error,
        "A table of the rates has more than 1,000 rows."
    );

    public static IReadOnlyList<Diagnostic> Validate(Rates rates, SchemeLocator? locator)
    {
        if (rates == new Rates { FormatVersion = rates.FormatVersion, Name = rates.Name })
        {
            return
            [
                Empty.At(
                    "",
                    "The file gives no pipe prices, tank costs, pump cost or tariff. "
                        + "Fill it in, or remove it to use each scheme's own prices."
                ),
            ];
        }

        var findings = new ValidationFindings(PlaceWords.Of, locator);
        var (general, tanks, pumps) = (
            new SchemePlace(SchemePart.General),
            new SchemePlace(SchemePart.Tanks),
            new SchemePlace(SchemePart.Pumps)
        );
        CheckLength(rates.Catalogue?.Count, "pipe prices", general with { Field = nameof(Scheme.Catalogue) }, findings);
        CheckLength(rates.TankCosts?.Count, "tank costs", tanks with { Field = nameof(TankSettings.Costs) }, findings);
        CheckLength(
            rates.TankModels?.Count,
            "standard tanks",
            tanks with
            {
                Field = nameof(TankSettings.Models),
            },
            findings
        );
        CheckLength(
            rates.PressureBreaks?.Count,
            "pressure breaks",
            general with
            {
                Field = nameof(Scheme.PressureBreaks),
            },
            findings
        );
        PriceChecks.CheckCatalogue(rates.Catalogue ?? [], defaultRoughness: null, findings);
        PriceChecks.CheckTankCosts(rates.TankCosts ?? [], findings);
        PriceChecks.CheckTankModels(rates.TankModels ?? [], findings);
        PriceChecks.CheckBreaks(rates.PressureBreaks ?? [], findings);
        EstimateChecks.CheckItems(rates.EstimateItems ?? [], findings);
        NumberChecks.CheckValue(rates.TankHeightCostRsPerM, Quantities.TankHeightCost, tanks, findings);
        NumberChecks.CheckValue(rates.PumpCapitalCostRsPerKw, Quantities.PumpCapitalCost, pumps, findings);
        NumberChecks.CheckValue(rates.PumpStationCostRs, Quantities.StationCost, pumps, findings);
        NumberChecks.CheckValue(rates.TariffRsPerKwh, Quantities.Tariff, pumps, findings);
        PriceSlipChecks.CheckHeightCost(rates.TankHeightCostRsPerM, findings);
        PriceSlipChecks.CheckPumps(
            rates.PumpCapitalCostRsPerKw,
            rates.PumpStationCostRs,
            rates.TariffRsPerKwh,
            findings
        );
        return findings.ToList();
    }

    private static void CheckLength(int? rows, string table, SchemePlace place, ValidationFindings findings)
    {
        if (rows == 0)
        {
            findings.Add(
                Empty,
                place,
                $"The table of {table} has no rows. Fill it in, or remove it to keep each scheme's own."
            );
        }
        else if (rows > SizeChecks.MaxPriceRows)
        {
            findings.Add(
                TooLong,
                place,
                $"The table of {table} has {rows} rows, and the limit is {SizeChecks.MaxPriceRows}. "
                    + $"Keep those that the schemes use."
            );
        }
    }
}
