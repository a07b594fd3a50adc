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
        var findings = new ValidationFindings(PlaceWords.Of, locator);
        if (
            rates is
            {
                Catalogue: null,
                TankCosts: null,
                TankHeightCostRsPerM: null,
                PumpCapitalCostRsPerKw: null,
                TariffRsPerKwh: null
            }
        )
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

        CheckLength(
            rates.Catalogue?.Count,
            "pipe prices",
            new(SchemePart.General, Field: nameof(Scheme.Catalogue)),
            findings
        );
        CheckLength(
            rates.TankCosts?.Count,
            "tank costs",
            new(SchemePart.Tanks, Field: nameof(TankSettings.Costs)),
            findings
        );
        PriceChecks.CheckCatalogue(rates.Catalogue ?? [], defaultRoughness: null, findings);
        PriceChecks.CheckTankCosts(rates.TankCosts ?? [], findings);
        NumberChecks.CheckValue(rates.TankHeightCostRsPerM, Quantities.TankHeightCost, new(SchemePart.Tanks), findings);
        NumberChecks.CheckValue(
            rates.PumpCapitalCostRsPerKw,
            Quantities.PumpCapitalCost,
            new(SchemePart.Pumps),
            findings
        );
        NumberChecks.CheckValue(rates.TariffRsPerKwh, Quantities.Tariff, new(SchemePart.Pumps), findings);
        UnitSlipChecks.CheckTariff(rates.TariffRsPerKwh, findings);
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
