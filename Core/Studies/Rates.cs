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
        "Pipe prices by diameter. A row without a roughness prices that diameter in any. "
            + "A scheme's size that has no row is not used."
    )]
    public IReadOnlyList<PipeSize>? Catalogue { get; init; }

    [Description("Tank prices by capacity. They replace the scheme's whole table.")]
    public IReadOnlyList<TankCostRow>? TankCosts { get; init; }

    [Description("Rupees for each metre of a tank's height.")]
    public double? TankHeightCostRsPerM { get; init; }

    [Description("Rupees to install each kW of pump.")]
    public double? PumpCapitalCostRsPerKw { get; init; }

    [Description("Rupees for each kWh.")]
    public double? TariffRsPerKwh { get; init; }

    /// <param name="locator">Is asked for each price by the place that it has in a scheme.</param>
    public IReadOnlyList<Diagnostic> Validate(SchemeLocator? locator = null) => RatesChecks.Validate(this, locator);

    /// <param name="scheme">A valid one.</param>
    public ChangedScheme Apply(Scheme scheme) => RatesApplication.Apply(this, scheme);
}
