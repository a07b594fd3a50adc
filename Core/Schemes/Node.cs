using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record Node
{
    [Description("Unique among the nodes and the source.")]
    public required string Id { get; init; }

    [Description("The village or junction's name, for reports.")]
    public string? Name { get; init; }

    [Description("Ground level in metres.")]
    public required double ElevationM { get; init; }

    [Description("Demand in litres per second, averaged over 24 hours. Leave out to derive it from the population.")]
    public double? DemandLps { get; init; }

    [Description("People served. It gives the demand where none is stated, and counts towards the cost per person.")]
    public double? Population { get; init; }

    [Description("Two or more past counts, from which the population is forecast.")]
    public IReadOnlyList<CensusCount>? Census { get; init; }

    [Description("Least pressure here, in metres. Leave out for the scheme's.")]
    public double? MinPressureM { get; init; }

    [Description("Where it is, for drawings.")]
    public GeoPoint? Position { get; init; }

    [Description("Where it is on a plan that is not in degrees, for drawings.")]
    public PlanPoint? PlanPosition { get; init; }
}

public sealed record Source
{
    [Description("Unique among the nodes and the source.")]
    public required string Id { get; init; }

    [Description("The source's name, for reports.")]
    public string? Name { get; init; }

    [Description("Ground level in metres.")]
    public required double ElevationM { get; init; }

    [Description("Water level in metres, on the same datum as the elevations. It is a level, not a pressure.")]
    public required double HeadM { get; init; }

    [Description("Where it is, for drawings.")]
    public GeoPoint? Position { get; init; }

    [Description("Where it is on a plan that is not in degrees, for drawings.")]
    public PlanPoint? PlanPosition { get; init; }
}

public sealed record GeoPoint
{
    [Description("Degrees north (WGS 84).")]
    public required double Latitude { get; init; }

    [Description("Degrees east (WGS 84).")]
    public required double Longitude { get; init; }
}

/// <summary>A place in a projected or arbitrary system. It is drawn to scale, and never taken for degrees.</summary>
public sealed record PlanPoint
{
    [Description("Towards the right of the plan.")]
    public required double X { get; init; }

    [Description("Towards the top of the plan, in the same unit.")]
    public required double Y { get; init; }
}
