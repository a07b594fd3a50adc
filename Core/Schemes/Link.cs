using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record Link
{
    [Description("Unique among the links.")]
    public required string Id { get; init; }

    [Description("Id of the node nearer the source.")]
    public required string From { get; init; }

    [Description("Id of the node further from the source.")]
    public required string To { get; init; }

    [Description("Length in metres.")]
    public required double LengthM { get; init; }

    [Description(
        "Inner diameter, in millimetres, of a pipe that is already laid and costs nothing. "
            + "Leave out to have the link designed."
    )]
    public double? ExistingDiameterMm { get; init; }

    [Description("Hazen-Williams C of the existing pipe. Leave out for the scheme's default.")]
    public double? ExistingRoughness { get; init; }

    [Description("The pressure, in metres, that the existing pipe may stand at. Leave out for no limit.")]
    public double? ExistingRatingM { get; init; }

    [Description("Whether one new pipe may be laid beside the existing one, for its whole length.")]
    public bool ParallelAllowed { get; init; }

    [Description("The route on the ground, starting at 'from', for drawings.")]
    public IReadOnlyList<GeoPoint>? Route { get; init; }

    [Description("The route on a plan that is not in degrees, starting at 'from', for drawings.")]
    public IReadOnlyList<PlanPoint>? PlanRoute { get; init; }

    [Description("Ground levels between the ends, in order from 'from'. Straight lines join them.")]
    public IReadOnlyList<ProfilePoint>? Profile { get; init; }

    [Description("Whether this route need not be built. The optimiser then chooses among such routes.")]
    public bool Optional { get; init; }
}

public sealed record ProfilePoint
{
    [Description("Metres along the link, from its 'from' end.")]
    public required double ChainageM { get; init; }

    [Description("Ground level in metres.")]
    public required double ElevationM { get; init; }
}

public sealed record Valve
{
    [Description("Id of the link that it sits on.")]
    public required string Link { get; init; }

    [Description("Head that it takes away, in metres. It is a drop, not an outlet pressure.")]
    public required double HeadDropM { get; init; }
}
