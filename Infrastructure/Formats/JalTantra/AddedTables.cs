using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>Tables that only our workbooks hold.</summary>
internal static class AddedTables
{
    public static readonly Table OtherSources = Titled(
        SchemePart.OtherSource,
        "OTHER SOURCES DATA",
        Needed(nameof(Source.Id), Unit.Text, "Node ID", "Source ID", "ID"),
        Optional(nameof(Source.Name), Unit.Text, "Node Name", "Name"),
        Needed(nameof(Source.ElevationM), Unit.Metres, "Elevation", "Ground Level"),
        Needed(nameof(Source.HeadM), Unit.Metres, "Head", "Water Level")
    );

    public static readonly Table TankModels = Titled(
        SchemePart.TankModel,
        "STANDARD ESR DATA",
        Needed(nameof(TankModel.CapacityL), Unit.Litres, "Capacity"),
        Needed(nameof(TankModel.HeightM), Unit.Metres, "Height", "Staging Height", "Staging"),
        Needed(nameof(TankModel.CostRs), Unit.Rupees, "Cost", "Rate")
    );

    public static readonly Table PressureBreaks = Titled(
        SchemePart.PressureBreak,
        "PRESSURE BREAK DATA",
        Needed(nameof(PressureBreak.Name), Unit.Text, "Name"),
        Needed(nameof(PressureBreak.CostRs), Unit.Rupees, "Cost", "Rate"),
        Optional(nameof(PressureBreak.OutletPressureM), Unit.Metres, "Outlet Pressure")
    );

    public static readonly Table SourceShifts = Shifts(SchemePart.SourceShift, "SOURCE SHIFT DATA");
    public static readonly Table TankShifts = Shifts(SchemePart.TankShift, "ESR SHIFT DATA");

    public static readonly Table FittingSizes = Titled(
        SchemePart.ValveSizes,
        "AIR AND SCOUR VALVE DATA",
        Needed(nameof(ValveSizes.UpToPipeMm), Unit.Millimetres, "Up to Pipe Size"),
        Needed(nameof(ValveSizes.AirValveMm), Unit.Millimetres, "Air Valve"),
        Needed(nameof(ValveSizes.ScourValveMm), Unit.Millimetres, "Scour Valve")
    );

    public static readonly Table EstimateItems = Titled(
        SchemePart.EstimateItem,
        "ESTIMATE DATA",
        Needed(nameof(EstimateItem.Name), Unit.Text, "Item", "Name", "Description"),
        Needed(nameof(EstimateItem.Per), Unit.Text, "Per", "Unit"),
        Needed(nameof(EstimateItem.Rate), Unit.RupeesOrPercent, "Rate"),
        Optional(nameof(EstimateItem.Of), Unit.Text, "Of"),
        Optional(nameof(EstimateItem.Quantity), Unit.None, "Quantity"),
        Optional(nameof(EstimateItem.MinDiameterMm), Unit.Millimetres, "Minimum Diameter"),
        Optional(nameof(EstimateItem.MaxDiameterMm), Unit.Millimetres, "Maximum Diameter"),
        Optional(nameof(EstimateItem.Yearly), Unit.Text, "Yearly")
    );

    // The rows of the rest belong to the node or pipe of their first column, which a blank repeats.
    public static readonly Field ProfilePipe = Optional(
        null,
        Unit.Text,
        "Pipe ID",
        "Pipe No.",
        "Pipe",
        "Link ID",
        "Link"
    );
    public static readonly Field Chainage = Needed(
        nameof(ProfilePoint.ChainageM),
        Unit.Metres,
        "Chainage",
        "Ch",
        "Running Chainage",
        "Cumulative Distance",
        "RD",
        "Distance"
    );
    public static readonly Field Level = Needed(
        nameof(ProfilePoint.ElevationM),
        Unit.Metres,
        "Ground Level",
        "Ground RL",
        "GL",
        "OGL",
        "EGL",
        "NGL",
        "Reduced Level",
        "RL",
        "Elevation",
        "Level"
    );
    public static readonly Table Profiles = new(null, null, "PROFILE DATA", ProfilePipe, Chainage, Level);

    public static readonly Table Census = Titled(
        null,
        "CENSUS DATA",
        Optional(null, Unit.Text, "Node ID", "Node No.", "ID"),
        Needed(nameof(CensusCount.Year), Unit.None, "Year", "Census Year"),
        Needed(nameof(CensusCount.Population), Unit.None, "Population")
    );

    public static readonly Table PlanNodes = Plan("PLAN NODE DATA", "Node ID");
    public static readonly Table PlanPipes = Plan("PLAN PIPE DATA", "Pipe ID");

    public static readonly Table[] All =
    [
        OtherSources,
        TankModels,
        PressureBreaks,
        SourceShifts,
        TankShifts,
        FittingSizes,
        EstimateItems,
        Profiles,
        Census,
        PlanNodes,
        PlanPipes,
    ];

    private static Table Titled(SchemePart? part, string title, params Field[] fields) =>
        new(part, null, title, fields) { NeedsTitle = true };

    private static Table Shifts(SchemePart part, string title) =>
        Titled(
            part,
            title,
            Needed(nameof(Shift.StartHour), Unit.Hours, "Start Hour", "Start"),
            Optional(nameof(Shift.Hours), Unit.Hours, "Duration", "Hours")
        );

    private static Table Plan(string title, string owner) =>
        new(
            null,
            null,
            title,
            Optional(null, Unit.Text, owner),
            Needed(nameof(PlanPoint.X), Unit.None, "X", "Easting"),
            Needed(nameof(PlanPoint.Y), Unit.None, "Y", "Northing")
        )
        {
            NeedsTitle = true,
            IsMap = true,
        };

    private static Field Needed(string property, Unit unit, params string[] labels) =>
        new(property, null, unit, labels);

    private static Field Optional(string? property, Unit unit, params string[] labels) =>
        new(property, null, unit, labels) { IsOptional = true };
}
