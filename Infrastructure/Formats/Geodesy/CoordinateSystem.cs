using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Geodesy;

/// <summary>What a map's X and Y mean.</summary>
internal abstract record CoordinateSystem
{
    public static CoordinateSystem Degrees { get; } = new LongitudeAndLatitude();

    public abstract (double X, double Y) FromDegrees(GeoPoint point);

    public abstract GeoPoint ToDegrees(double x, double y);

    private sealed record LongitudeAndLatitude : CoordinateSystem
    {
        public override (double X, double Y) FromDegrees(GeoPoint point) => (point.Longitude, point.Latitude);

        public override GeoPoint ToDegrees(double x, double y) => new() { Latitude = y, Longitude = x };
    }
}
