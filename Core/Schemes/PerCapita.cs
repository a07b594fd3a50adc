using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record PerCapita
{
    internal const double SecondsPerDay = 86_400;

    [Description("Litres that one person needs each day.")]
    public double LitresPerDay { get; init; } = 55;

    [Description("Added to a population's need for leaks and other losses, in percent: 15 multiplies it by 1.15.")]
    public double LossAllowancePercent { get; init; }

    [Description(
        "The approved ceiling on capital cost, in rupees per person. "
            + "It is reported against, and does not change the design."
    )]
    public double? MaxCapitalCostRs { get; init; }

    public double DemandLps(double population) =>
        population * LitresPerDay * (1 + (LossAllowancePercent / 100)) / SecondsPerDay;
}
