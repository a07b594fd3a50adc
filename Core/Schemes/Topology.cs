namespace WaterOpt.Core.Schemes;

/// <summary>The shape of a scheme's links, which decides how it is designed.</summary>
public enum Topology
{
    /// <summary>One source, and one way from it to each node. Only this makes a <see cref="Network"/>.</summary>
    Tree,

    /// <summary>Loops or several sources. Every link is built, and the flows follow from the sizes.</summary>
    Looped,

    /// <summary>Some links are optional, and those that are built must form a tree.</summary>
    RouteChoice,
}

public static class Topologies
{
    /// <summary>It looks at every link, so ask once.</summary>
    /// <param name="scheme">One whose links reach every node, as a valid one's do.</param>
    public static Topology GetTopology(this Scheme scheme)
    {
        if (scheme.Links.Any(scheme.IsOptional))
        {
            return Topology.RouteChoice;
        }

        var isLooped = scheme.OtherSources.Count > 0 || scheme.Links.Count > scheme.Nodes.Count;
        return isLooped ? Topology.Looped : Topology.Tree;
    }
}
