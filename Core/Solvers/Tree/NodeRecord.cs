using System.Diagnostics.CodeAnalysis;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Ratings;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>All that a solve keeps for one node.</summary>
internal struct NodeRecord
{
    public ReachableHeads ReachableHeads;

    /// <summary>The node when a primary link reaches it.</summary>
    public RoleRecord Primary;

    /// <summary>The node when a secondary link reaches it.</summary>
    public RoleRecord Secondary;

    /// <summary>In a rated scheme, what takes the place of those two.</summary>
    public RatedSubtree? Rated;

    /// <summary>The water that the design gives it.</summary>
    public Supply Supply;

    [UnscopedRef]
    public ref RoleRecord In(LinkRole role) => ref role == LinkRole.Primary ? ref Primary : ref Secondary;
}

internal struct RoleRecord
{
    /// <summary>The least cost of the node's tank and all below it, against its head.</summary>
    public ArraySegment<Piece> Curve;

    /// <summary>The head around which the curve is kept exact if it is thinned.</summary>
    public double FocusM;

    /// <summary>
    /// Whether the last round's design passed through in this role, which earns the curve more detail.
    /// </summary>
    public bool WasUsed;

    public bool IsThinned;
}
