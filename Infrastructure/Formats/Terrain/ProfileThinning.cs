using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>Keeps the levels of a route that matter to a design.</summary>
internal static class ProfileThinning
{
    // A summit this near a node is the node.
    private const double NodeReachM = 1;

    /// <summary>
    /// Keeps the highest and the lowest level, every summit and low point that stands out by more than the tolerance,
    /// and enough others that straight lines between them miss no level by more than it.
    /// </summary>
    /// <param name="ground">In order, with both ends.</param>
    /// <returns>Without the ends, and to the centimetre.</returns>
    public static List<ProfilePoint> Thin(IReadOnlyList<(double ChainageM, double LevelM)> ground, double toleranceM)
    {
        var indices = Enumerable.Range(0, ground.Count);
        int[] extremes =
        [
            indices.MaxBy(index => ground[index].LevelM),
            indices.MinBy(index => ground[index].LevelM),
            .. TurningPoints(ground, toleranceM),
        ];
        SortedSet<int> kept = [0, ground.Count - 1, .. extremes.Where(index => !IsAtAnEnd(ground[index].ChainageM))];
        var spans = new Stack<(int First, int Last)>(kept.Zip(kept.Skip(1)));
        while (spans.TryPop(out var span))
        {
            if (FurthestOffLine(ground, span, toleranceM) is { } furthest)
            {
                kept.Add(furthest);
                spans.Push((span.First, furthest));
                spans.Push((furthest, span.Last));
            }
        }

        var points = kept.Select(index => new ProfilePoint
        {
            ChainageM = Math.Round(ground[index].ChainageM, 2),
            ElevationM = Math.Round(ground[index].LevelM, 2),
        });
        var lengthM = Math.Min(ground[^1].ChainageM, Math.Round(ground[^1].ChainageM, 2));
        return
        [
            .. points
                .Where(point => point.ChainageM > 0 && point.ChainageM < lengthM)
                .DistinctBy(point => point.ChainageM),
        ];

        bool IsAtAnEnd(double chainageM) => Math.Min(chainageM, ground[^1].ChainageM - chainageM) < NodeReachM;
    }

    /// <summary>
    /// A summit counts once the ground has fallen from it by more than the tolerance; a low point likewise.
    /// </summary>
    private static IEnumerable<int> TurningPoints(
        IReadOnlyList<(double ChainageM, double LevelM)> ground,
        double toleranceM
    )
    {
        var (highest, lowest) = (0, 0);
        bool? isRising = null;
        for (var index = 1; index < ground.Count; index++)
        {
            var levelM = ground[index].LevelM;
            highest = levelM > ground[highest].LevelM ? index : highest;
            lowest = levelM < ground[lowest].LevelM ? index : lowest;
            if (isRising != false && levelM < ground[highest].LevelM - toleranceM)
            {
                yield return highest;
                (isRising, lowest) = (false, index);
            }
            else if (isRising != true && levelM > ground[lowest].LevelM + toleranceM)
            {
                yield return lowest;
                (isRising, highest) = (true, index);
            }
        }

        // The last climb or fall ends in one too, though the route stops before it has turned.
        if (isRising is { } endsRising)
        {
            yield return endsRising ? highest : lowest;
        }
    }

    private static int? FurthestOffLine(
        IReadOnlyList<(double ChainageM, double LevelM)> ground,
        (int First, int Last) span,
        double toleranceM
    )
    {
        var (first, last) = (ground[span.First], ground[span.Last]);
        var slope = (last.LevelM - first.LevelM) / (last.ChainageM - first.ChainageM);
        int? furthest = null;
        var mostOffM = toleranceM;
        for (var index = span.First + 1; index < span.Last; index++)
        {
            var onLineM = first.LevelM + (slope * (ground[index].ChainageM - first.ChainageM));
            var offM = Math.Abs(ground[index].LevelM - onLineM);
            if (offM > mostOffM)
            {
                (furthest, mostOffM) = (index, offM);
            }
        }

        return furthest;
    }
}
