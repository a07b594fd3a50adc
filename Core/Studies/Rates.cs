using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>A schedule of rates. A table or price that it leaves out altogether stays as each scheme has it.</summary>
public sealed record Rates
{
    /// <summary>The version of this file format.</summary>
    public int FormatVersion { get; init; } = 1;

    /// <summary>The schedule's name, for reports.</summary>
    public string? Name { get; init; }

    /// <summary>Sizes with ratings replace a scheme's catalogue. Others price the sizes that it has.</summary>
    public IReadOnlyList<PipeSize>? Catalogue { get; init; }

    /// <summary>Tank prices by capacity. They replace the scheme's whole table.</summary>
    public IReadOnlyList<TankCostRow>? TankCosts { get; init; }

    /// <summary>Standard tanks. They replace the scheme's own, or its table of tank prices.</summary>
    public IReadOnlyList<TankModel>? TankModels { get; init; }

    /// <summary>Kinds of break-pressure tank or reducing valve. They replace the scheme's own.</summary>
    public IReadOnlyList<PressureBreak>? PressureBreaks { get; init; }

    /// <summary>Items for the estimate. They replace the scheme's of the same name, and follow its others.</summary>
    public IReadOnlyList<EstimateItem>? EstimateItems { get; init; }

    /// <summary>Rupees for each pump's station, whatever its power.</summary>
    public double? PumpStationCostRs { get; init; }

    /// <summary>Rupees for each metre of a tank's height.</summary>
    public double? TankHeightCostRsPerM { get; init; }

    /// <summary>Rupees to install each kW of pump.</summary>
    public double? PumpCapitalCostRsPerKw { get; init; }

    /// <summary>Rupees for each kWh.</summary>
    public double? TariffRsPerKwh { get; init; }

    /// <param name="locator">Is asked for each price by the place that it has in a scheme.</param>
    public IReadOnlyList<Diagnostic> Validate(SchemeLocator? locator = null) => RatesChecks.Validate(this, locator);

    /// <summary>Whether its pipes have ratings, and so replace a scheme's catalogue.</summary>
    public bool HasClasses() => Catalogue?.Any(size => size.RatingM is not null) == true;

    /// <summary>Gives a scheme the prices that it cannot be validated without, and no others.</summary>
    /// <param name="scheme">As its file has it: a price list may be empty, and a price NaN.</param>
    public Scheme FillGaps(Scheme scheme) => RatesApplication.FillGaps(this, scheme);

    /// <param name="scheme">A valid one.</param>
    public ChangedScheme Apply(Scheme scheme) => RatesApplication.Apply(this, scheme);
}
