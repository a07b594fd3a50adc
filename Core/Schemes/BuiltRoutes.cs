namespace WaterOpt.Core.Schemes;

/// <summary>Narrows a scheme with optional links to the ones that are built, which makes it an ordinary tree.</summary>
internal sealed class BuiltRoutes
{
    private readonly Scheme settings;
    private readonly Link[] links;
    private readonly (int From, int To)[] ends;

    /// <param name="scheme">A valid one.</param>
    public BuiltRoutes(Scheme scheme)
    {
        // The only rated pipe may be one that is left out, and that must not change how pumps draw.
        settings = scheme with
        {
            Pipework = scheme.Pipework with { Routes = default },
            Pumps = scheme.PumpsInUse() is { } pumps ? pumps with { DrawFromSump = scheme.PumpsDrawFromSumps() } : null,
        };
        links = [.. scheme.Links.Select(link => link.Optional ? link with { Optional = false } : link)];
        var ids = scheme.Nodes.Select(node => node.Id).Append(scheme.Source.Id);
        var positions = ids.Index().ToDictionary(id => id.Item, id => id.Index);
        ends = [.. links.Select(link => (positions[link.From], positions[link.To]))];
    }

    /// <summary>
    /// With the nodes that those links touch, both in the scheme's order. Settings that name other links and nodes
    /// stay, to no effect.
    /// </summary>
    /// <param name="isBuilt">By the links' positions.</param>
    public Scheme Keeping(ReadOnlySpan<bool> isBuilt)
    {
        var isTouched = new bool[settings.Nodes.Count + 1];
        var built = new List<Link>();
        for (var link = 0; link < links.Length; link++)
        {
            if (isBuilt[link])
            {
                built.Add(links[link]);
                (isTouched[ends[link].From], isTouched[ends[link].To]) = (true, true);
            }
        }

        return settings with
        {
            Links = built,
            Nodes = [.. settings.Nodes.Where((_, node) => isTouched[node])],
        };
    }
}
