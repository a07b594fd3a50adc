using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>
/// What is known of a link and all below it in a rated scheme. None of it depends on what lies above.
/// </summary>
internal sealed class RatedSubtree
{
    private readonly RatedLink?[] roles = new RatedLink?[2];

    /// <summary>The tank at the link's end.</summary>
    public TankChoices Tank { get; } = new();

    /// <summary>Its cost when a tank at the link's start feeds it; null until there may be one.</summary>
    public OutletSteps? Outlet { get; set; }

    /// <summary>Null in a role that the link cannot take.</summary>
    public RatedLink? this[LinkRole role]
    {
        get => roles[(int)role];
        set => roles[(int)role] = value;
    }
}

/// <summary>A link in one role.</summary>
internal sealed class RatedLink(RatedPipes pipes)
{
    // Without a pump's surge, and with it.
    private readonly LevelCurves[] atStart = [new(), new()];
    private readonly LevelCurves[] atEnd = [new(), new()];

    public RatedPipes Pipes => pipes;

    /// <summary>No design begins with less head than this, after any pump.</summary>
    public double LeastHeadM { get; set; }

    /// <summary>The best pump that draws from a sump at its start.</summary>
    public ChosenLink Sump { get; set; } = ChosenLink.None;

    /// <summary>After any pump or break at its start.</summary>
    public LevelCurves AtStart(ZoneLevel zone) => atStart[zone.IsPumped ? 1 : 0];

    public LevelCurves AtEnd(ZoneLevel zone) => atEnd[zone.IsPumped ? 1 : 0];
}
