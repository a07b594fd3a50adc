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
        "Inner diameter, in millimetres, of a pipe that is already laid and costs nothing. Leave out to have the link designed."
    )]
    public double? ExistingDiameterMm { get; init; }

    [Description("Hazen-Williams C of the existing pipe. Leave out for the scheme's default.")]
    public double? ExistingRoughness { get; init; }

    [Description("Whether one new pipe may be laid beside the existing one, for its whole length.")]
    public bool ParallelAllowed { get; init; }

    [Description("The route on the ground, starting at 'from', for drawings.")]
    public IReadOnlyList<GeoPoint>? Route { get; init; }
}

public sealed record PipeSize
{
    [Description("Inner diameter in millimetres.")]
    public required double DiameterMm { get; init; }

    [Description("Rupees per metre, laid.")]
    public required double CostRsPerM { get; init; }

    [Description("Hazen-Williams C. Leave out for the scheme's default.")]
    public double? Roughness { get; init; }
}

public sealed record Valve
{
    [Description("Id of the link that it sits on.")]
    public required string Link { get; init; }

    [Description("Head that it takes away, in metres. It is a drop, not an outlet pressure.")]
    public required double HeadDropM { get; init; }
}
