using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record PumpSettings
{
    /// <summary>
    /// Stands in for a smallest pump of 0 with sumps, where a pump of no power would be a free break.
    /// </summary>
    internal const double SmallestSumpPumpKw = 0.5;

    private const double DaysPerYear = 365;

    [Description("False keeps these settings in the file but designs without pumps, fixed ones included.")]
    public bool Enabled { get; init; } = true;

    [Description("The smallest pump that can be bought, in kW.")]
    public double MinPowerKw { get; init; }

    [Description("The largest pump that can be bought, in kW.")]
    public double MaxPowerKw { get; init; } = 10_000;

    [Description("Efficiency in percent: 70, not 0.7.")]
    public required double EfficiencyPercent { get; init; }

    [Description("Rupees to install each kW.")]
    public required double CapitalCostRsPerKw { get; init; }

    [Description("Standby plant, as the percentage by which it raises the cost of each kW installed.")]
    public double StandbyPercent { get; init; }

    [Description("Rupees for each pump's station, whatever its power.")]
    public double StationCostRs { get; init; }

    [Description("Whether a pump along the way lifts from a sump on the ground. By default, where pipes are rated.")]
    public bool? DrawFromSump { get; init; }

    [Description("Whether a pump may stand on a pipe that a tank feeds.")]
    public bool AllowOnSecondary { get; init; } = true;

    [Description("Rupees for each kWh.")]
    public required double TariffRsPerKwh { get; init; }

    [Description("Years of energy to pay for.")]
    public required int LifetimeYears { get; init; }

    [Description("Yearly discount rate in percent.")]
    public double DiscountRatePercent { get; init; }

    [Description("Yearly rise of the tariff in percent.")]
    public double InflationRatePercent { get; init; }

    [Description("Ids of links that must not have a pump.")]
    public IReadOnlyList<string> ForbiddenOn { get; init; } = [];

    [Description("Pumps whose power is already decided. They are costed like any other.")]
    public IReadOnlyList<FixedPump> Fixed { get; init; } = [];

    /// <summary>Today's value of the lifetime's energy bills, in first-year bills.</summary>
    public double DiscountFactor()
    {
        var ratio = (1 + (InflationRatePercent / 100)) / (1 + (DiscountRatePercent / 100));
        var factor = 0.0;
        for (var year = 0; year < LifetimeYears; year++)
        {
            factor = 1 + (ratio * factor);
        }

        return factor;
    }

    public double YearlyEnergyRsPerKw(double supplyHours) => DaysPerYear * supplyHours * TariffRsPerKwh;

    /// <summary>Capital, standby plant and discounted energy together. The station comes on top.</summary>
    public double LifetimeCostRsPerKw(double supplyHours) =>
        (CapitalCostRsPerKw * (1 + (StandbyPercent / 100))) + (YearlyEnergyRsPerKw(supplyHours) * DiscountFactor());
}

public sealed record FixedPump
{
    [Description("Id of the link that it sits on.")]
    public required string Link { get; init; }

    [Description("Its power in kW.")]
    public required double PowerKw { get; init; }
}
