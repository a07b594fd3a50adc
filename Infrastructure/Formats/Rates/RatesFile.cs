using System.ComponentModel;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Rates as their file has them, with each pipe as it is sold. This is also the JSON format.</summary>
[Description("A schedule of rates. A table or price that it leaves out altogether stays as each scheme has it.")]
internal sealed record RatesFile
{
    [Description("The version of this file format.")]
    public int FormatVersion { get; init; } = 1;

    [Description("The schedule's name, for reports.")]
    public string? Name { get; init; }

    [Description(
        "Pipes with classes replace each scheme's catalogue. Others price its sizes by name, "
            + "or by diameter and any roughness that they give; a size that has no row is not used."
    )]
    public IReadOnlyList<ListedPipe>? Catalogue { get; init; }

    [Description("Tank prices by capacity. They replace the scheme's whole table.")]
    public IReadOnlyList<TankCostRow>? TankCosts { get; init; }

    [Description("Standard tanks. They replace the scheme's own, or its table of tank prices.")]
    public IReadOnlyList<TankModel>? TankModels { get; init; }

    [Description("Kinds of break-pressure tank or reducing valve. They replace the scheme's own.")]
    public IReadOnlyList<PressureBreak>? PressureBreaks { get; init; }

    [Description("Items for the estimate. They replace the scheme's of the same name, and follow its others.")]
    public IReadOnlyList<EstimateItem>? EstimateItems { get; init; }

    [Description("Rupees for each metre of a tank's height.")]
    public double? TankHeightCostRsPerM { get; init; }

    [Description("Rupees to install each kW of pump.")]
    public double? PumpCapitalCostRsPerKw { get; init; }

    [Description("Rupees for each pump's station, whatever its power.")]
    public double? PumpStationCostRs { get; init; }

    [Description("Rupees for each kWh.")]
    public double? TariffRsPerKwh { get; init; }

    public Core.Studies.Rates With(IReadOnlyList<PipeSize>? sizes) =>
        new()
        {
            Name = Name,
            Catalogue = sizes,
            TankCosts = TankCosts,
            TankModels = TankModels,
            PressureBreaks = PressureBreaks,
            EstimateItems = EstimateItems,
            TankHeightCostRsPerM = TankHeightCostRsPerM,
            PumpCapitalCostRsPerKw = PumpCapitalCostRsPerKw,
            PumpStationCostRs = PumpStationCostRs,
            TariffRsPerKwh = TariffRsPerKwh,
        };
}

internal sealed record ListedPipe
{
    [Description("Its trade name, such as \"HDPE 110 PN10\". The material, size and class may be given in it alone.")]
    public string? Name { get; init; }

    [Description("HDPE (PE100, PE80 or PE63), uPVC, PVC-O, DI, CI, GI or MS. It gives the wall and the wave speed.")]
    public string? Material { get; init; }

    [Description("Inner diameter in millimetres. Leave out to have it worked out from the outside diameter.")]
    public double? DiameterMm { get; init; }

    [Description("Outside diameter in millimetres.")]
    public double? OutsideDiameterMm { get; init; }

    [Description("Thickness of the wall in millimetres.")]
    public double? WallMm { get; init; }

    [Description("The outside diameter divided by the wall.")]
    public double? Sdr { get; init; }

    [Description("Its pressure class: \"PN10\", \"6 kg/cm2\", \"60 m\", \"Class 3\" of uPVC, or \"K9\".")]
    public string? Class { get; init; }

    [Description("The pressure, in metres, that it may stand at. It takes the place of the class.")]
    public double? RatingM { get; init; }

    [Description("Speed of a pressure wave in it, in metres per second. Leave out to have it worked out.")]
    public double? WaveSpeedMPerS { get; init; }

    [Description("Hazen-Williams C. Leave out for each scheme's default.")]
    public double? Roughness { get; init; }

    [Description("Rupees per metre, laid.")]
    public required double CostRsPerM { get; init; }

    /// <summary>From a column that does not say whether it is the bore or the outside diameter.</summary>
    internal double? SizeMm { get; init; }

    /// <summary>From a heading: "PN", "kg/cm2" or "m".</summary>
    internal string ClassUnit { get; init; } = "";

    /// <summary>From a column of working pressures, which takes the place of the class.</summary>
    internal PipeClass? Pressure { get; init; }

    /// <summary>What the subheading above it says.</summary>
    internal PipeWords Section { get; init; } = PipeWords.None;
}
