using System.ComponentModel;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

[Description("A schedule of rates. A table or price that it leaves out altogether stays as each scheme has it.")]
public sealed record Rates
{
    [Description("The version of this file format.")]
    public int FormatVersion { get; init; } = 1;

    [Description("The schedule's name, for reports.")]
    public string? Name { get; init; }

    [Description(
        "Pipes with ratings replace each scheme's catalogue. Others price its sizes by name, "
            + "or by diameter and any roughness that they give; a size that has no row is not used."
    )]
    public IReadOnlyList<PipeSize>? Catalogue { get; init; }

    [Description("Tank prices by capacity. They replace the scheme's whole table.")]
    public IReadOnlyList<TankCostRow>? TankCosts { get; init; }

    [Description("Standard tanks. They replace the scheme's own, or its table of tank prices.")]
    public IReadOnlyList<TankModel>? TankModels { get; init; }

    [Description("Kinds of break-pressure tank or reducing valve. They replace the scheme's own.")]
    public IReadOnlyList<PressureBreak>? PressureBreaks { get; init; }

    [Description("Items for the estimate. They replace the scheme's of the same name, and follow its others.")]
    public IReadOnlyList<EstimateItem>? EstimateItems { get; init; }

    [Description("Rupees for each pump's station, whatever its power.")]
    public double? PumpStationCostRs { get; init; }

    [Description("Rupees for each metre of a tank's height.")]
    public double? TankHeightCostRsPerM { get; init; }

    [Description("Rupees to install each kW of pump.")]
    public double? PumpCapitalCostRsPerKw { get; init; }

    [Description("Rupees for each kWh.")]
    public double? TariffRsPerKwh { get; init; }

    /// <param name="locator">Is asked for each price by the place that it has in a scheme.</param>
    public IReadOnlyList<Diagnostic> Validate(SchemeLocator? locator = null) => RatesChecks.Validate(this, locator);

    /// <summary>Whether its pipes have ratings, and so replace a scheme's catalogue.</summary>
    public bool HasClasses() => Catalogue?.Any(size => size.RatingM is not null) == true;

    /// <summary>Gives a scheme the prices that it cannot be validated without, and no others.</summary>
    /// <param name="scheme">As its file has it: a price list may be empty, and a price NaN.</param>
    public Scheme FillGaps(Scheme scheme) => RatesApplication.FillGaps(this, scheme);

    /// <param name="scheme">A valid one.</param>
    public ChangedScheme Apply(Scheme scheme) => RatesApplication.Apply(this, scheme);
}
