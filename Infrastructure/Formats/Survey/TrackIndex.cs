using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A place on a line.</summary>
internal readonly record struct Spot(Track Track, double ChainageM)
{
    public GeoPoint Position => Track.PositionAt(ChainageM);
}

/// <summary>Finds what lies near what, on a plane laid over the map.</summary>
internal sealed class TrackIndex
{
    private readonly TransverseMercator plane;
    private readonly WorkBudget budget;
    private readonly List<Leg> legs = [];
    private readonly STRtree<Leg> tree = new();

    public TrackIndex(List<Track> tracks, GeoPoint centre, WorkBudget budget)
    {
        plane = TransverseMercator.Around(centre);
        this.budget = budget;
        foreach (var track in tracks)
        {
            var points = Array.ConvertAll(track.Positions, OnPlane);
            for (var index = 0; index < points.Length - 1; index++)
            {
                if (!points[index].Equals2D(points[index + 1]))
                {
                    legs.Add(new(track, index, new(points[index], points[index + 1])));
                    tree.Insert(legs[^1].Bounds, legs[^1]);
                }
            }
        }
    }

    /// <summary>The nearest spot on each straight leg that passes within a distance.</summary>
    public IEnumerable<(Spot Spot, double GapM)> Near(GeoPoint position, double distanceM)
    {
        var point = OnPlane(position);
        var bounds = new Envelope(point);
        bounds.ExpandBy(distanceM);
        return Within(bounds)
            .Select(leg => (Spot: leg.SpotNearest(point), GapM: leg.Segment.Distance(point)))
            .Where(near => near.GapM <= distanceM);
    }

    /// <returns>Null if there are no such tracks.</returns>
    public (Spot Spot, double GapM)? Nearest(GeoPoint position, HashSet<Track> among)
    {
        var point = OnPlane(position);
        var nearest = legs.Where(leg => among.Contains(leg.Track)).MinBy(leg => leg.Segment.Distance(point));
        return nearest is null ? null : (nearest.SpotNearest(point), nearest.Segment.Distance(point));
    }

    /// <summary>Wherever two different lines cross or touch.</summary>
    public IEnumerable<(Spot First, Spot Second)> Crossings()
    {
        foreach (var leg in legs)
        {
            foreach (var other in Within(leg.Bounds).Where(other => other.Track.Index > leg.Track.Index))
            {
                if (leg.Segment.Intersection(other.Segment) is { } point)
                {
                    yield return (leg.SpotNearest(point), other.SpotNearest(point));
                }
            }
        }
    }

    private IOrderedEnumerable<Leg> Within(Envelope bounds)
    {
        var found = tree.Query(bounds);
        budget.Spend(found.Count);
        return found.OrderBy(leg => (leg.Track.Index, leg.Index));
    }

    private Coordinate OnPlane(GeoPoint position)
    {
        var (x, y) = plane.FromDegrees(position);
        return new(x, y);
    }

    private sealed record Leg(Track Track, int Index, LineSegment Segment)
    {
        public Envelope Bounds => new(Segment.P0, Segment.P1);

        public Spot SpotNearest(Coordinate point) =>
            new(
                Track,
                double.Lerp(Track.ChainagesM[Index], Track.ChainagesM[Index + 1], Segment.SegmentFraction(point))
            );
    }
}
