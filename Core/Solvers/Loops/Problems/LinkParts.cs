namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>A length of a link that becomes one edge.</summary>
/// <param name="EndM">Its end's chainage.</param>
/// <param name="LeastHeadM">What the water needs at that end.</param>
/// <param name="Options">For one metre.</param>
internal readonly record struct LinkPart(double EndM, double LeastHeadM, double StaticM, PipeOption[] Options);

internal static class LinkParts
{
    /// <summary>
    /// Joins stretches wherever that loses nothing, as a surveyed main has hundreds. Along stretches with the same
    /// options the wider pipe is laid first, so the grade line is concave, and only the upper hull of the needs binds.
    /// </summary>
    /// <param name="startHeadM">The least head at the link's start.</param>
    public static List<LinkPart> Join(IEnumerable<LinkPart> stretches, double startHeadM, LinkOptions options)
    {
        List<LinkPart> parts = [new(0, startHeadM, 0, [])];
        foreach (var stretch in stretches)
        {
            var next = stretch;
            while (parts.Count > 1 && IsBelowLine(parts[^2], parts[^1], next) && CanJoin(parts[^1], next))
            {
                next = next with { StaticM = Math.Max(next.StaticM, parts[^1].StaticM) };
                parts.RemoveAt(parts.Count - 1);
            }

            parts.Add(next);
        }

        return parts[1..];

        bool CanJoin(LinkPart first, LinkPart second) =>
            HaveSameSizes(first.Options, second.Options)
            && options.WiderLosesLess(first.Options.Select(option => option.Size));
    }

    /// <summary>The same sizes, each with the same limit of flow, which a surge ties to the ground.</summary>
    public static bool HaveSameSizes(PipeOption[] first, PipeOption[] second)
    {
        return Sizes(first).SequenceEqual(Sizes(second));

        static IEnumerable<(int, double)> Sizes(PipeOption[] options) =>
            options.Select(option => (option.Size, option.MostFlowLps)).Order();
    }

    private static bool IsBelowLine(LinkPart before, LinkPart middle, LinkPart after)
    {
        var share = (middle.EndM - before.EndM) / (after.EndM - before.EndM);
        return middle.LeastHeadM <= double.Lerp(before.LeastHeadM, after.LeastHeadM, share);
    }
}
