using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Every column and labelled price of a sheet of rates.</summary>
internal static class RateFields
{
    private const double LeastThousand = 1000;
    private const string CostNames = "Cost|Price|Rate|Unit cost|Unit price|Unit rate|Completed rate|दर";

    public static readonly RateField MinCapacity = Thousands(
        SchemePart.TankCostRow,
        nameof(TankCostRow.MinCapacityL),
        Unit.Litres,
        "Minimum capacity|Capacity from|From capacity|Minimum tank capacity"
    );
    public static readonly RateField MaxCapacity = Thousands(
        SchemePart.TankCostRow,
        nameof(TankCostRow.MaxCapacityL),
        Unit.Litres,
        "Maximum capacity|Capacity to|To capacity|Capacity up to|Maximum tank capacity"
    );
    public static readonly RateField BaseCost = Thousands(
        SchemePart.TankCostRow,
        nameof(TankCostRow.BaseCostRs),
        Unit.Rupees,
        "Base cost|Base price|Fixed cost"
    );
    public static readonly RateField UnitCost = new(
        SchemePart.TankCostRow,
        nameof(TankCostRow.UnitCostRsPerL),
        Unit.RupeesPerLitre,
        "Unit cost|Unit price|Unit rate"
    );

    public static readonly RateField Name = Pipe(
        null,
        Unit.Text,
        "Name|Trade name|Pipe name|Pipe|Item name|Pressure break|Estimate item"
    );
    public static readonly RateField Description = Pipe(
        null,
        Unit.Text,
        "Description|Particulars|Description of item|Item description|Name of item|Specification|तपशील"
    );
    public static readonly RateField Item = Pipe(null, Unit.Text, "Item|Items|Item of work");
    public static readonly RateField Measure = Pipe(null, Unit.Text, "Unit|Units|UOM|Unit of measurement|एकक");
    public static readonly RateField Material = Pipe(
        null,
        Unit.Text,
        "Material|Pipe material|MOC|Pipe type|Type of pipe"
    );
    public static readonly RateField Grade = Pipe(null, Unit.Text, "Grade|Material grade|PE grade|Type");
    public static readonly RateField Size = Pipe(
        null,
        Unit.Millimetres,
        "Diameter|Dia|Size|Pipe diameter|Pipe dia|Pipe size|Nominal diameter|Nominal dia|Nominal size|Nominal "
            + "bore|DN|NB|Dia of pipe|Diameter of pipe|Size of pipe|व्यास"
    );
    public static readonly RateField Bore = Pipe(
        nameof(PipeSize.DiameterMm),
        Unit.Millimetres,
        "Inner diameter|Internal diameter|Inside diameter|Inner dia|Internal dia|Inside dia|Bore"
    );
    public static readonly RateField Outside = Pipe(
        nameof(ListedPipe.OutsideDiameterMm),
        Unit.Millimetres,
        "Outside diameter|Outer diameter|External diameter|Outside dia|Outer dia|External dia|OD|Pipe OD|Nominal "
            + "OD|Nominal outside diameter|Dia OD|Diameter OD|Size OD"
    );
    public static readonly RateField Wall = Pipe(
        nameof(ListedPipe.WallMm),
        Unit.Millimetres,
        "Wall thickness|Wall|Thickness|Minimum wall thickness|Minimum wall|Thk|Wall thk"
    );
    public static readonly RateField Sdr = Pipe(null, Unit.None, "SDR");
    public static readonly RateField Class = Pipe(
        null,
        Unit.PipeClass,
        "Class|Pressure class|Pipe class|Class of pipe"
    );
    public static readonly RateField Rating = Pipe(
        nameof(PipeSize.RatingM),
        Unit.PipeClass,
        "Rating|Pressure rating|Working pressure|Pressure|Nominal pressure|Rated pressure|PN|PN rating"
    );
    public static readonly RateField WaveSpeed = new(
        SchemePart.PipeSize,
        nameof(PipeSize.WaveSpeedMPerS),
        Unit.MetresPerSecond,
        "Wave speed|Celerity|Wave celerity|Pressure wave speed"
    )
    {
        LeastRealValue = 10,
    };
    public static readonly RateField Roughness = Pipe(
        nameof(PipeSize.Roughness),
        Unit.Roughness,
        "Roughness|C|C value|Hazen-Williams C|HWC"
    );
    public static readonly RateField PipeCost = new(
        SchemePart.PipeSize,
        nameof(PipeSize.CostRsPerM),
        Unit.RupeesPerMetre,
        $"{CostNames}|Pipe cost|Pipe price|Pipe rate"
    )
    {
        LeastRealValue = 10,
    };

    public static readonly RateField Capacity = Thousands(
        SchemePart.TankModel,
        nameof(TankModel.CapacityL),
        Unit.Litres,
        "Capacity|Tank capacity|Capacity of tank|क्षमता"
    );
    public static readonly RateField Height = new(
        SchemePart.TankModel,
        nameof(TankModel.HeightM),
        Unit.Metres,
        "Height|Staging|Staging height|Tank height|Height of staging"
    );
    public static readonly RateField EachCost = Thousands(
        SchemePart.TankModel,
        nameof(TankModel.CostRs),
        Unit.Rupees,
        $"{CostNames}|Tank cost"
    );
    public static readonly RateField Outlet = new(
        SchemePart.PressureBreak,
        nameof(PressureBreak.OutletPressureM),
        Unit.Metres,
        "Outlet pressure|Outlet|Downstream pressure|Set pressure"
    );
    public static readonly RateField BreakCost = Thousands(
        SchemePart.PressureBreak,
        nameof(PressureBreak.CostRs),
        Unit.Rupees,
        "Cost"
    );

    public static readonly RateField Per = Estimate(nameof(EstimateItem.Per), Unit.Text, "Per|Basis");
    public static readonly RateField ItemRate = Estimate(nameof(EstimateItem.Rate), Unit.Rupees, "Rate");
    public static readonly RateField ItemPercent = Estimate(nameof(EstimateItem.Rate), Unit.Percent, "Rate");
    public static readonly RateField Of = Estimate(nameof(EstimateItem.Of), Unit.Text, "Of");
    public static readonly RateField Quantity = Estimate(nameof(EstimateItem.Quantity), Unit.None, "Quantity|Qty");
    public static readonly RateField MinDiameter = Estimate(
        nameof(EstimateItem.MinDiameterMm),
        Unit.Millimetres,
        "Minimum diameter|Diameter from"
    );
    public static readonly RateField MaxDiameter = Estimate(
        nameof(EstimateItem.MaxDiameterMm),
        Unit.Millimetres,
        "Maximum diameter|Diameter to|Diameter up to"
    );
    public static readonly RateField Yearly = Estimate(nameof(EstimateItem.Yearly), Unit.Text, "Yearly");

    public static readonly RateField HeightCost = new(
        SchemePart.Tanks,
        nameof(TankSettings.HeightCostRsPerM),
        Unit.RupeesPerMetre,
        "Tank height cost|Height cost|Staging cost|TankHeightCostRsPerM"
    )
    {
        LeastRealValue = 100,
    };
    public static readonly RateField PumpCost = Thousands(
        SchemePart.Pumps,
        nameof(PumpSettings.CapitalCostRsPerKw),
        Unit.RupeesPerKw,
        "Pump cost|Pump price|Pump capital cost|Capital cost|Pumping machinery|PumpCapitalCostRsPerKw"
    );
    public static readonly RateField StationCost = Thousands(
        SchemePart.Pumps,
        nameof(PumpSettings.StationCostRs),
        Unit.Rupees,
        "Pumping station cost|Pumping station|Pump station cost|Pump station|Station cost|Pump house|Pump house "
            + "cost|PumpStationCostRs"
    );
    public static readonly RateField Tariff = new(
        SchemePart.Pumps,
        nameof(PumpSettings.TariffRsPerKwh),
        Unit.RupeesPerKwh,
        "Tariff|Energy cost|Energy tariff|Electricity tariff|Power tariff|Electricity cost"
    );
    public static readonly RateField BreakTank = Thousands(
        SchemePart.PressureBreak,
        null,
        Unit.Rupees,
        "Break-pressure tank|Break-pressure tank cost|BPT|BPT cost"
    );

    public static readonly RateField[] OfTanks = [MinCapacity, MaxCapacity, BaseCost, UnitCost];
    public static readonly RateField[] Names = [Name, Description, Item];
    public static readonly RateField[] Sizes = [Size, Bore, Outside];
    public static readonly RateField[] OfPipes =
    [
        .. Sizes,
        Material,
        Grade,
        Wall,
        Sdr,
        Class,
        Rating,
        WaveSpeed,
        Roughness,
    ];
    public static readonly RateField[] OfItems = [Per, Of, Quantity, MinDiameter, MaxDiameter, Yearly];
    public static readonly RateField[] Prices = [HeightCost, PumpCost, StationCost, Tariff, BreakTank];
    public static readonly RateField[] All =
    [
        .. OfTanks,
        .. OfPipes,
        PipeCost,
        .. Prices,
        .. Names,
        Measure,
        Capacity,
        Height,
        Outlet,
        .. OfItems,
    ];

    private static RateField Pipe(string? property, Unit unit, string names) =>
        new(SchemePart.PipeSize, property, unit, names);

    private static RateField Estimate(string property, Unit unit, string names) =>
        new(SchemePart.EstimateItem, property, unit, names);

    private static RateField Thousands(SchemePart part, string? property, Unit unit, string names) =>
        new(part, property, unit, names) { LeastRealValue = LeastThousand };
}
