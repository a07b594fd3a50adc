using WaterOpt.Core.Schemes;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What the design was asked to meet, and the prices that it was given.</summary>
internal static class InputTables
{
    /// <param name="rates">The rates file that priced the scheme, if one did.</param>
    public static Table Settings(Scheme scheme, string? rates) =>
        Table.OfFacts(
            "Inputs",
            "Setting",
            [.. General(scheme, rates), .. Tanks(scheme.TanksInUse()), .. Pumps(scheme.PumpsInUse())]
        );

    public static Table PipeRates(Scheme scheme) =>
        Table
            .Of("Pipe rates", scheme.Catalogue.OrderBy(size => size.DiameterMm))
            .Number("Diameter", "mm", AsGiven, size => size.DiameterMm)
            .Number("Roughness", "C", AsGiven, size => size.Roughness ?? scheme.DefaultRoughness)
            .Number("Rate", "₹/m", TwoDecimals, size => size.CostRsPerM)
            .Build();

    public static Table TankRates(Scheme scheme) =>
        Table
            .Of("Tank rates", scheme.TanksInUse()?.Costs ?? [])
            .Number("From", "L", Whole, row => row.MinCapacityL)
            .Number("To", "L", Whole, row => row.MaxCapacityL)
            .Rupees("Base cost", row => row.BaseCostRs)
            .Number("Each litre more", "₹", TwoDecimals, row => row.UnitCostRsPerL)
            .Build();

    private static Fact[] General(Scheme scheme, string? rates)
    {
        var (limits, source) = (scheme.Limits, scheme.Source);
        var perCapita =
            scheme.PerCapita.MaxCapitalCostRs is not null || scheme.Nodes.Any(node => node.Population is not null)
                ? scheme.PerCapita
                : null;
        return
        [
            new("Prices from", rates ?? "the scheme's own file"),
            new("Source node", source.Id),
            new("Source name", source.Name?.Trim()),
            new("Source ground level", source.ElevationM, "m"),
            new("Source head", source.HeadM, "m"),
            new("Supply from the source", scheme.SupplyHours, "h/day"),
            new("Demand factor", scheme.DemandFactor),
            new("Supply per person", perCapita?.LitresPerDay, "L/day"),
            new("Allowance for losses", perCapita?.LossAllowancePercent, "%"),
            new("Ceiling on capital cost per person", perCapita?.MaxCapitalCostRs, "₹"),
            new("Minimum pressure", limits.MinPressureM, "m"),
            new("Default roughness", scheme.DefaultRoughness, "C"),
            new("Minimum headloss", limits.MinHeadlossMPerKm, "m/km"),
            new("Maximum headloss", Limit(limits.MaxHeadlossMPerKm), "m/km"),
            new("Maximum speed", Limit(limits.MaxSpeedMPerS), "m/s"),
            new("Maximum pipe pressure", Limit(limits.MaxPipePressureM), "m"),
        ];
    }

    private static Fact[] Tanks(TankSettings? tanks) =>
        tanks is null
            ? [new("Tanks", "not used")]
            :
            [
                new(
                    "Tanks",
                    tanks.Placement switch
                    {
                        TankPlacement.NextToSource => "next to the source",
                        TankPlacement.EveryVillage => "at every village",
                        _ => "allowed",
                    }
                ),
                new("Supply from tanks", tanks.SecondarySupplyHours, "h/day"),
                new("Tank capacity factor", tanks.CapacityFactor, "days"),
                new("Minimum tank height", tanks.MinHeightM, "m"),
                new("Maximum tank height", tanks.MaxHeightM, "m"),
                new("Cost of tank height", tanks.HeightCostRsPerM, "₹/m"),
                new("Tanks at nodes without demand", tanks.AllowAtZeroDemandNodes ? "allowed" : "not allowed"),
                new("Nodes that must have a tank", string.Join(", ", tanks.RequiredAt)),
                new("Nodes that must not have a tank", string.Join(", ", tanks.ForbiddenAt)),
            ];

    private static Fact[] Pumps(PumpSettings? pumps) =>
        pumps is null
            ? [new("Pumps", "not used")]
            :
            [
                new("Pumps", "allowed"),
                new("Smallest pump", pumps.MinPowerKw, "kW"),
                new("Largest pump", pumps.MaxPowerKw, "kW"),
                new("Pump efficiency", pumps.EfficiencyPercent, "%"),
                new("Pump capital cost", pumps.CapitalCostRsPerKw, "₹/kW"),
                new("Energy tariff", pumps.TariffRsPerKwh, "₹/kWh"),
                new("Design lifetime", pumps.LifetimeYears, "years"),
                new("Discount rate", pumps.DiscountRatePercent, "%"),
                new("Inflation rate", pumps.InflationRatePercent, "%"),
                new("Pipes that must not have a pump", string.Join(", ", pumps.ForbiddenOn)),
                new(
                    "Pumps fixed beforehand",
                    string.Join(
                        ", ",
                        pumps.Fixed.Select(pump => $"{Figures.Plain(pump.PowerKw)} kW on pipe {pump.Link}")
                    )
                ),
            ];

    private static Cell Limit(double? limit) => limit is null ? "no limit" : (Cell)limit;
}
