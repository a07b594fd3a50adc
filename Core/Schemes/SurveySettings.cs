using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record SurveySettings
{
    public static SurveySettings Default { get; } = new();

    [Description("Points and lines of a map that come within this many metres of each other are joined.")]
    public double JoinDistanceM { get; init; } = 20;

    [Description("How far, in metres, a thinned profile may lie above or below the ground that it was taken from.")]
    public double ProfileToleranceM { get; init; } = 1;
}
