using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>
/// Finds the best lift for a pump that sets a zone level. A higher level only rules out classes, so the curve of one
/// level bounds the cost of all above it. Ranges of heads are tried in the order of their bounds, until none can win.
/// </summary>
internal sealed class PumpSearch(RatedCurves curves)
{
    private readonly PriorityQueue<Gap, double> gaps = new();

    /// <summary>
    /// The head up to which a curve's classes stand, clear of rounding, and not below the one it was found at.
    /// </summary>
    public static double TopHeadM(LevelCurve found, double atHeadM, double depthM) =>
        Math.Max(atHeadM, found.Levels.MostM - depthM - (ZoneLevel.ToleranceM / 2));

    /// <summary>The first head whose level is above all that a curve holds for.</summary>
    public static double NextHeadM(LevelCurve found, double depthM) =>
        found.Levels.MostM - depthM + Piece.HeadToleranceM;

    /// <param name="from">The water that the pump lifts. Its depth adds to the zone level.</param>
    /// <param name="heads">Those to try for the water that leaves the pump.</param>
    /// <returns>No design unless one costs less than <paramref name="toBeatRs"/>.</returns>
    public ChosenLink Best(int link, LinkRole role, PumpOffer pump, Supply from, HeadRange heads, double toBeatRs)
    {
        var depthM = from.Zone.LevelM - from.HeadM;
        var best = ChosenLink.None;
        var leastM = Math.Max(heads.LeastM, curves.LinkOf(link, role)!.LeastHeadM - Piece.HeadToleranceM / 4);
        gaps.Clear();
        if (leastM <= heads.MostM)
        {
            gaps.Enqueue(new Gap(heads with { LeastM = leastM }, leastM, []), pump.CostRs(leastM - from.HeadM));
        }

        while (gaps.TryDequeue(out var gap, out var boundRs) && Piece.IsClearlyLess(boundRs, toBeatRs))
        {
            curves.Pause();
            var zone = new ZoneLevel(gap.TryM + depthM, IsPumped: true);
            var found = curves.AtStart(link, role, zone);
            var allowed = heads.Within(HeadRange.UpTo(TopHeadM(found, gap.TryM, depthM)));
            var (headM, costRs) = pump.Cheapest(found.Curve, from.HeadM, allowed);
            if (Piece.IsClearlyLess(costRs, toBeatRs))
            {
                best = new ChosenLink(default, (headM - from.HeadM) * pump.KwPerM, headM, costRs) { Zone = zone };
                toBeatRs = costRs;
            }

            var belowM = found.Levels.LeastM - depthM - Piece.HeadToleranceM;
            Add(gap.Heads with { MostM = belowM }, gap.Bound, pump, from.HeadM);
            Add(gap.Heads with { LeastM = NextHeadM(found, depthM) }, [.. found.Curve], pump, from.HeadM);
        }

        return best;
    }

    private void Add(HeadRange heads, Piece[] bound, PumpOffer pump, double fromHeadM)
    {
        if (heads.IsEmpty || bound.Length == 0)
        {
            return;
        }

        // The bound is poorest at the top. Trying there would take the levels one by one, so halve the range instead.
        var (headM, boundRs) = pump.Cheapest(bound, fromHeadM, heads);
        var tryM = headM < heads.MostM ? headM : (heads.LeastM + heads.MostM) / 2;
        gaps.Enqueue(new Gap(heads, tryM, bound), boundRs);
    }

    /// <summary>Heads that have not been tried.</summary>
    /// <param name="Bound">The curve of a lower level.</param>
    private readonly record struct Gap(HeadRange Heads, double TryM, Piece[] Bound);
}
