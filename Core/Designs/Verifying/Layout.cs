using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>A node with the link that feeds it and the design's decisions for both.</summary>
/// <param name="NodeIndex">Its position among the scheme's nodes.</param>
/// <param name="UpstreamIndex">The position of the node above it, or <see cref="Layout.Source"/>.</param>
internal readonly record struct Branch(
    int NodeIndex,
    int UpstreamIndex,
    int LinkIndex,
    LinkDesign Design,
    double CarriedDemandLps
);

/// <summary>The verifier's own reading of the tree, made by pruning leaves until only the source is left.</summary>
internal sealed class Layout(Scheme scheme, ArraySegment<Branch> leavesFirst, ArraySegment<TankDesign?> tanks)
{
    public Scheme Scheme => scheme;

    /// <summary>The index that stands for the source.</summary>
    public int Source => scheme.Nodes.Count;

    /// <summary>Every branch comes before the one above it.</summary>
    public ArraySegment<Branch> LeavesFirst => leavesFirst;

    /// <summary>By node index.</summary>
    public ArraySegment<TankDesign?> Tanks => tanks;

    /// <returns>Null if the design and the scheme do not name the same things.</returns>
    public static Layout? Match(Scheme scheme, Design design, ScratchArrays scratch, VerifierFindings findings)
    {
        var nodeIndexes = new NodeIndexes(scheme, scratch);

        // A solver's design is in the scheme's order, and needs no matching.
        var isInOrder = design.Links.Select(link => link.LinkId).SequenceEqual(scheme.Links.Select(link => link.Id));
        var links = isInOrder ? design.Links : MatchLinks(scheme, design, findings);
        var tanks = scratch.Rent<TankDesign?>(scheme.Nodes.Count);
        foreach (var tank in design.Tanks)
        {
            var index = nodeIndexes[tank.NodeId];
            if (index >= 0 && index < tanks.Count && tanks[index] is null)
            {
                tanks[index] = tank;
            }
            else
            {
                findings.AtNode(
                    VerifierFindings.Incomplete,
                    tank.NodeId,
                    $"has a tank in the design, but is the source, is not in the scheme, or has two."
                );
            }
        }

        return findings.All.Count > 0
            ? null
            : new Layout(scheme, PruneLeaves(scheme, nodeIndexes, links, scratch), tanks);
    }

    public string NodeId(int index) => index == Source ? scheme.Source.Id : scheme.Nodes[index].Id;

    public double ElevationM(int index) => index == Source ? scheme.Source.ElevationM : scheme.Nodes[index].ElevationM;

    public static LinkDesign[] MatchLinks(Scheme scheme, Design design, VerifierFindings findings)
    {
        var unmatched = new Dictionary<string, LinkDesign>(design.Links.Count);
        foreach (var link in design.Links.Where(link => !unmatched.TryAdd(link.LinkId, link)))
        {
            findings.AtPipe(VerifierFindings.Incomplete, link.LinkId, $"is in the design twice.");
        }

        var links = new LinkDesign[scheme.Links.Count];
        for (var index = 0; index < links.Length; index++)
        {
            if (unmatched.Remove(scheme.Links[index].Id, out var link))
            {
                links[index] = link;
            }
            else
            {
                findings.AtPipe(VerifierFindings.Incomplete, scheme.Links[index].Id, $"is not in the design.");
            }
        }

        foreach (var id in unmatched.Keys)
        {
            findings.AtPipe(VerifierFindings.Incomplete, id, $"is in the design but not in the scheme.");
        }

        return links;
    }

    private static ArraySegment<Branch> PruneLeaves(
        Scheme scheme,
        NodeIndexes nodeIndexes,
        IReadOnlyList<LinkDesign> links,
        ScratchArrays scratch
    )
    {
        var ends = scratch.Rent<End>(scheme.Nodes.Count + 1).AsSpan();
        for (var link = 0; link < links.Count; link++)
        {
            var (from, to) = (nodeIndexes[scheme.Links[link].From], nodeIndexes[scheme.Links[link].To]);
            ends[from].Toggle(link, to, 1);
            ends[to].Toggle(link, from, 1);
        }

        var branches = scratch.Rent<Branch>(scheme.Nodes.Count);
        var count = 0;
        for (var first = 0; first < scheme.Nodes.Count; first++)
        {
            for (var leaf = first; leaf < scheme.Nodes.Count && ends[leaf].Degree == 1; leaf = ends[leaf].Neighbours)
            {
                var (link, upstream) = (ends[leaf].Links, ends[leaf].Neighbours);
                var carriedLps = ends[leaf].DemandBelowLps + scheme.DemandLps(scheme.Nodes[leaf]);
                branches[count++] = new Branch(leaf, upstream, link, links[link], carriedLps);
                ends[leaf].Degree = 0;
                ends[upstream].DemandBelowLps += carriedLps;
                ends[upstream].Toggle(link, leaf, -1);
            }
        }

        return count == scheme.Nodes.Count && count == links.Count
            ? branches
            : throw new ArgumentException("The scheme is not a tree. Validate it first.", nameof(scheme));
    }

    /// <summary>
    /// A node keeps the exclusive-or of its links and of its neighbours: when one is left, that is it.
    /// </summary>
    private record struct End(int Degree, int Links, int Neighbours, double DemandBelowLps)
    {
        public void Toggle(int link, int neighbour, int change)
        {
            Degree += change;
            Links ^= link;
            Neighbours ^= neighbour;
        }
    }
}
