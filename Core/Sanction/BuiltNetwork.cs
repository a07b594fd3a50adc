using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>A node or a source, with the links that the water arrives and leaves by.</summary>
internal sealed class Site(string id, double groundM, double headM, Node? node)
{
    public string Id => id;

    public double GroundM => groundM;

    public double HeadM => headM;

    /// <summary>Null at a source.</summary>
    public Node? Node => node;

    public TankState? Tank { get; set; }

    /// <summary>The 24-hour average of the zone of its tank.</summary>
    public double ServedLps { get; set; }

    /// <summary>The link that brings it most water.</summary>
    public Reach? Feed { get; set; }

    /// <summary>Whether water arrives by more than one way, as where a loop closes.</summary>
    public bool IsConfluence { get; set; }

    /// <summary>The others follow by <see cref="Reach.NextOutlet"/>, which spares each node a list.</summary>
    public Reach? FirstOutlet { get; set; }

    public int Branches(LinkRole role)
    {
        var count = 0;
        for (var outlet = FirstOutlet; outlet is not null; outlet = outlet.NextOutlet)
        {
            count += outlet.State.Role == role ? 1 : 0;
        }

        return count;
    }

    public IEnumerable<Reach> Outlets()
    {
        for (var outlet = FirstOutlet; outlet is not null; outlet = outlet.NextOutlet)
        {
            yield return outlet;
        }
    }
}

/// <summary>A built link, in the direction of its flow.</summary>
internal sealed class Reach(Link given, LinkState state, Site from, Site to)
{
    public Link Given => given;

    public LinkState State => state;

    public Site From => from;

    public Site To => to;

    public Reach? NextOutlet { get; init; }

    /// <summary>Whether a main has taken it in yet.</summary>
    public bool IsInMain { get; set; }

    public bool LeavesTank => state.Role == LinkRole.Secondary && from.Tank is not null;

    /// <summary>Whether it draws from a source or a tank, and not from another pipe.</summary>
    public bool StartsAtWater => from.Node is null || LeavesTank;

    /// <summary>Replaces the marks with its ground, which is much less work than its grade line.</summary>
    public void Survey(List<GroundMark> marks) =>
        GroundMark.Survey(given, againstFlow: given.From != state.From, from.GroundM, to.GroundM, marks);

    public IReadOnlyList<GradePoint> Grade() => GradeLine.Along(given, state, from.GroundM, to.GroundM);

    /// <summary>Of an existing pipe and a parallel one, the parallel one.</summary>
    public SegmentState PipeAt(double chainageM)
    {
        var segments = state.Segments;
        var reachedM = 0.0;
        for (var index = 0; index < segments.Count - 1 && segments[index].Kind == SegmentKind.New; index++)
        {
            reachedM += segments[index].LengthM;
            if (chainageM < reachedM)
            {
                return segments[index];
            }
        }

        return segments[^1];
    }
}

/// <summary>A scheme joined to its verified design. It needs no tree, and leaves out what is not built.</summary>
internal sealed class BuiltNetwork
{
    private readonly Dictionary<string, Site> sites;
    private readonly Dictionary<string, Reach> reaches;

    public BuiltNetwork(Scheme scheme, VerifiedDesign design)
    {
        Scheme = scheme;
        Links = design.Links;
        Tanks = design.Tanks;
        sites = Sites(scheme, design.Nodes, Tanks);
        reaches = new(Links.Count);

        // A design lists what is built in the scheme's own order.
        var position = 0;
        foreach (var link in Links)
        {
            while (scheme.Links[position].Id != link.Id)
            {
                position++;
            }

            var (from, to) = (sites[link.From], sites[link.To]);
            var reach = new Reach(scheme.Links[position], link, from, to) { NextOutlet = from.FirstOutlet };
            reaches.Add(link.Id, reach);
            from.FirstOutlet = reach;
            to.IsConfluence = to.Feed is not null || to.Node is null;
            if (to.Feed is null || link.FlowLps > to.Feed.State.FlowLps)
            {
                to.Feed = reach;
            }
        }
    }

    public Scheme Scheme { get; }

    public SanctionSettings Norms => Scheme.Sanction ?? SanctionSettings.Usual;

    public IReadOnlyList<LinkState> Links { get; }

    public IReadOnlyList<TankState> Tanks { get; }

    public IEnumerable<Reach> Reaches => reaches.Values;

    public Site Site(string nodeId) => sites[nodeId];

    public Reach Reach(string linkId) => reaches[linkId];

    private static Dictionary<string, Site> Sites(
        Scheme scheme,
        IReadOnlyList<NodeState> nodes,
        IReadOnlyList<TankState> tanks
    )
    {
        var sites = new Dictionary<string, Site>(nodes.Count + 1 + scheme.OtherSources.Count);
        foreach (var source in scheme.OtherSources.Prepend(scheme.Source))
        {
            sites.Add(source.Id, new(source.Id, source.ElevationM, source.HeadM, null));
        }

        var position = 0;
        foreach (var node in nodes)
        {
            while (scheme.Nodes[position].Id != node.Id)
            {
                position++;
            }

            var given = scheme.Nodes[position];
            sites.Add(node.Id, new(node.Id, given.ElevationM, node.HeadM, given));
        }

        foreach (var tank in tanks)
        {
            sites[tank.Node].Tank = tank;
        }

        foreach (var node in nodes.Where(node => node.ServedBy is not null))
        {
            sites[node.ServedBy!].ServedLps += node.DemandLps;
        }

        return sites;
    }
}
