using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The price lists, whether a scheme's own or a schedule of rates'.</summary>
internal static class PriceChecks
{
    private static readonly DiagnosticKind TwoPrices = new(
        "duplicate-size",
        Severity.Error,
        "One diameter and roughness has two prices."
    );
    private static readonly DiagnosticKind FreeSize = new(
        "size-costs-nothing",
        Severity.Warning,
        "A pipe size is priced at 0."
    );
    private static readonly DiagnosticKind OutOfOrder = new(
        "price-out-of-order",
        Severity.Warning,
        "A pipe size costs less than a smaller one of the same roughness."
    );

    /// <param name="defaultRoughness">Null for rates, where a size without a roughness stands for any.</param>
    public static void CheckCatalogue(
        IReadOnlyList<PipeSize> sizes,
        double? defaultRoughness,
        ValidationFindings findings
    )
    {
        NumberChecks.CheckEach(sizes, Quantities.OfPipeSize, SchemePart.PipeSize, findings);
        UnitSlipChecks.CheckCatalogue(sizes, findings);
        var usable = sizes
            .Index()
            .Where(size =>
                double.IsFinite(size.Item.CostRsPerM) && size.Item.CostRsPerM >= 0 && size.Item.DiameterMm > 0
            );
        foreach (var material in usable.GroupBy(size => size.Item.Roughness ?? defaultRoughness))
        {
            PipeSize? previous = null;
            foreach (var (index, size) in material.OrderBy(size => size.Item.DiameterMm))
            {
                CheckPrice(size, previous, new(SchemePart.PipeSize, index, nameof(PipeSize.CostRsPerM)), findings);
                previous = size;
            }
        }
    }

    public static void CheckTankCosts(IReadOnlyList<TankCostRow> rows, ValidationFindings findings)
    {
        NumberChecks.CheckEach(rows, Quantities.OfTankCostRow, SchemePart.TankCostRow, findings);
        UnitSlipChecks.CheckTankCosts(rows, findings);
        foreach (var (index, row) in rows.Index())
        {
            var place = new SchemePlace(SchemePart.TankCostRow, index, nameof(TankCostRow.MinCapacityL));
            SettingChecks.CheckOrder(
                row.MinCapacityL,
                row.MaxCapacityL,
                $"capacity of {findings.Words(place)}",
                "L",
                place,
                findings
            );
        }
    }

    private static void CheckPrice(PipeSize size, PipeSize? previous, SchemePlace place, ValidationFindings findings)
    {
        if (previous?.DiameterMm == size.DiameterMm && previous.CostRsPerM != size.CostRsPerM)
        {
            findings.Add(
                TwoPrices,
                place,
                $"The {size.DiameterMm} mm pipe is listed at both Rs {previous.CostRsPerM} and Rs {size.CostRsPerM} a "
                    + $"metre. "
                    + $"Keep one price or, if they are different materials, give each its own roughness."
            );
        }
        else if (size.CostRsPerM == 0)
        {
            findings.Add(
                FreeSize,
                place,
                $"The {size.DiameterMm} mm pipe is priced at 0, so the design will use it as if it were free. "
                    + $"Give its price, or remove it."
            );
        }
        else if (size.CostRsPerM < previous?.CostRsPerM)
        {
            findings.Add(
                OutOfOrder,
                place,
                $"The {size.DiameterMm} mm pipe, at Rs {size.CostRsPerM} a metre, is cheaper than the "
                    + $"{previous.DiameterMm} mm one at Rs {previous.CostRsPerM}. Check both prices."
            );
        }
    }
}
