using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A line from one stop to the next: a link in the making.</summary>
/// <param name="Route">From joint to joint, through the drawn positions between.</param>
/// <param name="LevelsM">For each position of the route, as the line gives them; NaN where it does not.</param>
internal sealed record Piece(SurveyLine Line, Joint From, Joint To, GeoPoint[] Route, double[] LevelsM)
{
    public double LengthM { get; } = Math.Round(Math.Max(Ellipsoid.ChainagesM(Route)[^1], Joiner.TouchM), 2);

    public static IEnumerable<Piece> Of(Track track) => track.Stops.Zip(track.Stops.Skip(1), Between);

    public Piece Reversed() => new(Line, To, From, [.. Enumerable.Reverse(Route)], [.. Enumerable.Reverse(LevelsM)]);

    private static Piece Between(Stop from, Stop to)
    {
        var track = from.Track;
        var first = track.PositionsBefore(from.ChainageM + Joiner.TouchM);
        var drawn = first..Math.Max(first, track.PositionsBefore(to.ChainageM - Joiner.TouchM));
        return new(
            track.Line,
            from.Joint,
            to.Joint,
            [from.Joint.Position, .. track.Positions[drawn], to.Joint.Position],
            [track.LevelAtM(from.ChainageM), .. track.Line.Shape.LevelsM[drawn], track.LevelAtM(to.ChainageM)]
        );
    }
}
