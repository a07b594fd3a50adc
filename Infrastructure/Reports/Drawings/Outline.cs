namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// A node of the line diagram, and the run of links that leads to it: one link, unless the scheme is too large to draw
/// whole.
/// </summary>
/// <param name="FirstLink">The link that leaves the stop above.</param>
internal sealed record Stop(int Node, int FirstLink)
{
    /// <summary>The first carries straight on.</summary>
    public List<Stop> Next { get; } = [];
}

/// <summary>Chooses what the line diagram shows.</summary>
internal static class Outline
{
    public const int MostNodes = 300;

    private const int BranchesOfLargeScheme = 24;

    /// <summary>The source's stop. A large scheme keeps only the ends and junctions of its greatest branches.</summary>
    public static Stop Of(SolvedNetwork design)
    {
        var onward = Onward(design);
        var shown = design.Count <= MostNodes ? null : MainBranches(design, onward);
        var source = new Stop(0, 0);
        var (above, firstLink) = (new Stop[design.Count], new int[design.Count]);
        above[0] = source;
        for (var node = 1; node < design.Count; node++)
        {
            var parent = design.Parent(node);
            firstLink[node] = above[parent].Node == parent ? node : firstLink[parent];
            if (shown is not null && !shown.Contains(node))
            {
                above[node] = above[parent];
                continue;
            }

            above[node] = new Stop(node, firstLink[node]);
            var carriesOn = onward[above[parent].Node] == firstLink[node];
            above[parent].Next.Insert(carriesOn ? 0 : above[parent].Next.Count, above[node]);
        }

        return source;
    }

    /// <summary>
    /// For each node, the child that continues its line: the one with most below it, and a main before a tank's pipe. 0
    /// at an end.
    /// </summary>
    private static int[] Onward(SolvedNetwork design)
    {
        var onward = new int[design.Count];
        for (var node = 1; node < design.Count; node++)
        {
            ref var best = ref onward[design.Parent(node)];
            best = best == 0 || Weight(node).CompareTo(Weight(best)) > 0 ? node : best;
        }

        return onward;

        (bool, int) Weight(int node) => (!design.IsSecondary(node), design.SubtreeSize(node));
    }

    // A branch has more below it than any that leaves it, so the greatest ones hang together.
    private static HashSet<int> MainBranches(SolvedNetwork design, int[] onward)
    {
        var heads = Enumerable
            .Range(1, design.Count - 1)
            .Where(node => onward[design.Parent(node)] != node)
            .OrderByDescending(node => design.SubtreeSize(node))
            .Take(BranchesOfLargeScheme - 1);
        HashSet<int> shown = [];
        foreach (var head in heads.Prepend(0))
        {
            var end = head;
            while (onward[end] != 0)
            {
                end = onward[end];
            }

            shown.UnionWith([end, Math.Max(0, design.Parent(head))]);
        }

        return shown;
    }
}
