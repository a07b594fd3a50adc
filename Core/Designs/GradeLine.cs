using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs;

/// <param name="ChainageM">Along the flow.</param>
/// <param name="StaticLevelM">The head when the flow stops.</param>
/// <param name="Segment">The pipe that goes on from here, by its place in the link; the existing one of a pair.</param>
/// <param name="IsPumped">Whether a pump's surge reaches here.</param>
public readonly record struct GradePoint(
    double ChainageM,
    double GroundM,
    double HeadM,
    double StaticLevelM,
    int Segment,
    bool IsPumped
);

/// <summary>The ground, the head and the static level along a designed link.</summary>
public static class GradeLine
{
    // Closer than this, a change of size and a profile point are one place.
    private const double SamePlaceM = 1e-6;

    /// <summary>
    /// Points in the order of flow, between which all three lines are straight. There are two at a pump, a break or a
    /// valve: before it and after it. The one before a pump has the static level of the pump's own pipe.
    /// </summary>
    /// <param name="fromGroundM">The ground at the upstream node, <see cref="LinkState.From"/>.</param>
    public static IReadOnlyList<GradePoint> Along(Link link, LinkState state, double fromGroundM, double toGroundM)
    {
        var ground = new List<GroundMark>();
        GroundMark.Survey(link, againstFlow: link.From != state.From, fromGroundM, toGroundM, ground);

        // Results of version 1.0 give no level, but have neither profiles nor breaks.
        var levelM = state.StaticLevelM ?? state.StaticPressureM + Math.Min(fromGroundM, toGroundM);
        var isPumped = state.IsPumped;
        var chainagesM = Chainages(ground, state);
        var points = new List<GradePoint>(chainagesM.Count + 1);
        var headWithoutLossM = state.StartHeadM;
        if (state.Pump is { } pump)
        {
            points.Add(new GradePoint(0, fromGroundM, state.StartHeadM, levelM, 0, isPumped));
            headWithoutLossM = (pump.SumpLevelM ?? state.StartHeadM) + pump.HeadM;
        }

        var run = new PipeRun(state.Segments);
        var (piece, nextBreak) = (1, 0);
        for (var index = 0; index < chainagesM.Count; index++)
        {
            var chainageM = chainagesM[index];
            if (index > 0 && chainageM <= chainagesM[index - 1] + SamePlaceM)
            {
                continue;
            }

            while (piece + 1 < ground.Count && ground[piece].ChainageM < chainageM)
            {
                piece++;
            }

            var groundM = GroundAt(ground[piece - 1], ground[piece], chainageM);
            var lostM = run.HeadlossToM(chainageM);
            var segment = run.SegmentAt(chainageM + SamePlaceM);
            points.Add(new GradePoint(chainageM, groundM, headWithoutLossM - lostM, levelM, segment, isPumped));
            if (nextBreak < state.Breaks.Count && state.Breaks[nextBreak].ChainageM <= chainageM + SamePlaceM)
            {
                levelM = state.Breaks[nextBreak++].OutletHeadM;
                (headWithoutLossM, isPumped) = (levelM + lostM, false);
                points.Add(new GradePoint(chainageM, groundM, levelM, levelM, segment, isPumped));
            }
        }

        if (state.ValveDropM > 0)
        {
            points.Add(points[^1] with { HeadM = points[^1].HeadM - state.ValveDropM });
        }

        return points;
    }

    /// <summary>Of the ground's marks, the breaks and the changes of size, in order.</summary>
    private static List<double> Chainages(List<GroundMark> ground, LinkState state)
    {
        var chainagesM = new List<double>(ground.Count + state.Breaks.Count + state.Segments.Count);
        foreach (var mark in ground)
        {
            chainagesM.Add(mark.ChainageM);
        }

        foreach (var built in state.Breaks)
        {
            chainagesM.Add(built.ChainageM);
        }

        // An existing pipe and a parallel one lie side by side, so only new pipe changes its size.
        var changeM = 0.0;
        for (var index = 0; index < state.Segments.Count - 1 && state.Segments[index].Kind == SegmentKind.New; index++)
        {
            changeM += state.Segments[index].LengthM;
            chainagesM.Add(changeM);
        }

        chainagesM.Sort();
        return chainagesM;
    }

    private static double GroundAt(GroundMark from, GroundMark to, double chainageM) =>
        double.Lerp(from.GroundM, to.GroundM, (chainageM - from.ChainageM) / (to.ChainageM - from.ChainageM));
}
