using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Closes the gaps of a hand-drawn map: first what touches, then points to lines, then the ends of lines to other
/// lines, the smallest gap first. A gap stays open if its two sides are already joined close by, as closing it would
/// make a tiny false loop. Points never move, and never merge.
/// </summary>
internal sealed class Joiner
{
    /// <summary>What is this near was drawn to meet, and is apart only by rounding.</summary>
    public const double TouchM = 0.05;

    // Two sides are joined close by if the way round is at most this many joining distances.
    private const double DetourFactor = 3;

    private readonly double joinDistanceM;
    private readonly ReadContext context;
    private readonly WorkBudget budget;

    public Joiner(List<SurveyPoint> points, List<SurveyLine> lines, double joinDistanceM, ReadContext context)
    {
        this.joinDistanceM = Math.Max(joinDistanceM, TouchM);
        this.context = context;
        Points = points.ConvertAll(point => new Joint(point.Position, point));
        Tracks = [.. lines.Select((line, position) => new Track(line, position))];
        budget = new(context);
        Index = new(Tracks, points[0].Position, budget);
    }

    public List<Joint> Points { get; }

    public List<Track> Tracks { get; }

    public TrackIndex Index { get; }

    public void CloseGaps()
    {
        var ofPoints = Points.SelectMany(point => GapsAt(point.Position, () => point));
        var ofEnds = Tracks
            .SelectMany(track => track.Stops)
            .SelectMany(end => GapsAt(end.Joint.Position, () => end.Joint));
        var gaps = ofPoints
            .Concat(ofEnds)
            .OrderBy(gap => (!gap.Touches, gap.Joint().Point is null, gap.WidthM))
            .ToList();
        foreach (var gap in gaps)
        {
            var joint = gap.Joint();
            var reachM = gap.Touches ? TouchM : joinDistanceM;

            // An end that has been moved to a point or a junction may no longer be near.
            var isStillNear = Ellipsoid.DistanceM(joint.Position, gap.Spot.Position) <= joinDistanceM * 1.001;
            if (isStillNear && !IsJoinedCloseBy([(joint, 0)], gap.Spot, reachM))
            {
                Close(joint, gap.Spot, reachM);
            }
        }
    }

    /// <summary>
    /// Roads that cross do meet, but two pipes need not. So pipes are joined only where one would be left dry.
    /// </summary>
    public void JoinCrossings(bool areRoads)
    {
        var parts = new JoinedParts(Tracks);
        foreach (var (first, second) in Index.Crossings())
        {
            var starts = first
                .Track.StopsNear(first.ChainageM, DetourFactor * joinDistanceM)
                .Select(stop => (stop.Joint, Math.Abs(stop.ChainageM - first.ChainageM)));
            if (IsJoinedCloseBy(starts, second, joinDistanceM))
            {
                continue;
            }

            var (line, other) = (first.Track.Line, second.Track.Line);
            var crossing = $"At {Ellipsoid.Words(first.Position)}, {line.Words} crosses {other.Words}";
            if (areRoads || line.Optional || other.Optional || parts.NeedEachOther(first.Track, second.Track))
            {
                var joint = new Joint(first.Position);
                first.Track.AddStop(first.ChainageM, joint);
                Join(joint, second, StopToShare(joint, second, TouchM));
                parts.Join(first.Track, second.Track);
                context.Report(SurveyDiagnostics.GapClosed, line.FilePlace, $"{crossing}, and they were joined.");
            }
            else
            {
                var message = $"{crossing}, and they were not joined. To join them, put a point there.";
                context.Report(SurveyDiagnostics.Reading, line.FilePlace, message);
            }
        }
    }

    /// <summary>A joint already on the line that can stand for this one too.</summary>
    private static Stop? StopToShare(Joint joint, Spot spot, double reachM)
    {
        double OffM(Stop stop) => Math.Abs(stop.ChainageM - spot.ChainageM);

        // A line that overshoots a point is cut there, and its end is not pulled back.
        bool CanShare(Stop stop) =>
            joint.Point is null || (stop.Joint.Point is null && (!stop.Joint.IsLooseEnd || OffM(stop) <= TouchM));

        return spot.Track.StopsNear(spot.ChainageM, reachM).Where(CanShare).MinBy(OffM);
    }

    private static void Join(Joint joint, Spot spot, Stop? shared)
    {
        if (shared is null)
        {
            // The line bends to a point, but an end comes to the line.
            joint.Position = joint.Point?.Position ?? spot.Position;
            spot.Track.AddStop(spot.ChainageM, joint);
        }
        else if (joint.Point is not null || (shared.Joint.IsLooseEnd && !joint.IsLooseEnd))
        {
            joint.Absorb(shared.Joint);
        }
        else
        {
            shared.Joint.Absorb(joint);
        }
    }

    private IEnumerable<Gap> GapsAt(GeoPoint position, Func<Joint> joint) =>
        Index.Near(position, joinDistanceM).Select(near => new Gap(joint, near.Spot, near.GapM));

    private void Close(Joint joint, Spot spot, double reachM)
    {
        var shared = StopToShare(joint, spot, reachM);
        var gapM = Ellipsoid.DistanceM(joint.Position, shared?.Joint.Position ?? spot.Position);
        if (gapM > 2 * TouchM)
        {
            var side = joint.Point?.Words ?? $"the end of {joint.Stops[0].Track.Line.Words}";
            var otherSide = shared?.Joint.Point?.Words ?? spot.Track.Line.Words;
            context.Report(
                SurveyDiagnostics.GapClosed,
                joint.Point?.FilePlace ?? joint.Stops[0].Track.Line.FilePlace,
                $"At {Ellipsoid.Words(joint.Position)}, a gap of {gapM:0.#} m between {side} and {otherSide} "
                    + $"was closed."
            );
        }

        Join(joint, spot, shared);
    }

    /// <summary>Searches outwards along the lines, the nearest joint first.</summary>
    private bool IsJoinedCloseBy(IEnumerable<(Joint, double)> starts, Spot spot, double reachM)
    {
        var detourM = DetourFactor * reachM;
        var queue = new PriorityQueue<Joint, double>(starts);
        var seen = new HashSet<Joint>();
        while (queue.TryDequeue(out var joint, out var travelledM))
        {
            budget.Spend(1 + joint.Stops.Count);
            foreach (var stop in seen.Add(joint) ? joint.Stops : [])
            {
                if (stop.Track == spot.Track && travelledM + Math.Abs(stop.ChainageM - spot.ChainageM) <= detourM)
                {
                    return true;
                }

                foreach (var next in stop.Track.StopsNear(stop.ChainageM, detourM - travelledM))
                {
                    queue.Enqueue(next.Joint, travelledM + Math.Abs(next.ChainageM - stop.ChainageM));
                }
            }
        }

        return false;
    }

    /// <param name="Joint">Asked when the gap's turn comes, as an end may have merged by then.</param>
    private readonly record struct Gap(Func<Joint> Joint, Spot Spot, double WidthM)
    {
        public bool Touches => WidthM <= TouchM;
    }
}
