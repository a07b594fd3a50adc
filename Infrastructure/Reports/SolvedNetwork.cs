using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Layout;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>
/// A scheme of any shape joined to its verified design, and numbered as <see cref="FeedOrder"/> says: node 0 is the
/// main source, a parent comes before its children, and link n feeds node n. What is not built has no number.
/// </summary>
internal sealed class SolvedNetwork
{
    // Drawings and exports ask for a link's pieces several times, but a large scheme has no room to keep them.
    private const int MostLinksRemembered = 5_000;

    private readonly FeedOrder order;
    private readonly Place[] places;
    private readonly LinkState[] states;
    private readonly Link[] givenLinks;
    private readonly LinkPiece[]?[] pieces;
    private readonly Dictionary<string, int> linksById;

    private SolvedNetwork(Scheme scheme, DesignResult result, CostBreakdown cost)
    {
        (Scheme, Result, Cost) = (scheme, result, cost);
        Source[] sources = [scheme.Source, .. scheme.OtherSources];
        order = new FeedOrder(sources, result);
        Sources = order.NodeOfVertex[..sources.Length];
        Nodes = order.NodeOfVertex[sources.Length..];
        Links = order.LinkOfPosition;
        places = new Place[order.NodeOfVertex.Length];
        states = new LinkState[order.Froms.Length];
        givenLinks = new Link[states.Length];
        pieces = new LinkPiece[]?[Math.Min(states.Length, MostLinksRemembered)];
        linksById = new(Links.Count);
        JoinNodes(sources);
        UnbuiltLinks = JoinLinks();
        FollowTheWater();

        Tanks = [.. Nodes.Where(node => Tank(node) is not null)];
        Pumps = [.. Links.Where(link => Link(link).Pump is not null)];
        HasZones = Links.Any(IsSecondary);
        IsRated = scheme.IsRated();
        Plan = SitePlan.AsGiven(this);
    }

    public Scheme Scheme { get; }

    public DesignResult Result { get; }

    public CostBreakdown Cost { get; }

    /// <summary>Of nodes, the sources included.</summary>
    public int Count => places.Length;

    /// <summary>In the scheme's own order, as are the other lists.</summary>
    public IReadOnlyList<int> Sources { get; }

    /// <summary>Without the sources.</summary>
    public IReadOnlyList<int> Nodes { get; }

    public IReadOnlyList<int> Links { get; }

    public IReadOnlyList<int> Tanks { get; }

    public IReadOnlyList<int> Pumps { get; }

    /// <summary>The optional routes that were not taken.</summary>
    public IReadOnlyList<Link> UnbuiltLinks { get; }

    /// <summary>One source and no loop.</summary>
    public bool IsTree => Sources.Count == 1 && Links.Count == Nodes.Count;

    /// <summary>Whether any tank has pipes of its own.</summary>
    public bool HasZones { get; }

    public bool IsRated { get; }

    /// <summary>Null if the scheme says nothing of where it lies.</summary>
    public SitePlan? Plan { get; }

    /// <summary>A place for every node, made up from the links alone.</summary>
    public SitePlan Sketch => field ??= SitePlan.Sketched(this);

    /// <summary>In degrees, which a map of the world needs.</summary>
    public bool HasCoordinates => Plan?.Kind == PlanKind.Degrees;

    /// <summary>Null if the run ended without a design.</summary>
    public static SolvedNetwork? Of(RunReport report) =>
        report is { Scheme: { } scheme, Result.Cost: { } cost } ? new SolvedNetwork(scheme, report.Result, cost) : null;

    public bool IsSource(int node) => places[node].Source is not null;

    /// <summary>-1 at a source.</summary>
    public int Parent(int node) => order.Froms[node];

    /// <summary>The node and all that are fed through it.</summary>
    public int SubtreeSize(int node) => places[node].NodesBelow + 1;

    public IEnumerable<int> Children(int node)
    {
        for (var child = node + 1; child < node + SubtreeSize(node); child += SubtreeSize(child))
        {
            yield return child;
        }
    }

    /// <summary>From its source to the node. Each after the first is also the link that leads to it.</summary>
    public List<int> PathTo(int node)
    {
        List<int> path = [];
        for (; node >= 0; node = Parent(node))
        {
            path.Add(node);
        }

        path.Reverse();
        return path;
    }

    public string Id(int node) => places[node].Source?.Id ?? Given(node).Id;

    public string? Name(int node) =>
        (places[node].Source?.Name ?? places[node].Node?.Name)?.Trim() is { Length: > 0 } name ? name : null;

    /// <summary>"Khardi (7)", or "node 7" for one without a name.</summary>
    public string Mention(int node)
    {
        if (Name(node) is not { } name)
        {
            return $"node {Id(node)}";
        }

        return name.Equals(Id(node), StringComparison.OrdinalIgnoreCase) ? name : $"{name} ({Id(node)})";
    }

    public Node Given(int node) => places[node].Node!;

    public Source GivenSource(int source) => places[source].Source!;

    public double ElevationM(int node) => places[node].Source?.ElevationM ?? Given(node).ElevationM;

    public double HeadM(int node) => places[node].Source?.HeadM ?? places[node].State!.HeadM;

    public double PressureM(int node) => HeadM(node) - ElevationM(node);

    public double MinPressureM(int node) => IsSource(node) ? 0 : Scheme.MinPressureM(Given(node));

    /// <summary>Its own minimum, or at a tank what it takes to fill it.</summary>
    public double NeededPressureM(int node)
    {
        var minimumM = MinPressureM(node);
        return Tank(node) is { } tank
            ? Math.Max(minimumM, tank.HeightM + Scheme.Tanks!.FillingHeadM(minimumM))
            : minimumM;
    }

    public double SparePressureM(int node) => PressureM(node) - NeededPressureM(node);

    /// <summary>
    /// Of these nodes, or of all, the one with the least pressure to spare. An optimum leaves many with none: the
    /// furthest wins.
    /// </summary>
    public int CriticalNode(IEnumerable<int>? among = null)
    {
        var (critical, leastM) = (0, double.PositiveInfinity);
        foreach (var node in among ?? Nodes)
        {
            var spareM = Math.Round(SparePressureM(node), 3);
            if (spareM < leastM || (spareM == leastM && DistanceM(node) > DistanceM(critical)))
            {
                (critical, leastM) = (node, spareM);
            }
        }

        return critical;
    }

    /// <summary>Along the pipes that feed it, from its source.</summary>
    public double DistanceM(int node) => places[node].DistanceM;

    /// <summary>The 24-hour average.</summary>
    public double DemandLps(int node) => places[node].State?.DemandLps ?? 0;

    /// <summary>The flow at which the node's own demand is drawn.</summary>
    public double DesignDemandLps(int node)
    {
        var role = ServingTank(node) == 0 ? LinkRole.Primary : LinkRole.Secondary;
        return Formulas.DesignFlowLps(DemandLps(node), Scheme.SupplyHoursOf(role));
    }

    /// <summary>At design flow. Negative where water flows into the source.</summary>
    public double SupplyLps(int source) => places[source].OutflowLps;

    public TankState? Tank(int node) => places[node].Tank;

    /// <summary>The node whose tank supplies this one; 0 for none.</summary>
    public int ServingTank(int node) => places[node].ServingTank;

    public string? ServingTankId(int node) => ServingTank(node) == 0 ? null : Id(ServingTank(node));

    /// <summary>The 24-hour average of the tank's whole zone.</summary>
    public double ServedLps(int tank) => places[tank].ServedLps;

    /// <summary>Its lowest water level.</summary>
    public double TankLevelM(int tank) => ElevationM(tank) + Tank(tank)!.HeightM;

    public LinkState Link(int link) => states[link];

    public Link GivenLink(int link) => givenLinks[link];

    public int LinkNamed(string id) => linksById[id];

    /// <summary>The upstream node.</summary>
    public int From(int link) => order.Froms[link];

    public int To(int link) => order.Tos[link];

    public double LengthM(int link) => givenLinks[link].LengthM;

    public bool IsSecondary(int link) => Link(link).Role == LinkRole.Secondary;

    /// <summary>Whether the link draws from a tank, and not from the node that the tank stands on.</summary>
    public bool LeavesTank(int link) => IsSecondary(link) && Tank(From(link)) is not null;

    /// <summary>Whether its pump lifts from the ground, so that the head arriving at its start is lost.</summary>
    public bool HasSump(int link) => Link(link).Pump?.SumpLevelM is not null;

    public IReadOnlyList<GradePoint> Grade(int link) =>
        GradeLine.Along(GivenLink(link), Link(link), ElevationM(From(link)), ElevationM(To(link)));

    /// <summary>What lies between each two points of the link's grade line.</summary>
    public IReadOnlyList<LinkPiece> Pieces(int link)
    {
        if (link >= pieces.Length)
        {
            return LinkPiece.Of(Link(link), Grade(link));
        }

        return pieces[link] ??= LinkPiece.Of(Link(link), Grade(link));
    }

    /// <summary>A link without flow has no direction of its own, so it may be taken the other way.</summary>
    private static LinkState Turned(LinkState link) =>
        link with
        {
            From = link.To,
            To = link.From,
            Segments = link.Segments[0].Kind == SegmentKind.New ? [.. link.Segments.Reverse()] : link.Segments,
        };

    private void JoinNodes(Source[] sources)
    {
        for (var index = 0; index < sources.Length; index++)
        {
            places[Sources[index]].Source = sources[index];
        }

        var given = Scheme.Nodes.ToDictionary(node => node.Id);
        var tanks = Result.Tanks.ToDictionary(tank => tank.Node);
        for (var index = 0; index < Nodes.Count; index++)
        {
            var state = Result.Nodes[index];
            places[Nodes[index]] = new()
            {
                Node = given[state.Id],
                State = state,
                Tank = tanks.GetValueOrDefault(state.Id),
            };
        }
    }

    /// <returns>The scheme's links that are not built.</returns>
    private List<Link> JoinLinks()
    {
        for (var index = 0; index < Links.Count; index++)
        {
            var (link, state) = (Links[index], Result.Links[index]);
            states[link] = state.From == Id(From(link)) ? state : Turned(state);
            linksById.Add(state.Id, link);
            places[From(link)].OutflowLps += state.FlowLps;
            places[To(link)].OutflowLps -= state.FlowLps;
        }

        List<Link> unbuilt = [];
        foreach (var given in Scheme.Links)
        {
            if (linksById.TryGetValue(given.Id, out var link))
            {
                givenLinks[link] = given;
            }
            else
            {
                unbuilt.Add(given);
            }
        }

        return unbuilt;
    }

    private void FollowTheWater()
    {
        for (var node = 0; node < Count; node++)
        {
            if (!IsSource(node))
            {
                var tankAbove = IsSecondary(node) ? ServingTank(Parent(node)) : 0;
                places[node].ServingTank = Tank(node) is null ? tankAbove : node;
                places[node].DistanceM = DistanceM(Parent(node)) + LengthM(node);
                places[ServingTank(node)].ServedLps += DemandLps(node);
            }
        }

        for (var node = Count - 1; node >= 0; node--)
        {
            if (!IsSource(node))
            {
                places[Parent(node)].NodesBelow += SubtreeSize(node);
            }
        }
    }

    /// <summary>A source, or a node with its state.</summary>
    private record struct Place(
        Source? Source,
        Node? Node,
        NodeState? State,
        TankState? Tank,
        int ServingTank,
        int NodesBelow,
        double ServedLps,
        double DistanceM,
        double OutflowLps
    );
}
