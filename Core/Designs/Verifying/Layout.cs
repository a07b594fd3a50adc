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
internal sealed class Layout(Scheme scheme, Branch[] leavesFirst, TankDesign?[] tanks)
{
    public Scheme Scheme => scheme;

    /// <summary>The index that stands for the source.</summary>
    public int Source => scheme.Nodes.Count;

    /// <summary>Every branch comes before the one above it.</summary>
    public Branch[] LeavesFirst => leavesFirst;

    /// <summary>By node index.</summary>
    public TankDesign?[] Tanks => tanks;

    /// <returns>Null if the design and the scheme do not name the same things.</returns>
    public static Layout? Match(Scheme scheme, Design design, VerifierFindings findings)
    {
        var nodeIndexes = new Dictionary<string, int>(scheme.Nodes.Count + 1);
        foreach (var id in scheme.Nodes.Select(node => node.Id).Append(scheme.Source.Id))
        {
            nodeIndexes.Add(id, nodeIndexes.Count);
        }

        var links = MatchLinks(scheme, design, findings);
        var tanks = new TankDesign?[scheme.Nodes.Count];
        foreach (var tank in design.Tanks)
        {
            if (nodeIndexes.TryGetValue(tank.NodeId, out var index) && index < tanks.Length && tanks[index] is null)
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

        return findings.All.Count > 0 ? null : new Layout(scheme, PruneLeaves(scheme, nodeIndexes, links), tanks);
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

    private static Branch[] PruneLeaves(Scheme scheme, Dictionary<string, int> nodeIndexes, LinkDesign[] links)
    {
        // Each node keeps the exclusive-or of its links and of its neighbours: when one is left, that is the one.
        var ends = new (int Degree, int Links, int Neighbours, double DemandBelowLps)[nodeIndexes.Count];
        for (var link = 0; link < links.Length; link++)
        {
            var (from, to) = (nodeIndexes[scheme.Links[link].From], nodeIndexes[scheme.Links[link].To]);
            Toggle(from, link, to, 1);
            Toggle(to, link, from, 1);
        }

        var branches = new List<Branch>(links.Length);
        for (var first = 0; first < scheme.Nodes.Count; first++)
        {
            for (var leaf = first; leaf < scheme.Nodes.Count && ends[leaf].Degree == 1; leaf = ends[leaf].Neighbours)
            {
                var (_, link, upstream, demandBelowLps) = ends[leaf];
                var carriedLps = demandBelowLps + scheme.DemandLps(scheme.Nodes[leaf]);
                branches.Add(new Branch(leaf, upstream, link, links[link], carriedLps));
                ends[leaf].Degree = 0;
                ends[upstream].DemandBelowLps += carriedLps;
                Toggle(upstream, link, leaf, -1);
            }
        }

        return branches.Count == scheme.Nodes.Count && branches.Count == links.Length
            ? [.. branches]
            : throw new ArgumentException("The scheme is not a tree. Validate it first.", nameof(scheme));

        void Toggle(int node, int link, int neighbour, int change)
        {
            ends[node].Degree += change;
            ends[node].Links ^= link;
            ends[node].Neighbours ^= neighbour;
        }
    }
}
