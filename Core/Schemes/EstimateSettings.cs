using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

/// <summary>What the estimate adds to the cost that is optimised. None of it changes the design.</summary>
public sealed record EstimateSettings
{
    internal static readonly EstimateSettings Usual = new();

    [Description("Items beyond pipes, tanks, breaks and pumps: excavation, connections, contingencies, GST.")]
    public IReadOnlyList<EstimateItem> Items { get; init; } = [];

    [Description("People in a household.")]
    public double PeoplePerHousehold { get; init; } = 5;

    [Description("Yearly maintenance and repairs, as a percentage of the cost of works.")]
    public double UpkeepPercent { get; init; } = 1;

    [Description("Years over which the capital is spread in the cost of a kilolitre.")]
    public int LifeYears { get; init; } = 30;

    [Description("Yearly interest on that capital, in percent.")]
    public double InterestPercent { get; init; } = 7;

    /// <summary>With a schedule's items in place of those of the same name, and its others after them.</summary>
    public EstimateSettings WithItems(IReadOnlyList<EstimateItem> priced)
    {
        var byName = priced.ToLookup(item => item.Name.Trim(), StringComparer.OrdinalIgnoreCase);
        var kept = Items.Select(item => byName[item.Name.Trim()].FirstOrDefault() ?? item).ToList();
        return this with { Items = [.. kept, .. priced.Except(kept)] };
    }
}

public sealed record EstimateItem
{
    [Description("What it is, as the estimate prints it. Unique among the items.")]
    public required string Name { get; init; }

    [Description("metre (of new pipe), piece, household, lumpSum, percent, or kilolitre (a running cost).")]
    public required EstimateBasis Per { get; init; }

    [Description("Rupees for each, or the percentage.")]
    public required double Rate { get; init; }

    [Description(
        "The pieces to count: airValves, scourValves, isolatingValves, flowControls, tanks, pumps, sumps, "
            + "pressureBreaks or villages. Or what a percentage is taken of: pipes, tanks, pumps, pressureBreaks or "
            + "works; leave out for everything above it."
    )]
    public EstimateSubject? Of { get; init; }

    [Description("Metres, pieces, households or kilolitres, in place of those counted from the design.")]
    public double? Quantity { get; init; }

    [Description("Counts only pipes of at least this bore, or valves of at least this size, in millimetres.")]
    public double? MinDiameterMm { get; init; }

    [Description("Counts only pipes of at most this bore, or valves of at most this size, in millimetres.")]
    public double? MaxDiameterMm { get; init; }

    [Description("True for a running cost, paid every year.")]
    public bool? Yearly { get; init; }

    public bool IsYearly() => Yearly ?? Per == EstimateBasis.Kilolitre;
}

public enum EstimateBasis
{
    Metre,
    Piece,
    Household,
    LumpSum,
    Percent,
    Kilolitre,
}

public enum EstimateSubject
{
    Works,
    Pipes,
    Tanks,
    Pumps,
    PressureBreaks,
    Sumps,
    AirValves,
    ScourValves,
    IsolatingValves,
    FlowControls,
    Villages,
}
