using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>All that a solve keeps for one node.</summary>
internal struct NodeRecord
{
    public Reach Reach;

    /// <summary>The least cost of the node's tank and all below it, against its head, when a primary link reaches it.</summary>
    public ArraySegment<Piece> Primary;

    /// <summary>The same when a secondary link reaches it.</summary>
    public ArraySegment<Piece> Secondary;

    /// <summary>The head that the design gives it.</summary>
    public double HeadM;

    /// <summary>What the design spends on the link into it and on its tank.</summary>
    public double CostRs;
}
