namespace WaterOpt.Core.Schemes;

// The numbers of the parts that only a buildable scheme has.
internal static partial class Quantities
{
    private const double MaxCostRs = 1e13;
    private const double MinRatingM = 0.1;
    private const double MaxPlanUnits = 1e15;
    private const string RatingInMetres = "Give it in metres of water, or leave it out for no limit.";

    public static readonly Quantity<Pipework>[] OfPipework =
    [
        new(nameof(Pipework.ClassStepM), pipework => pipework.ClassStepM, "class step", "m", 0.5, MaxLevelM)
        {
            Advice = "It is the rise or fall of the ground between changes of pipe class, usually 10 m.",
        },
        new(
            nameof(Pipework.SurgeAllowancePercent),
            pipework => pipework.SurgeAllowancePercent,
            "surge allowance",
            "%",
            0,
            1000
        ),
    ];

    public static readonly Quantity<SurveySettings>[] OfSurvey =
    [
        new(nameof(SurveySettings.JoinDistanceM), survey => survey.JoinDistanceM, "joining distance", "m", 0, 1000),
        new(
            nameof(SurveySettings.ProfileToleranceM),
            survey => survey.ProfileToleranceM,
            "profile tolerance",
            "m",
            0,
            100
        ),
    ];

    public static readonly Quantity<ProfilePoint>[] OfProfilePoint =
    [
        new(nameof(ProfilePoint.ChainageM), point => point.ChainageM, "chainage", "m", 0, MaxLengthM),
        new(nameof(ProfilePoint.ElevationM), point => point.ElevationM, "ground level", "m", -MaxLevelM, MaxLevelM),
    ];

    public static readonly Quantity<PlanPoint>[] OfPlanPoint =
    [
        new(nameof(PlanPoint.X), point => point.X, "x", "", -MaxPlanUnits, MaxPlanUnits),
        new(nameof(PlanPoint.Y), point => point.Y, "y", "", -MaxPlanUnits, MaxPlanUnits),
    ];

    public static readonly Quantity<TankModel>[] OfTankModel =
    [
        new(nameof(TankModel.CapacityL), model => model.CapacityL, "capacity", "L", 1, MaxCapacityL),
        new(nameof(TankModel.HeightM), model => model.HeightM, "height", "m", 0, MaxPressureM),
        new(nameof(TankModel.CostRs), model => model.CostRs, "cost", "Rs", 0, MaxCostRs),
    ];

    public static readonly Quantity<PressureBreak>[] OfPressureBreak =
    [
        new(nameof(PressureBreak.CostRs), kind => kind.CostRs, "cost", "Rs", 0, MaxCostRs),
        new(
            nameof(PressureBreak.OutletPressureM),
            kind => kind.OutletPressureM,
            "outlet pressure",
            "m",
            0,
            MaxPressureM
        ),
    ];
}
