using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record Limits
{
    [Description("Least pressure, in metres, at any node that gives none of its own.")]
    public required double MinPressureM { get; init; }

    [Description("Sizes that lose less head than this, in metres per km, are ruled out. 0 rules out none.")]
    public double MinHeadlossMPerKm { get; init; }

    [Description("Sizes that lose more head than this, in metres per km, are ruled out. Leave out for no limit.")]
    public double? MaxHeadlossMPerKm { get; init; }

    [Description(
        "Sizes in which water moves faster than this, in metres per second, are ruled out. Leave out for no limit."
    )]
    public double? MaxSpeedMPerS { get; init; }

    [Description(
        "Pipes whose working or static pressure exceeds this, in metres, are reported. It does not change the design."
    )]
    public double? MaxPipePressureM { get; init; }

    [Description("Least pressure, in metres, in a pipe at every point of its ground profile.")]
    public double MinPipePressureM { get; init; }
}
