using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What the design was asked to meet, and the prices that it was given.</summary>
internal static class InputTables
{
    public static Table Settings(Scheme scheme, DesignResult result) =>
        Table.OfFacts(
            "Inputs",
            "Setting",
            [.. General(scheme, result), .. Pipework(scheme), .. Tanks(scheme.TanksInUse()), .. Pumps(scheme)]
        );

    public static Table NormsChanges(DesignResult result) =>
        Table.Of("Norms", result.NormsChanges).Prose("What the norms changed", change => change).Build();

    public static Table[] Rates(Scheme scheme)
    {
        var tanks = scheme.TanksInUse();
        return
        [
            PipeRates(scheme),
            TankRates(tanks is { Models.Count: 0 } ? tanks.Costs : []),
            BreakRates(scheme.PressureBreaks),
        ];
    }

    /// <summary>
    /// Prices by capacity and height, as a schedule of rates prints them, unless the heights are too many.
    /// </summary>
    public static Table StandardTanks(Scheme scheme)
    {
        const int mostColumns = 8;
        var models = scheme.TanksInUse()?.Models ?? [];
        var heightsM = models.Select(model => model.HeightM).Distinct().Order().ToList();
        if (heightsM.Count > mostColumns)
        {
            return Table
                .Of("Standard tanks", models)
                .Number("Capacity", "L", Whole, model => model.CapacityL)
                .Number("Height", "m", AsGiven, model => model.HeightM)
                .Rupees("Cost", model => model.CostRs)
                .Build();
        }

        var table = Table
            .Of("Standard tanks", models.OrderBy(model => model.CapacityL).GroupBy(model => model.CapacityL))
            .Number("Capacity", "L", Whole, alike => alike.Key);
        foreach (var heightM in heightsM)
        {
            table.Rupees($"{Figures.Plain(heightM)} m high", alike =>
                alike.Where(model => model.HeightM == heightM).Min(model => (double?)model.CostRs)
            );
        }

        return table.Build();
    }

    private static Table PipeRates(Scheme scheme)
    {
        var hasNames = scheme.Catalogue.Any(size => !string.IsNullOrWhiteSpace(size.Name));
        IEnumerable<PipeSize> sizes = hasNames ? scheme.Catalogue : scheme.Catalogue.OrderBy(size => size.DiameterMm);
        return Table
            .Of("Pipe rates", sizes)
            .Prose("Size", size => size.Name)
            .OnlyIf(hasNames)
            .Number(hasNames ? "Bore" : "Diameter", "mm", AsGiven, size => size.DiameterMm)
            .Number("Roughness", "C", AsGiven, size => size.Roughness ?? scheme.DefaultRoughness)
            .Number("Rating", "m", OneDecimal, size => size.RatingM)
            .OnlyIf(scheme.Catalogue.Any(size => size.RatingM is not null))
            .Number("Wave speed", "m/s", Whole, size => size.WaveSpeedMPerS)
            .WorkbookOnly()
            .OnlyIf(scheme.Catalogue.Any(size => size.WaveSpeedMPerS > 0))
            .Number("Rate", "₹/m", TwoDecimals, size => size.CostRsPerM)
            .Build();
    }

    private static Table TankRates(IEnumerable<TankCostRow> rows) =>
        Table
            .Of("Tank rates", rows)
            .Number("From", "L", Whole, row => row.MinCapacityL)
            .Number("To", "L", Whole, row => row.MaxCapacityL)
            .Rupees("Base cost", row => row.BaseCostRs)
            .Number("Each litre more", "₹", TwoDecimals, row => row.UnitCostRsPerL)
            .Build();

    private static Table BreakRates(IEnumerable<PressureBreak> kinds) =>
        Table
            .Of("Pressure break rates", kinds)
            .Prose("Kind", kind => kind.Name)
            .Number("Outlet pressure", "m", AsGiven, kind => kind.OutletPressureM)
            .Rupees("Cost", kind => kind.CostRs)
            .Build();

    private static Fact[] General(Scheme scheme, DesignResult result)
    {
        var (limits, source) = (scheme.Limits, scheme.Source);
        var perCapita =
            scheme.PerCapita.MaxCapitalCostRs is not null
            || scheme.Nodes.Any(node => scheme.PopulationOf(node) is not null)
                ? scheme.PerCapita
                : null;
        return
        [
            new(
                "Prices from",
                result.Rates ?? (result.Norms is null ? "the scheme's own file" : "the scheme and its norms")
            ),
            new("Norms from", result.Norms),
            new("Source node", source.Id),
            new("Source name", source.Name?.Trim()),
            new("Source ground level", source.ElevationM, "m"),
            new("Source head", source.HeadM, "m"),
            .. scheme.OtherSources.Select(other => new Fact($"Head of source {other.Id}", other.HeadM, "m")),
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

    private static Fact[] Pipework(Scheme scheme)
    {
        var (pipework, isRated) = (scheme.Pipework, scheme.IsRated());
        var isCut = isRated || scheme.PressureBreaks.Count > 0;
        var hasProfiles = scheme.Links.Any(link => link.Profile is { Count: > 0 });
        return
        [
            new("Minor losses", Only(scheme.MinorLossPercent > 0, scheme.MinorLossPercent), "%"),
            new("Minimum pressure along a pipe", Only(isCut || hasProfiles, scheme.Limits.MinPipePressureM), "m"),
            new("Greatest fall within one class", Only(isCut, pipework.ClassStepM), "m"),
            new("Allowance for surge", Only(isRated, pipework.SurgeAllowancePercent), "%"),
            new("Sizes on a pipe", Only(pipework.OneSizePerLink, "one only")),
            new("Routes", Only(scheme.Links.Any(scheme.IsOptional), "chosen by WaterOpt")),
        ];
    }

    private static Fact[] Tanks(TankSettings? tanks)
    {
        if (tanks is null)
        {
            return [new("Tanks", "not used")];
        }

        var placement = tanks.Placement switch
        {
            TankPlacement.NextToSource => "next to the source",
            TankPlacement.EveryVillage => "at every village",
            _ => "allowed",
        };
        var isAnySize = tanks.Models.Count == 0;
        return
        [
            new("Tanks", placement),
            new("Supply from tanks", tanks.SecondarySupplyHours, "h/day"),
            new("Tank capacity factor", tanks.CapacityFactor, "days"),
            new("Minimum tank height", Only(isAnySize, tanks.MinHeightM), "m"),
            new("Maximum tank height", Only(isAnySize, tanks.MaxHeightM), "m"),
            new("Cost of tank height", Only(isAnySize, tanks.HeightCostRsPerM), "₹/m"),
            new("Depth of water in a tank", Only(tanks.WaterDepthM > 0, tanks.WaterDepthM), "m"),
            new(
                "Pressure at a tank's inlet",
                tanks.InletPressureM is { } inletM ? (Cell)inletM : "the node's minimum",
                "m"
            ),
            new("A tank gives its own village pressure", Only(tanks.ServeOwnVillage, "yes")),
            new("Tanks at nodes without demand", tanks.AllowAtZeroDemandNodes ? "allowed" : "not allowed"),
            new("Nodes that must have a tank", string.Join(", ", tanks.RequiredAt)),
            new("Nodes that must not have a tank", string.Join(", ", tanks.ForbiddenAt)),
        ];
    }

    private static Fact[] Pumps(Scheme scheme)
    {
        if (scheme.PumpsInUse() is not { } pumps)
        {
            return [new("Pumps", "not used")];
        }

        var decided = pumps.Fixed.Select(pump => $"{Figures.Plain(pump.PowerKw)} kW on pipe {pump.Link}");
        return
        [
            new("Pumps", pumps.AllowOnSecondary ? "allowed" : "on primary pipes"),
            new("Smallest pump", scheme.SmallestPumpKw(), "kW"),
            new("Largest pump", pumps.MaxPowerKw, "kW"),
            new("Pump efficiency", pumps.EfficiencyPercent, "%"),
            new("Pump capital cost", pumps.CapitalCostRsPerKw, "₹/kW"),
            new("Standby pumps", Only(pumps.StandbyPercent > 0, pumps.StandbyPercent), "%"),
            new("Cost of a pumping station", Only(pumps.StationCostRs > 0, pumps.StationCostRs), "₹"),
            new("Energy tariff", pumps.TariffRsPerKwh, "₹/kWh"),
            new("Design lifetime", pumps.LifetimeYears, "years"),
            new("Discount rate", pumps.DiscountRatePercent, "%"),
            new("Inflation rate", pumps.InflationRatePercent, "%"),
            new("Pipes that must not have a pump", string.Join(", ", pumps.ForbiddenOn)),
            new("Pumps fixed beforehand", string.Join(", ", decided)),
        ];
    }

    /// <summary>An empty value leaves its setting out.</summary>
    private static Cell Only(bool applies, Cell value) => applies ? value : default;

    private static Cell Limit(double? limit) => limit is null ? "no limit" : (Cell)limit;
}
