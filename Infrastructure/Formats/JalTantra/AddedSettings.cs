using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>Settings that only our workbooks hold. Each fills its property as it stands: a 0 is a real 0.</summary>
internal static class AddedSettings
{
    public static readonly Field MotorSizes = new(
        nameof(SanctionSettings.MotorSizesKw),
        null,
        Unit.Kilowatts,
        "Motor Sizes"
    )
    {
        Part = SchemePart.Sanction,
    };

    public static readonly Field[] All =
    [
        .. Of(
            SchemePart.General,
            (nameof(Scheme.MinorLossPercent), Unit.Percent, "Minor Loss Allowance|Minor Losses|Minor Loss")
        ),
        .. Of(SchemePart.Limits, (nameof(Limits.MinPipePressureM), Unit.Metres, "Minimum Pipe Pressure")),
        .. Of(
            SchemePart.Pipework,
            (nameof(Pipework.ClassStepM), Unit.Metres, "Pipe Class Step|Class Step"),
            (nameof(Pipework.SurgeAllowancePercent), Unit.Percent, "Surge Allowance"),
            (nameof(Pipework.OneSizePerLink), Unit.Text, "One Size per Pipe|One Size per Link"),
            (nameof(Pipework.ExistingPipes), Unit.Text, "Treatment of Existing Pipes"),
            (nameof(Pipework.Routes), Unit.Text, "Choice of Routes")
        ),
        .. Of(
            SchemePart.Tanks,
            (nameof(TankSettings.WaterDepthM), Unit.Metres, "ESR Water Depth"),
            (nameof(TankSettings.InletPressureM), Unit.Metres, "ESR Inlet Pressure"),
            (nameof(TankSettings.ServeOwnVillage), Unit.Text, "ESR Serves Own Village|ESRs Serve Own Village")
        ),
        .. Of(
            SchemePart.Pumps,
            (nameof(PumpSettings.StationCostRs), Unit.Rupees, "Pumping Station Cost|Pump Station Cost"),
            (nameof(PumpSettings.StandbyPercent), Unit.Percent, "Pump Standby|Standby"),
            (nameof(PumpSettings.DrawFromSump), Unit.Text, "Pumps Draw from Sumps"),
            (nameof(PumpSettings.AllowOnSecondary), Unit.Text, "Allow Pumps on Secondary Pipes")
        ),
        .. Of(
            SchemePart.Survey,
            (nameof(SurveySettings.JoinDistanceM), Unit.Metres, "Map Join Distance"),
            (nameof(SurveySettings.ProfileToleranceM), Unit.Metres, "Profile Tolerance")
        ),
        .. Of(
            SchemePart.Forecast,
            (nameof(ForecastSettings.DesignYear), Unit.None, "Forecast Design Year"),
            (nameof(ForecastSettings.Method), Unit.Text, "Forecast Method"),
            (nameof(ForecastSettings.MaxDecadeGrowthPercent), Unit.Percent, "Maximum Decadal Increase")
        ),
        .. Of(
            SchemePart.Sanction,
            (nameof(SanctionSettings.AssumedDepthM), Unit.Metres, "Assumed Water Depth"),
            (nameof(SanctionSettings.OrificeCoefficient), Unit.None, "Orifice Coefficient"),
            (nameof(SanctionSettings.MaxHeadPerPlateM), Unit.Metres, "Maximum Head per Orifice Plate"),
            (nameof(SanctionSettings.MinOrificeMm), Unit.Millimetres, "Minimum Orifice"),
            (nameof(SanctionSettings.AirValveSpacingM), Unit.Metres, "Air Valve Spacing"),
            (nameof(SanctionSettings.MinSummitM), Unit.Metres, "Minimum Summit Height"),
            (nameof(SanctionSettings.MinSpeedMPerS), Unit.MetresPerSecond, "Minimum Water Speed|Minimum Speed"),
            (nameof(SanctionSettings.MotorMarginPercent), Unit.Percent, "Motor Margin"),
            (nameof(SanctionSettings.SumpHours), Unit.Hours, "Sump Storage"),
            (nameof(SanctionSettings.AssumedWaveSpeedMPerS), Unit.MetresPerSecond, "Assumed Wave Speed")
        ),
        .. Of(
            SchemePart.Estimate,
            (nameof(EstimateSettings.PeoplePerHousehold), Unit.None, "People per Household"),
            (nameof(EstimateSettings.UpkeepPercent), Unit.Percent, "Yearly Upkeep Rate"),
            (nameof(EstimateSettings.LifeYears), Unit.Years, "Capital Recovery Period"),
            (nameof(EstimateSettings.InterestPercent), Unit.Percent, "Capital Recovery Interest")
        ),
    ];

    /// <summary>The record that holds a part's settings; null if the scheme has none.</summary>
    public static object? OwnerIn(Scheme scheme, SchemePart? part) =>
        part switch
        {
            SchemePart.General => scheme,
            SchemePart.Limits => scheme.Limits,
            SchemePart.PerCapita => scheme.PerCapita,
            SchemePart.Pipework => scheme.Pipework,
            SchemePart.Tanks => scheme.Tanks,
            SchemePart.Pumps => scheme.Pumps,
            SchemePart.Survey => scheme.Survey,
            SchemePart.Forecast => scheme.Forecast,
            SchemePart.Sanction => scheme.Sanction,
            SchemePart.Estimate => scheme.Estimate,
            _ => null,
        };

    /// <param name="settings">Each with its labels, which have a bar between them.</param>
    private static Field[] Of(SchemePart part, params (string Property, Unit Unit, string Labels)[] settings) =>
        Array.ConvertAll(settings, setting => new Field(setting.Property, null, setting.Unit, setting.Labels.Split('|'))
        {
            Part = part,
        });
}
