using System.ComponentModel;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

[Description("A schedule of rates. What it leaves out keeps each scheme's own price.")]
public sealed record Rates
{
    [Description("The version of this file format.")]
    public int FormatVersion { get; init; } = 1;

    [Description("The schedule's name, for reports.")]
    public string? Name { get; init; }

    [Description("Pipe prices by diameter.")]
    public IReadOnlyList<PipeSize>? Catalogue { get; init; }

    [Description("Tank prices by capacity. They replace the scheme's whole table.")]
    public IReadOnlyList<TankCostRow>? TankCosts { get; init; }

    [Description("Rupees for each metre of a tank's height.")]
    public double? TankHeightCostRsPerM { get; init; }

    [Description("Rupees to install each kW of pump.")]
    public double? PumpCapitalCostRsPerKw { get; init; }

    [Description("Rupees for each kWh.")]
    public double? TariffRsPerKwh { get; init; }
}
