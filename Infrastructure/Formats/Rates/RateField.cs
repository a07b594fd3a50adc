using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>A column or a labelled price in a sheet of rates, and the names that people give it.</summary>
internal sealed class RateField
{
    public static readonly RateField MinCapacity = new(
        SchemePart.TankCostRow,
        nameof(TankCostRow.MinCapacityL),
        Unit.Litres,
        "Minimum capacity",
        "Capacity from",
        "From capacity",
        "Minimum tank capacity"
    );

    public static readonly RateField MaxCapacity = new(
        SchemePart.TankCostRow,
        nameof(TankCostRow.MaxCapacityL),
        Unit.Litres,
        "Maximum capacity",
        "Capacity to",
        "To capacity",
        "Capacity up to",
        "Maximum tank capacity"
    );

    public static readonly RateField BaseCost = new(
        SchemePart.TankCostRow,
        nameof(TankCostRow.BaseCostRs),
        Unit.Rupees,
        "Base cost",
        "Base price",
        "Fixed cost"
    );

    public static readonly RateField UnitCost = new(
        SchemePart.TankCostRow,
        nameof(TankCostRow.UnitCostRsPerL),
        Unit.RupeesPerLitre,
        "Unit cost",
        "Unit price",
        "Unit rate"
    );

    public static readonly RateField Diameter = new(
        SchemePart.PipeSize,
        nameof(PipeSize.DiameterMm),
        Unit.Millimetres,
        "Diameter",
        "Dia",
        "Size",
        "Pipe diameter",
        "Pipe dia",
        "Pipe size",
        "Inner diameter",
        "Internal diameter",
        "व्यास"
    );

    public static readonly RateField PipeCost = new(
        SchemePart.PipeSize,
        nameof(PipeSize.CostRsPerM),
        Unit.RupeesPerMetre,
        "Cost",
        "Price",
        "Rate",
        "Pipe cost",
        "Pipe price",
        "Pipe rate",
        "Unit cost",
        "Unit price",
        "Unit rate",
        "दर"
    );

    public static readonly RateField Roughness = new(
        SchemePart.PipeSize,
        nameof(PipeSize.Roughness),
        Unit.Roughness,
        "Roughness",
        "C",
        "C value",
        "Hazen-Williams C",
        "HWC"
    );

    public static readonly RateField HeightCost = new(
        SchemePart.Tanks,
        nameof(TankSettings.HeightCostRsPerM),
        Unit.RupeesPerMetre,
        "Tank height cost",
        "Height cost",
        "Staging cost"
    );

    public static readonly RateField PumpCost = new(
        SchemePart.Pumps,
        nameof(PumpSettings.CapitalCostRsPerKw),
        Unit.RupeesPerKw,
        "Pump cost",
        "Pump price",
        "Pump capital cost",
        "Capital cost",
        "PumpCapitalCostRsPerKw"
    );

    public static readonly RateField Tariff = new(
        SchemePart.Pumps,
        nameof(PumpSettings.TariffRsPerKwh),
        Unit.RupeesPerKwh,
        "Tariff",
        "Energy cost",
        "Energy tariff",
        "Electricity tariff",
        "Power tariff",
        "Electricity cost"
    );

    public static readonly RateField[] OfTanks = [MinCapacity, MaxCapacity, BaseCost, UnitCost];
    public static readonly RateField[] OfPipes = [Diameter, PipeCost, Roughness];
    public static readonly RateField[] Prices = [HeightCost, PumpCost, Tariff];
    public static readonly RateField[] All = [.. OfTanks, .. OfPipes, .. Prices];

    private readonly HashSet<string> keys;

    private RateField(SchemePart part, string property, Unit unit, params string[] names)
    {
        (Place, Unit, Label) = (new(part, Field: property), unit, names[0]);

        // The JSON's keys serve as headings too.
        keys =
        [
            .. names
                .Append(property)
                .Append(part == SchemePart.Tanks ? $"Tank{property}" : property)
                .Select(Heading.KeyOf),
        ];
    }

    /// <summary>Where a scheme keeps it; for a column, in the first row.</summary>
    public SchemePlace Place { get; }

    public Unit Unit { get; }

    public string Label { get; }

    /// <summary>
    /// No real value but 0 is smaller, which tells 1.005 for 1,005. Null where three decimals make sense.
    /// </summary>
    public double? LeastRealValue =>
        this switch
        {
            _ when this == PipeCost => 10,
            _ when this == HeightCost => 100,
            _ when this == PumpCost || this == BaseCost || Unit == Unit.Litres => 1000,
            _ => null,
        };

    /// <returns>Null unless the text is one of its names, alone, with its unit, or with anything in brackets.</returns>
    public Heading? Read(string text) =>
        Heading
            .Readings(text.Replace('（', '(').Replace('）', ')'))
            .Cast<Heading?>()
            .Where(reading =>
                keys.Contains(reading!.Value.Key) && (reading.Value.IsBracketed || IsInOurUnit(reading.Value))
            )
            .MaxBy(reading => IsInOurUnit(reading!.Value));

    public bool IsInOurUnit(Heading heading) => heading.Unit.Length == 0 || IsOurUnit(heading.Unit);

    public bool IsOurUnit(string text) => Unit.IsWritten(text.Trim('(', ')', '[', ']'));

    /// <summary>Whether the text starts with one of its names, or looks like its label misspelt.</summary>
    public bool Resembles(string text) =>
        Heading.Readings(text).Any(reading => keys.Contains(reading.Key))
        || Names.IsNear(text.Split('(', '[')[0], Label);
}
