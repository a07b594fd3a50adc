using System.Numerics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Geodesy;

/// <summary>UTM and its kin, in metres, by Krüger's series to the third order: good to a millimetre.</summary>
internal sealed record TransverseMercator(double CentralMeridian, double Scale, double FalseEastM, double FalseNorthM)
    : CoordinateSystem
{
    private const double N = Ellipsoid.Flattening / (2 - Ellipsoid.Flattening);
    private const double N2 = N * N;
    private const double N3 = N2 * N;
    private const double MeridianRadiusM = Ellipsoid.EquatorRadiusM / (1 + N) * (1 + (N2 / 4) + (N2 * N2 / 64));

    private static readonly double Eccentricity = Math.Sqrt(Ellipsoid.EccentricitySquared);
    private static readonly double[] SphereToPlane =
    [
        (N / 2) - (2 * N2 / 3) + (5 * N3 / 16),
        (13 * N2 / 48) - (3 * N3 / 5),
        61 * N3 / 240,
    ];
    private static readonly double[] PlaneToSphere =
    [
        (N / 2) - (2 * N2 / 3) + (37 * N3 / 96),
        (N2 / 48) + (N3 / 15),
        17 * N3 / 480,
    ];
    private static readonly double[] SphereToLatitude =
    [
        (2 * N) - (2 * N2 / 3) - (2 * N3),
        (7 * N2 / 3) - (8 * N3 / 5),
        56 * N3 / 15,
    ];

    public static TransverseMercator Utm(int zone, bool isSouth) =>
        new((6 * zone) - 183, 0.9996, 500_000, isSouth ? 10_000_000 : 0);

    /// <summary>A plane on which distances around a point are true.</summary>
    public static TransverseMercator Around(GeoPoint point) => new(point.Longitude, 1, 0, 0);

    public override (double X, double Y) FromDegrees(GeoPoint point)
    {
        var sine = Math.Sin(double.DegreesToRadians(point.Latitude));
        var tangent = Math.Sinh(Math.Atanh(sine) - (Eccentricity * Math.Atanh(Eccentricity * sine)));
        var longitude = Math.SinCos(double.DegreesToRadians(point.Longitude - CentralMeridian));
        var onSphere = new Complex(
            Math.Atan2(tangent, longitude.Cos),
            Math.Atanh(longitude.Sin / double.Hypot(1, tangent))
        );
        var onPlane = (onSphere + Series(SphereToPlane, onSphere)) * Scale * MeridianRadiusM;
        return (FalseEastM + onPlane.Imaginary, FalseNorthM + onPlane.Real);
    }

    public override GeoPoint ToDegrees(double x, double y)
    {
        var onPlane = new Complex(y - FalseNorthM, x - FalseEastM) / (Scale * MeridianRadiusM);
        var onSphere = onPlane - Series(PlaneToSphere, onPlane);
        var conformal = Math.Asin(Math.Sin(onSphere.Real) / Math.Cosh(onSphere.Imaginary));
        var eastwards = Math.Atan2(Math.Sinh(onSphere.Imaginary), Math.Cos(onSphere.Real));
        return new()
        {
            Latitude = double.RadiansToDegrees(conformal + Series(SphereToLatitude, conformal).Real),
            Longitude = Math.IEEERemainder(CentralMeridian + double.RadiansToDegrees(eastwards), 360),
        };
    }

    private static Complex Series(double[] coefficients, Complex angle)
    {
        var sum = Complex.Zero;
        for (var term = 0; term < coefficients.Length; term++)
        {
            sum += coefficients[term] * Complex.Sin(2 * (term + 1) * angle);
        }

        return sum;
    }
}
