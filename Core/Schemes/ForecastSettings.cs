using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record ForecastSettings
{
    internal const int UsualYearsAhead = 30;

    internal static readonly ForecastSettings Usual = new();

    [Description("The year to design for. Leave out for 30 years after each village's last count.")]
    public int? DesignYear { get; init; }

    [Description("incremental, arithmetic or geometric increase.")]
    public ForecastMethod Method { get; init; }

    [Description("Growth of more than this percentage in a decade, counted or forecast, gets a warning.")]
    public double MaxDecadeGrowthPercent { get; init; } = 50;
}

public enum ForecastMethod
{
    Incremental,
    Arithmetic,
    Geometric,
}

public sealed record CensusCount
{
    [Description("The year of the count.")]
    public required int Year { get; init; }

    [Description("People counted.")]
    public required double Population { get; init; }
}
