using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

/// <summary>Draws a KML map in metres east and north of a source, on level ground.</summary>
internal static class Sketch
{
    public const string Choose = """ "pipework": { "routes": "choose" } """;

    private static readonly GeoPoint Origin = new() { Latitude = 19.605, Longitude = 73.402 };

    public static string Source { get; } = Point("Source", 0, 0, "head: 560");

    public static string Point(string name, double eastM, double northM, string description = "population: 500") =>
        $"<Placemark><name>{name}</name><description>{description}</description>"
        + $"<Point><coordinates>{Tuple(eastM, northM)}</coordinates></Point></Placemark>";

    public static string Line(string name, params (double EastM, double NorthM)[] points) =>
        $"<Placemark><name>{name}</name><LineString><coordinates>"
        + string.Join(' ', points.Select(point => Tuple(point.EastM, point.NorthM)))
        + "</coordinates></LineString></Placemark>";

    public static string Kml(params string[] placemarks) =>
        $"<kml xmlns='http://www.opengis.net/kml/2.2'><Document>\n{string.Join('\n', placemarks)}\n</Document></kml>";

    public static SchemeReading Read(params string[] placemarks) => BareFiles.Read(Kml([Source, .. placemarks]));

    /// <summary>"Source>A 1000", in order and to the metre.</summary>
    public static string[] Pipes(this SchemeReading reading) =>
        [
            .. reading
                .Accepted()
                .Links.Select(link => InvariantText.Of($"{link.From}>{link.To} {link.LengthM:0}"))
                .Order(StringComparer.Ordinal),
        ];

    private static string Tuple(double eastM, double northM)
    {
        var plane = TransverseMercator.Around(Origin);
        var point = plane.ToDegrees(eastM, plane.FromDegrees(Origin).Y + northM);
        return InvariantText.Of($"{point.Longitude:0.0000000},{point.Latitude:0.0000000},500");
    }
}
