using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

/// <summary>A kind of break that the optimiser may build, as often as it likes.</summary>
public sealed record PressureBreak
{
    [Description("Unique among the kinds of break.")]
    public required string Name { get; init; }

    [Description("Rupees for each one built.")]
    public required double CostRs { get; init; }

    [Description("Pressure, in metres, at its outlet: 0 for a break-pressure tank, more for a reducing valve.")]
    public double OutletPressureM { get; init; }
}
