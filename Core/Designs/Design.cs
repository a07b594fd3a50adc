using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs;

/// <summary>
/// What a solver decides, and nothing that follows from it: heads and costs are the verifier's to work out.
/// </summary>
public sealed record Design(IReadOnlyList<LinkDesign> Links, IReadOnlyList<TankDesign> Tanks);

/// <param name="Segments">New sizes in the order of flow, or the existing pipe and then any parallel one.</param>
/// <param name="PumpPowerKw">0 for no pump.</param>
public sealed record LinkDesign(string LinkId, LinkRole Role, IReadOnlyList<Segment> Segments, double PumpPowerKw)
{
    /// <summary>In the order of flow.</summary>
    public IReadOnlyList<BreakDesign> Breaks { get; init; } = [];
}

/// <param name="ChainageM">Along the flow.</param>
/// <param name="Name">One of the scheme's kinds of break.</param>
public readonly record struct BreakDesign(double ChainageM, string Name);

public readonly record struct Segment(SegmentKind Kind, double DiameterMm, double Roughness, double LengthM)
{
    /// <summary>The size's trade name, if it has one.</summary>
    public string? Name { get; init; }

    public SizeKey Key() => new(Name, DiameterMm, Roughness);
}

public enum SegmentKind
{
    New,
    Existing,
    Parallel,
}

public sealed record TankDesign(string NodeId, double HeightM);
