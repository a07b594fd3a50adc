using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// Works out what lies below each node, and reads it back. With ratings that depends on the zone level as well as the
/// head. Each thread has its own instance.
/// </summary>
internal interface ISubtreeCurves
{
    /// <inheritdoc cref="StretchCurves.Effort"/>
    (long Curves, long Pieces) Effort { get; }

    /// <summary>After the node's children.</summary>
    void Compute(int node);

    /// <summary>Whether a tank at the node above could feed this one.</summary>
    bool IsOpen(int child);

    /// <summary>The tanks worth trying at a node, lowest first. Good until the next call.</summary>
    List<TankLevel> TanksAt(int node);

    ChosenLink Choose(int link, LinkRole role, Supply supply);

    /// <summary>Builds the whole link as it was chosen to begin.</summary>
    /// <returns>The water that reaches its end.</returns>
    Supply Lay(int link, LinkRole role, in ChosenLink chosen, Span<PipeChoice> pipes);

    /// <summary>
    /// The least head, not below the one given, from which a link that leaves the source has a design.
    /// </summary>
    double LeastSourceHeadM(int link, double fromM);

    /// <summary>False if no head would serve the node and all below it.</summary>
    bool CanServe(int node, LinkRole role);
}

/// <summary>The water at a point.</summary>
/// <param name="IsOpenWater">At the source or a tank's outlet, where a pump needs no sump.</param>
internal readonly record struct Supply(double HeadM, ZoneLevel Zone, bool IsOpenWater = false)
{
    /// <param name="depthM">How far the water's top stands above the outlet.</param>
    public static Supply FromOutlet(double levelM, double depthM) =>
        new(levelM, new(levelM + depthM), IsOpenWater: true);
}
