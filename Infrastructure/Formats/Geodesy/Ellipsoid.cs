using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Geodesy;

/// <summary>WGS 84, on which positions are given and lengths are measured.</summary>
internal static class Ellipsoid
{
    public const double EquatorRadiusM = 6_378_137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);

    private const double MeanRadiusM = EquatorRadiusM * (1 - (Flattening / 3));

    public static bool Holds(GeoPoint point) => Math.Abs(point.Latitude) <= 90 && Math.Abs(point.Longitude) <= 180;

    /// <summary>As it can be pasted into a map's search box.</summary>
    public static string Words(GeoPoint point) =>
        InvariantText.Of($"{point.Latitude:0.00000}, {point.Longitude:0.00000}");

    /// <summary>The chord, bent to the earth's mean radius: within a centimetre of the geodesic up to 100 km.</summary>
    public static double DistanceM(GeoPoint from, GeoPoint to)
    {
        var (start, end) = (InSpace(from), InSpace(to));
        var chordM = double.Hypot(double.Hypot(end.X - start.X, end.Y - start.Y), end.Z - start.Z);
        return 2 * MeanRadiusM * Math.Asin(Math.Min(1, chordM / (2 * MeanRadiusM)));
    }

    /// <summary>How far along a route each of its points lies.</summary>
    public static double[] ChainagesM(IReadOnlyList<GeoPoint> route)
    {
        var chainagesM = new double[route.Count];
        for (var index = 1; index < route.Count; index++)
        {
            chainagesM[index] = chainagesM[index - 1] + DistanceM(route[index - 1], route[index]);
        }

        return chainagesM;
    }

    /// <summary>For points that are near each other, as those of a route are.</summary>
    public static GeoPoint Between(GeoPoint from, GeoPoint to, double share)
    {
        var eastwards = Math.IEEERemainder(to.Longitude - from.Longitude, 360);
        return new()
        {
            Latitude = double.Lerp(from.Latitude, to.Latitude, share),
            Longitude = Math.IEEERemainder(from.Longitude + (share * eastwards), 360),
        };
    }

    private static (double X, double Y, double Z) InSpace(GeoPoint point)
    {
        var latitude = Math.SinCos(double.DegreesToRadians(point.Latitude));
        var longitude = Math.SinCos(double.DegreesToRadians(point.Longitude));
        var normalM = EquatorRadiusM / Math.Sqrt(1 - (EccentricitySquared * latitude.Sin * latitude.Sin));
        return (
            normalM * latitude.Cos * longitude.Cos,
            normalM * latitude.Cos * longitude.Sin,
            normalM * (1 - EccentricitySquared) * latitude.Sin
        );
    }
}
