using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

internal enum ObstacleKind
{
    NoSizeFits,
    TankNotPriced,
    TankNotAllowed,
    TankRequired,

    /// <summary>No tank on offer is high enough to serve its own village.</summary>
    TankTooLow,

    /// <summary>The link has a fixed pump, and none may stand on a secondary link.</summary>
    PumpFixed,

    /// <summary>Tanks are off, the link leaves the source, or every link must be primary.</summary>
    AlwaysPrimary,
}

/// <summary>Why a link cannot take a role. The cause may lie at a node further down.</summary>
/// <param name="ServedLps">What the tank would have to serve, for one that cannot be priced.</param>
internal sealed record Obstacle(ObstacleKind Kind, int Node, LinkRole Role, double ServedLps = 0);

/// <summary>A link that can take neither role, whatever the heads.</summary>
internal sealed record Conflict(int Node, Obstacle AsPrimary, Obstacle AsSecondary);

/// <summary>
/// The roles that the limits and the tank rules leave to each link, heads apart. A link in conflict is recorded and
/// then allowed both, so that one cause is not reported again at every node above it.
/// </summary>
internal sealed class PossibleRoles
{
    private readonly Network network;
    private readonly HeadlossTables tables;
    private readonly Obstacle?[] asPrimary;
    private readonly Obstacle?[] asSecondary;

    public PossibleRoles(Network network, HeadlossTables tables)
    {
        (this.network, this.tables) = (network, tables);
        (asPrimary, asSecondary) = (new Obstacle?[network.NodeCount], new Obstacle?[network.NodeCount]);
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            (asPrimary[node], asSecondary[node]) = (FindAsPrimary(node), FindAsSecondary(node));
            if (asPrimary[node] is { } primary && asSecondary[node] is { } secondary)
            {
                Conflicts.Add(new Conflict(node, primary, secondary));
                (asPrimary[node], asSecondary[node]) = (null, network[node].MayBeSecondary ? null : secondary);
            }
        }

        Conflicts.Reverse();
    }

    public List<Conflict> Conflicts { get; } = [];

    public bool Allows(int node, LinkRole role) => (role == LinkRole.Primary ? asPrimary : asSecondary)[node] is null;

    public static double HighestM(TankSettings tanks) =>
        tanks.Models.Count > 0 ? tanks.Models.Max(model => model.HeightM) : tanks.MaxHeightM;

    /// <summary>Whether some tank can be built for a need between the two capacities.</summary>
    private static bool IsPriced(TankSettings tanks, double leastL, double mostL, double leastHeightM) =>
        tanks.Models.Count > 0
            ? tanks.Models.Any(model => model.HeightM >= leastHeightM && model.Holds(leastL))
            : tanks.Costs.Any(row => row.Holds(Math.Clamp(row.MaxCapacityL, leastL, mostL)));

    private Obstacle? FindAsPrimary(int node)
    {
        ref readonly var site = ref network[node];
        if (tables.LeastHeadlossMPerM(node, LinkRole.Primary) == double.PositiveInfinity)
        {
            return new Obstacle(ObstacleKind.NoSizeFits, node, LinkRole.Primary);
        }

        var (leastLps, mostLps) = (site.DemandLps, site.DemandLps);
        foreach (var child in network.Children(node))
        {
            if (asPrimary[child] is { } inherited && (!site.MayHaveTank || network[child].IsDry))
            {
                return inherited;
            }

            leastLps += asPrimary[child] is null ? 0 : network[child].SubtreeDemandLps;
            mostLps += asSecondary[child] is null ? network[child].SubtreeDemandLps : 0;
        }

        if (network.Scheme.TanksInUse() is not { } tanks || (leastLps == 0 && !site.MustHaveTank))
        {
            return null;
        }

        if (!site.MayHaveTank || mostLps == 0)
        {
            return new Obstacle(
                site.MayHaveTank ? ObstacleKind.TankRequired : ObstacleKind.TankNotAllowed,
                node,
                LinkRole.Primary
            );
        }

        var leastHeightM = tanks.LeastHeightM(site.DemandLps, site.MinPressureM);
        if (leastHeightM > HighestM(tanks))
        {
            return new Obstacle(ObstacleKind.TankTooLow, node, LinkRole.Primary);
        }

        return IsPriced(tanks, tanks.CapacityL(leastLps), tanks.CapacityL(mostLps), leastHeightM)
            ? null
            : new Obstacle(ObstacleKind.TankNotPriced, node, LinkRole.Primary, leastLps);
    }

    private Obstacle? FindAsSecondary(int node)
    {
        ref readonly var site = ref network[node];
        if (!site.MayBeSecondary)
        {
            var hasZones =
                site.Parent != 0 && network.Scheme.TanksInUse() is { Placement: not TankPlacement.EveryVillage };
            return new Obstacle(
                hasZones ? ObstacleKind.PumpFixed : ObstacleKind.AlwaysPrimary,
                node,
                LinkRole.Secondary
            );
        }

        if (site.MustHaveTank)
        {
            return new Obstacle(ObstacleKind.TankRequired, node, LinkRole.Secondary);
        }

        if (tables.LeastHeadlossMPerM(node, LinkRole.Secondary) == double.PositiveInfinity)
        {
            return new Obstacle(ObstacleKind.NoSizeFits, node, LinkRole.Secondary);
        }

        foreach (var child in network.Children(node))
        {
            if (asSecondary[child] is { } inherited)
            {
                return inherited;
            }
        }

        var tanks = network.Scheme.Tanks!;
        return IsPriced(tanks, tanks.CapacityL(site.SubtreeDemandLps), double.MaxValue, leastHeightM: 0)
            ? null
            : new Obstacle(ObstacleKind.TankNotPriced, node, LinkRole.Secondary, site.SubtreeDemandLps);
    }
}
