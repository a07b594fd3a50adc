namespace WaterOpt.Core.Schemes;

/// <summary>The numbers behind the sanction papers, as <see cref="Quantities"/> has those behind the design.</summary>
internal static class SanctionQuantities
{
    public const double MostPeople = 1e9;

    private const double MaxSizeMm = 100_000;
    private const string CalendarYear = "Give the year in full, such as 2011.";

    public static readonly Quantity<SanctionSettings>[] OfSanction =
    [
        new(nameof(SanctionSettings.AssumedDepthM), norms => norms.AssumedDepthM, "assumed water depth", "m", 0.1, 100),
        new(
            nameof(SanctionSettings.OrificeCoefficient),
            norms => norms.OrificeCoefficient,
            "orifice coefficient",
            "",
            0.1,
            1
        ),
        new(nameof(SanctionSettings.MaxHeadPerPlateM), norms => norms.MaxHeadPerPlateM, "head per plate", "m", 1, 1e4),
        new(nameof(SanctionSettings.MinOrificeMm), norms => norms.MinOrificeMm, "smallest orifice", "mm", 0, 1000),
        new(
            nameof(SanctionSettings.AirValveSpacingM),
            norms => norms.AirValveSpacingM,
            "spacing of air valves",
            "m",
            100,
            1e9
        ),
        new(nameof(SanctionSettings.MinSummitM), norms => norms.MinSummitM, "least summit", "m", 0.001, 1e4),
        new(nameof(SanctionSettings.MinSpeedMPerS), norms => norms.MinSpeedMPerS, "least speed", "m/s", 0, 10),
        new(
            nameof(SanctionSettings.MotorMarginPercent),
            norms => norms.MotorMarginPercent,
            "motor margin",
            "%",
            0,
            200
        ),
        new(nameof(SanctionSettings.SumpHours), norms => norms.SumpHours, "storage of a sump", "h", 0.01, 240),
        new(
            nameof(SanctionSettings.AssumedWaveSpeedMPerS),
            norms => norms.AssumedWaveSpeedMPerS,
            "assumed wave speed",
            "m/s",
            10,
            2000
        ),
    ];

    public static readonly Quantity<double> MotorSize = new(
        nameof(SanctionSettings.MotorSizesKw),
        sizeKw => sizeKw,
        "motor size",
        "kW",
        0.01,
        1e6
    );

    public static readonly Quantity<Shift>[] OfShift =
    [
        new(nameof(Shift.StartHour), shift => shift.StartHour, "start", "h", 0, 24)
        {
            Advice = "Give the hour of the day: 18.5 is 18:30.",
        },
        new(nameof(Shift.Hours), shift => shift.Hours, "length", "h", 0.01, 24),
    ];

    public static readonly Quantity<ValveSizes>[] OfValveSizes =
    [
        new(nameof(ValveSizes.UpToPipeMm), row => row.UpToPipeMm, "pipe size", "mm", 1, MaxSizeMm),
        new(nameof(ValveSizes.AirValveMm), row => row.AirValveMm, "air valve", "mm", 1, MaxSizeMm),
        new(nameof(ValveSizes.ScourValveMm), row => row.ScourValveMm, "scour valve", "mm", 1, MaxSizeMm),
    ];

    public static readonly Quantity<ForecastSettings>[] OfForecast =
    [
        new(nameof(ForecastSettings.DesignYear), forecast => forecast.DesignYear, "design year", "", 1800, 2300)
        {
            Advice = CalendarYear,
        },
        new(
            nameof(ForecastSettings.MaxDecadeGrowthPercent),
            forecast => forecast.MaxDecadeGrowthPercent,
            "greatest likely growth in a decade",
            "%",
            0,
            1e6
        ),
    ];

    public static readonly Quantity<CensusCount>[] OfCensusCount =
    [
        new(nameof(CensusCount.Year), count => count.Year, "census year", "", 1800, 2300) { Advice = CalendarYear },
        new(nameof(CensusCount.Population), count => count.Population, "census count", "", 1, MostPeople)
        {
            Advice = "Leave out a year in which nobody was counted.",
        },
    ];

    public static readonly Quantity<EstimateSettings>[] OfEstimate =
    [
        new(
            nameof(EstimateSettings.PeoplePerHousehold),
            estimate => estimate.PeoplePerHousehold,
            "size of a household",
            "",
            1,
            1000
        ),
        new(nameof(EstimateSettings.UpkeepPercent), estimate => estimate.UpkeepPercent, "yearly upkeep", "%", 0, 100),
        new(nameof(EstimateSettings.LifeYears), estimate => estimate.LifeYears, "life of the works", "years", 1, 200),
        new(nameof(EstimateSettings.InterestPercent), estimate => estimate.InterestPercent, "interest", "%", 0, 100),
    ];

    public static readonly Quantity<EstimateItem>[] OfEstimateItem =
    [
        new(nameof(EstimateItem.Rate), item => IsPercent(item) ? null : item.Rate, "rate", "Rs", 0, 1e13),
        new(nameof(EstimateItem.Rate), item => IsPercent(item) ? item.Rate : null, "percentage", "%", -100, 200),
        new(nameof(EstimateItem.Quantity), item => item.Quantity, "quantity", "", 0, 1e12),
        new(nameof(EstimateItem.MinDiameterMm), item => item.MinDiameterMm, "least diameter", "mm", 0, MaxSizeMm),
        new(nameof(EstimateItem.MaxDiameterMm), item => item.MaxDiameterMm, "greatest diameter", "mm", 1, MaxSizeMm),
    ];

    private static bool IsPercent(EstimateItem item) => item.Per == EstimateBasis.Percent;
}
