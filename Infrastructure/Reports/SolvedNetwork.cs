using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>
/// A scheme joined to its verified design, numbered as in <see cref="Network"/>: node 0 is the source, link i ends at
/// node i.
/// </summary>
internal sealed class SolvedNetwork
{
    private readonly TankState?[] tanks;
    private readonly int[] servingTanks;
    private readonly double[] servedLps;
    private readonly double[] distancesM;

    private SolvedNetwork(Scheme scheme, DesignResult result, CostBreakdown cost)
    {
        (Network, Result, Cost) = (Network.From(scheme), result, cost);
        tanks = new TankState?[Count];
        servingTanks = new int[Count];
        servedLps = new double[Count];
        distancesM = new double[Count];
        var (nodes, links) = (new int[Count - 1], new int[Count - 1]);
        var tanksByNode = result.Tanks.ToDictionary(tank => tank.Node);
        for (var node = 1; node < Count; node++)
        {
            ref readonly var place = ref Network[node];
            nodes[place.NodePosition] = links[place.LinkPosition] = node;
            tanks[node] = tanksByNode.GetValueOrDefault(Id(node));
            var tankAbove = IsSecondary(node) ? servingTanks[place.Parent] : 0;
            servingTanks[node] = tanks[node] is null ? tankAbove : node;
            servedLps[servingTanks[node]] += place.DemandLps;
            distancesM[node] = distancesM[place.Parent] + place.LengthM;
        }

        (Nodes, Links) = (nodes, links);
        Tanks = [.. nodes.Where(node => tanks[node] is not null)];
        Pumps = [.. links.Where(link => Link(link).Pump is not null)];
        HasCoordinates =
            Enumerable.Range(0, Count).Any(node => Position(node) is not null)
            || scheme.Links.Any(link => link.Route is { Count: > 1 });
    }

    public Network Network { get; }

    public DesignResult Result { get; }

    public CostBreakdown Cost { get; }

    public Scheme Scheme => Network.Scheme;

    /// <summary>The source included.</summary>
    public int Count => Network.NodeCount;

    /// <summary>In the scheme's own order, as are the other lists; without the source.</summary>
    public IReadOnlyList<int> Nodes { get; }

    public IReadOnlyList<int> Links { get; }

    public IReadOnlyList<int> Tanks { get; }

    public IReadOnlyList<int> Pumps { get; }

    public bool HasCoordinates { get; }

    /// <summary>Null if the run ended without a design.</summary>
    public static SolvedNetwork? Of(RunReport report) =>
        report is { Scheme: { } scheme, Result.Cost: { } cost } ? new SolvedNetwork(scheme, report.Result, cost) : null;

    public int Parent(int node) => Network[node].Parent;

    public string Id(int node) => Network.NodeId(node);

    public string? Name(int node) =>
        (node == 0 ? Scheme.Source.Name : Given(node).Name)?.Trim() is { Length: > 0 } name ? name : null;

    /// <summary>"Khardi (7)", or "node 7" for one without a name.</summary>
    public string Mention(int node)
    {
        if (Name(node) is not { } name)
        {
            return $"node {Id(node)}";
        }

        return name.Equals(Id(node), StringComparison.OrdinalIgnoreCase) ? name : $"{name} ({Id(node)})";
    }

    public Node Given(int node) => Scheme.Nodes[Network[node].NodePosition];

    public GeoPoint? Position(int node) => node == 0 ? Scheme.Source.Position : Given(node).Position;

    public double ElevationM(int node) => Network[node].ElevationM;

    public double HeadM(int node) => node == 0 ? Scheme.Source.HeadM : Result.Nodes[Network[node].NodePosition].HeadM;

    public double PressureM(int node) => HeadM(node) - ElevationM(node);

    /// <summary>The pressure above what the node needs, which at a tank includes the lift to it.</summary>
    public double SparePressureM(int node) =>
        PressureM(node) - Network[node].MinPressureM - (tanks[node]?.HeightM ?? 0);

    /// <summary>
    /// Of these nodes, or of all, the one with the least pressure to spare. An optimum leaves many with none: the
    /// furthest wins.
    /// </summary>
    public int CriticalNode(IEnumerable<int>? among = null) =>
        (among ?? Nodes).MinBy(node => (Math.Round(SparePressureM(node), 3), -DistanceM(node)));

    /// <summary>Along the pipes from the source.</summary>
    public double DistanceM(int node) => distancesM[node];

    /// <summary>The flow at which the node's own demand is drawn.</summary>
    public double DesignDemandLps(int node) =>
        Formulas.DesignFlowLps(
            Network[node].DemandLps,
            Scheme.SupplyHoursOf(servingTanks[node] == 0 ? LinkRole.Primary : LinkRole.Secondary)
        );

    public LinkState Link(int node) => Result.Links[Network[node].LinkPosition];

    public bool IsSecondary(int link) => Link(link).Role == LinkRole.Secondary;

    /// <summary>Whether the link draws from a tank, and not from the node that the tank stands on.</summary>
    public bool LeavesTank(int link) => IsSecondary(link) && tanks[Parent(link)] is not null;

    public bool IsOverPressure(int link) =>
        Math.Max(Link(link).WorkingPressureM, Link(link).StaticPressureM) > Scheme.Limits.MaxPipePressureM;

    public TankState? Tank(int node) => tanks[node];

    /// <summary>The node whose tank supplies this one; 0 for none.</summary>
    public int ServingTank(int node) => servingTanks[node];

    public string? ServingTankId(int node) => servingTanks[node] == 0 ? null : Id(servingTanks[node]);

    /// <summary>The 24-hour average of the tank's whole zone.</summary>
    public double ServedLps(int tank) => servedLps[tank];

    public double TankLevelM(int tank) => ElevationM(tank) + tanks[tank]!.HeightM;

    /// <summary>
    /// The link on the ground in the direction of flow, joined to those of its ends that have a position; empty if
    /// unknown.
    /// </summary>
    public IReadOnlyList<GeoPoint> Route(int link)
    {
        var given = Network.LinkInto(link);
        var (start, end, between) = (Position(Parent(link)), Position(link), given.Route ?? []);
        List<GeoPoint> route = [];
        foreach (var point in (given.To == Id(link) ? between : between.Reverse()).Prepend(start).Append(end))
        {
            if (point is not null && (route.Count == 0 || route[^1] != point))
            {
                route.Add(point);
            }
        }

        if (route.Count > 1)
        {
            return route;
        }

        return start is not null && end is not null ? [start, end] : [];
    }
}
