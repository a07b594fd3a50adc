using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>The joined map as pieces that lead away from the sources. It reports whatever they do not reach.</summary>
internal sealed class SurveyNetwork
{
    // Each report looks through the whole map for the nearest line.
    private const int MostMeasured = InputLimits.MaxFindingsListed;

    private readonly double joinDistanceM;
    private readonly ReadContext context;
    private readonly Dictionary<Joint, int> orderReached = [];
    private int measured;

    public SurveyNetwork(Joiner joiner, double joinDistanceM, bool choosesRoutes, ReadContext context)
    {
        this.joinDistanceM = joinDistanceM;
        this.context = context;
        var pieces = WithoutRepeats(joiner.Tracks.SelectMany(Piece.Of).Where(IsOfUse));
        context.CheckCount(pieces.Count, default);
        Walk(joiner.Points.FindAll(joint => joint.Point!.IsSource), pieces);
        Pieces = [.. pieces.Where(piece => orderReached.ContainsKey(piece.From)).Select(Outwards)];
        var ends = Pieces.SelectMany(piece => new[] { piece.From, piece.To }).ToList();
        var linked = ends.ToHashSet();
        Joints = [.. joiner.Points.Where(linked.Contains).Union(ends)];
        joiner.Points.FindAll(joint => !linked.Contains(joint)).ForEach(joint => ReportUnreached(joint.Point!, joiner));
        foreach (var piece in pieces.Where(piece => !linked.Contains(piece.From)).DistinctBy(piece => piece.Line))
        {
            context.Report(
                SurveyDiagnostics.LeftOut,
                piece.Line.FilePlace,
                $"No chain of lines leads from the source to {piece.Line.Words}, at "
                    + $"{Ellipsoid.Words(piece.From.Position)}"
                    + ", so it is left out. If it is wanted, draw it on to meet another."
            );
        }

        foreach (var piece in Pieces.Where(piece => piece.To.IsLooseEnd))
        {
            ReportLooseEnd(piece, isBuilt: !choosesRoutes && !piece.Line.Optional);
        }
    }

    /// <summary>The points in the map's order, and then the junctions.</summary>
    public List<Joint> Joints { get; }

    public List<Piece> Pieces { get; }

    private bool IsOfUse(Piece piece)
    {
        var isShort = piece.LengthM <= joinDistanceM;
        if (piece.From == piece.To && !isShort)
        {
            context.Report(
                SurveyDiagnostics.LeftOut,
                piece.Line.FilePlace,
                $"From {Ellipsoid.Words(piece.From.Position)}, {piece.Line.Words} comes back to the same place and "
                    + "meets nothing on the way, so that part is left out."
            );
        }

        var isOvershoot = isShort && (piece.From.IsLooseEnd || piece.To.IsLooseEnd);
        return piece.From != piece.To && !isOvershoot;
    }

    /// <summary>Lines get pasted twice, and two that share a road are both drawn along it.</summary>
    private List<Piece> WithoutRepeats(IEnumerable<Piece> pieces)
    {
        var kept = new List<Piece>();
        var firsts = new Dictionary<(Joint, Joint, double), Piece>();
        foreach (var piece in pieces)
        {
            var first = firsts.GetValueOrDefault((piece.From, piece.To, piece.LengthM))
                ?? firsts.GetValueOrDefault((piece.To, piece.From, piece.LengthM))?.Reversed();
            var isNew = (piece.Line.ExistingDiameterMm ?? first?.Line.ExistingDiameterMm) is null;
            if (first is not null && isNew && first.Route.SequenceEqual(piece.Route))
            {
                context.Report(
                    SurveyDiagnostics.Reading,
                    piece.Line.FilePlace,
                    $"From {Ellipsoid.Words(piece.From.Position)}, {piece.Line.Words} lies on {first.Line.Words}, and "
                        + "the two count as one."
                );
                continue;
            }

            firsts.TryAdd((piece.From, piece.To, piece.LengthM), piece);
            kept.Add(piece);
        }

        return kept;
    }

    private void Walk(List<Joint> sources, List<Piece> pieces)
    {
        var neighbours = pieces
            .SelectMany(piece => new[] { (piece.From, piece.To), (From: piece.To, To: piece.From) })
            .ToLookup(step => step.From, step => step.To);
        var queue = new Queue<Joint>(sources);
        while (queue.TryDequeue(out var joint))
        {
            if (orderReached.TryAdd(joint, orderReached.Count))
            {
                neighbours[joint].ToList().ForEach(queue.Enqueue);
            }
        }
    }

    private Piece Outwards(Piece piece) => orderReached[piece.From] < orderReached[piece.To] ? piece : piece.Reversed();

    private void ReportUnreached(SurveyPoint point, Joiner joiner)
    {
        var where = $"{point.Words}, at {Ellipsoid.Words(point.Position)}";
        if (!point.IsSource && !point.DrawsWater)
        {
            context.Report(
                SurveyDiagnostics.LeftOut,
                point.FilePlace,
                $"No chain of lines leads from the source to {where}. It draws no water, so it is left out."
            );
            return;
        }

        // If no line leaves the source, that is the one thing to say.
        if (!point.IsSource && Pieces.Count == 0)
        {
            return;
        }

        var problem = point.IsSource
            ? $"No line leaves the source, {where}."
            : $"No chain of lines leads from the source to {where}.";
        context.Report(
            SurveyDiagnostics.Unconnected,
            point.FilePlace,
            $"{problem}{NearestLine(point, joiner)} Draw a line to it, or raise survey.joinDistanceM in norms.json "
                + InvariantText.Of($"from {joinDistanceM} m.")
        );
    }

    private string NearestLine(SurveyPoint point, Joiner joiner)
    {
        if (++measured > MostMeasured)
        {
            return "";
        }

        bool Counts(Track track) => point.IsSource || track.Stops.Exists(stop => orderReached.ContainsKey(stop.Joint));
        return joiner.Index.Nearest(point.Position, joiner.Tracks.Where(Counts).ToHashSet()) is (var spot, var gapM)
            ? InvariantText.Of($" It is {gapM:0} m from {spot.Track.Line.Words}.")
            : "";
    }

    private void ReportLooseEnd(Piece piece, bool isBuilt)
    {
        var end = $"At {Ellipsoid.Words(piece.To.Position)}, {piece.Line.Words} ends at no point and meets no line.";
        context.Report(
            isBuilt ? SurveyDiagnostics.Doubtful : SurveyDiagnostics.Reading,
            piece.Line.FilePlace,
            isBuilt ? $"{end} A pipe is laid to there all the same. Draw it on, or cut it back." : end
        );
    }
}
