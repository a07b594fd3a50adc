namespace WaterOpt.Core.Schemes;

/// <summary>
/// A node and the link into it, with the scheme's defaults, lists and placement rule already applied.
/// </summary>
public readonly record struct NetworkNode
{
    /// <summary>-1 at the source.</summary>
    public int Parent { get; init; }

    /// <summary>This node and all below it.</summary>
    public int SubtreeSize { get; init; }

    /// <summary>The index in <see cref="Scheme.Nodes"/>; -1 at the source.</summary>
    public int NodePosition { get; init; }

    /// <summary>The index in <see cref="Scheme.Links"/>; -1 at the source.</summary>
    public int LinkPosition { get; init; }

    public double ElevationM { get; init; }

    public double MinPressureM { get; init; }

    public double DemandLps { get; init; }

    /// <summary>The 24-hour average that the link carries: this node's demand and all below it.</summary>
    public double SubtreeDemandLps { get; init; }

    public double LengthM { get; init; }

    public bool HasExistingPipe { get; init; }

    public double ValveDropM { get; init; }

    /// <summary>0 unless the user fixed a pump on the link and pumps are in use.</summary>
    public double FixedPumpKw { get; init; }

    /// <summary>Whether the solver may add a pump. Never where one is fixed, nor on a link without flow.</summary>
    public bool MayChoosePump { get; init; }

    public bool MayHaveTank { get; init; }

    /// <summary>If the node also may not have one, the scheme has no design.</summary>
    public bool MustHaveTank { get; init; }

    /// <summary>
    /// False with tanks off, on links that leave the source, where every link must be primary, and where a pump is
    /// fixed but none may stand on a secondary link.
    /// </summary>
    public bool MayBeSecondary { get; init; }

    public double MinHeadM => ElevationM + MinPressureM;

    /// <summary>
    /// A link without flow takes the role of the link above it: a primary node's head is never below its tank's level,
    /// so nothing is gained by feeding such a branch from the tank.
    /// </summary>
    public bool IsDry => SubtreeDemandLps <= 0;
}
