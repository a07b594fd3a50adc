using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Prices and price lists that are possible, but far more likely to be in the wrong unit.</summary>
internal static class PriceSlipChecks
{
    // Nothing that is built costs less; a price in lakh or thousands nearly always does.
    private const double LeastBuildingRs = 1000;
    private const double LeastRateRs = 100;
    private const double MostCubicMetres = 5000;

    private static readonly DiagnosticKind Price = new(
        "price-unit",
        Severity.Warning,
        "A price looks like lakh or thousands, not rupees."
    );
    private static readonly DiagnosticKind Capacity = new(
        "capacity-unit",
        Severity.Warning,
        "The tank capacities look like cubic metres, not litres."
    );
    private static readonly DiagnosticKind Tariff = new(
        "tariff-unit",
        Severity.Warning,
        "The tariff looks like paise, not rupees."
    );

    public static void CheckPipes(IReadOnlyList<PipeSize> sizes, ValidationFindings findings)
    {
        if (sizes.Count == 0)
        {
            return;
        }

        var (index, dearest) = sizes
            .Numbered()
            .Aggregate((best, size) => size.Item.CostRsPerM > best.Item.CostRsPerM ? size : best);
        var place = new SchemePlace(SchemePart.PipeSize, index, nameof(PipeSize.CostRsPerM));

        // No pipe sells for a tenth of a rupee for each millimetre of its bore. Lakh per km come to far less.
        CheckAtLeast(dearest.CostRsPerM, dearest.DiameterMm / 10, "A metre of the dearest pipe", place, findings);
    }

    public static void CheckTankCosts(IReadOnlyList<TankCostRow> rows, ValidationFindings findings)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var largestL = rows.Largest(row => row.MaxCapacityL);
        if (largestL is > 0 and <= MostCubicMetres)
        {
            findings.Add(
                Capacity,
                new(SchemePart.TankCostRow, rows.Count - 1, nameof(TankCostRow.MaxCapacityL)),
                $"The largest tank that the table prices holds only {largestL} litres. If the table is in cubic "
                    + $"metres, multiply its capacities by 1,000 and divide its unit costs by 1,000."
            );
        }

        foreach (
            var (index, row) in rows.Numbered().Where(row => row.Item.BaseCostRs is > 0 and < LeastBuildingRs).Take(1)
        )
        {
            var place = new SchemePlace(SchemePart.TankCostRow, index, nameof(TankCostRow.BaseCostRs));
            CheckBuilding(row.BaseCostRs, $"A tank of {Wording.Number(row.MinCapacityL)} litres", place, findings);
        }

        foreach (var (index, row) in rows.Numbered().Where(row => row.Item.UnitCostRsPerL is > 0 and < 0.05).Take(1))
        {
            var place = new SchemePlace(SchemePart.TankCostRow, index, nameof(TankCostRow.UnitCostRsPerL));
            CheckAtLeast(row.UnitCostRsPerL, 1, "A litre of tank", place, findings);
        }
    }

    public static void CheckTankModels(IReadOnlyList<TankModel> models, ValidationFindings findings)
    {
        var largestL = models.Largest(model => model.CapacityL);
        if (largestL is > 0 and < MostCubicMetres)
        {
            findings.Add(
                Capacity,
                new(SchemePart.TankModel, 0, nameof(TankModel.CapacityL)),
                $"The largest standard tank holds only {largestL} litres. "
                    + $"If the capacities are in cubic metres, multiply them by 1,000."
            );
        }

        foreach (
            var (index, model) in models
                .Numbered()
                .Where(model => model.Item.CostRs is > 0 and < LeastBuildingRs)
                .Take(1)
        )
        {
            var place = new SchemePlace(SchemePart.TankModel, index, nameof(TankModel.CostRs));
            CheckBuilding(model.CostRs, $"A tank of {Wording.Number(model.CapacityL)} litres", place, findings);
        }
    }

    public static void CheckHeightCost(double? costRsPerM, ValidationFindings findings) =>
        CheckAtLeast(
            costRsPerM,
            1,
            "A metre of a tank's height",
            new(SchemePart.Tanks, Field: nameof(TankSettings.HeightCostRsPerM)),
            findings
        );

    public static void CheckPumps(
        double? costRsPerKw,
        double? stationRs,
        double? tariffRsPerKwh,
        ValidationFindings findings
    )
    {
        var pumps = new SchemePlace(SchemePart.Pumps);
        CheckAtLeast(
            costRsPerKw,
            LeastRateRs,
            "A kW of pump",
            pumps with
            {
                Field = nameof(PumpSettings.CapitalCostRsPerKw),
            },
            findings
        );
        CheckBuilding(
            stationRs,
            "A pumping station",
            pumps with
            {
                Field = nameof(PumpSettings.StationCostRs),
            },
            findings
        );
        if (tariffRsPerKwh is >= 100 and <= 10_000)
        {
            findings.Add(
                Tariff,
                pumps with
                {
                    Field = nameof(PumpSettings.TariffRsPerKwh),
                },
                $"The tariff is taken as Rs {tariffRsPerKwh} for each kWh. If that is paise, divide it by 100."
            );
        }
    }

    public static void CheckCeiling(double? ceilingRs, ValidationFindings findings) =>
        CheckAtLeast(
            ceilingRs,
            LeastRateRs,
            "The most for one person",
            new(SchemePart.PerCapita, Field: nameof(PerCapita.MaxCapitalCostRs)),
            findings
        );

    public static void CheckBuilding(double? costRs, string what, SchemePlace place, ValidationFindings findings) =>
        CheckAtLeast(costRs, LeastBuildingRs, what, place, findings);

    private static void CheckAtLeast(
        double? givenRs,
        double leastRs,
        string what,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        if (givenRs is { } costRs && costRs > 0 && costRs < leastRs)
        {
            findings.Add(
                Price,
                place,
                $"{what} is put at only Rs {Wording.Number(costRs)}. "
                    + $"Prices are in rupees: multiply lakh by 1,00,000, and thousands by 1,000."
            );
        }
    }
}
