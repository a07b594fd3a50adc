using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>What a node's tank could be. None of it depends on the zone level that the water arrives with.</summary>
internal sealed class TankChoices
{
    public List<TankLevel> Levels { get; } = [];

    /// <summary>
    /// Where few branches could be fed: for each set of them, as bits, the least cost of the tank and those branches
    /// against the head at the node. Otherwise null.
    /// </summary>
    public Piece[][]? ByZone { get; set; }
}
