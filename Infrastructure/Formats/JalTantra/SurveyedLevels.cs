using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Makes a pipe's profile of a level book, whose chainage may run on from another pipe, or the other way.
/// </summary>
internal sealed class SurveyedLevels(Scheme scheme, ReadContext context)
{
    // A tape and a map differ by about this share of the length, and a peg and its node by about this level.
    private const double LengthTolerance = 0.01;
    private const double LevelToleranceM = 1;

    private static readonly DiagnosticKind Fitted = new(
        "profile-fitted",
        Severity.Note,
        "A surveyor's chainages were shifted, turned round or scaled to fit their pipe."
    );

    private readonly Lazy<ILookup<string, double>> levelsM = new(() =>
        scheme
            .OtherSources.Prepend(scheme.Source)
            .Select(source => (source.Id, source.ElevationM))
            .Concat(scheme.Nodes.Select(node => (node.Id, node.ElevationM)))
            .ToLookup(node => node.Id, node => node.ElevationM)
    );

    /// <returns>
    /// What does not fit is left as it is, for validation to describe. Empty if a row was unreadable.
    /// </returns>
    public List<Placed<ProfilePoint>> Fit(Link link, List<Placed<ProfilePoint>> surveyed)
    {
        if (surveyed.Exists(point => double.IsNaN(point.Item.ChainageM + point.Item.ElevationM)))
        {
            return [];
        }

        // A change point is booked twice.
        var points = surveyed.Where((point, index) => index == 0 || point.Item != surveyed[index - 1].Item).ToList();
        if (points.Zip(points.Skip(1)).All(pair => pair.First.Item.ChainageM > pair.Second.Item.ChainageM))
        {
            points.Reverse();
        }

        var (first, last) = (points[0].Item, points[^1].Item);
        var spanM = last.ChainageM - first.ChainageM;
        var spansPipe = spanM > 0 && Math.Abs(spanM - link.LengthM) <= Math.Max(2, LengthTolerance * link.LengthM);
        var isTurned = spansPipe && RunsBackwards(link, first, last);
        if (!spansPipe || (!isTurned && first.ChainageM >= 0 && last.ChainageM <= link.LengthM))
        {
            return points;
        }

        var (start, end) = isTurned ? (link.To, link.From) : (link.From, link.To);
        context.Report(
            Fitted,
            surveyed[0].FilePlace,
            $"Along pipe {link.Id}, which is {link.LengthM} m long, chainage {first.ChainageM} m was taken to be at "
                + $"node {start}, and {last.ChainageM} m at node {end}."
        );
        var fitted = points.ConvertAll(point =>
            point with
            {
                Item = point.Item with { ChainageM = Along(point.Item.ChainageM) },
            }
        );
        return isTurned ? [.. Enumerable.Reverse(fitted)] : fitted;

        double Along(double chainageM)
        {
            var share = (chainageM - first.ChainageM) / spanM;
            return Math.Min(link.LengthM, Math.Round((isTurned ? 1 - share : share) * link.LengthM, 3));
        }
    }

    private bool RunsBackwards(Link link, ProfilePoint first, ProfilePoint last) =>
        IsAt(link.To, first) && IsAt(link.From, last) && !IsAt(link.From, first) && !IsAt(link.To, last);

    private bool IsAt(string node, ProfilePoint point) =>
        levelsM.Value[node].Any(levelM => Math.Abs(levelM - point.ElevationM) <= LevelToleranceM);
}
