using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Tests.Formats.Geodesy;

/// <summary>The expected values are PROJ's.</summary>
public class GeodesyTests
{
    [Theory]
    [InlineData(73.4, 19.6, 73.41, 19.605, 1186.133)]
    [InlineData(29.6, -2.5, 29.6, -2.0, 55287.997)]
    [InlineData(179.9, -16.5, -179.8, -16.4, 33894.872)]
    [InlineData(10, 65, 11.5, 65.2, 73939.082)]
    public void Distances_are_on_the_ellipsoid(
        double east,
        double north,
        double toEast,
        double toNorth,
        double metres
    ) => Assert.Equal(metres, Ellipsoid.DistanceM(At(east, north), At(toEast, toNorth)), 0.01);

    [Theory]
    [InlineData(32643, 73.4032462479661, 19.6130888521119, 332550, 2169450)]
    [InlineData(32735, 29.62, -2.5, 791366.63143067, 9723382.38870883)]
    [InlineData(32633, 12.5, 63.4, 375128.11302322, 7032593.78143383)]
    public void Utm_goes_both_ways_to_a_millimetre(int code, double longitude, double latitude, double x, double y)
    {
        var system = KnownSystems.OfEpsg(code);
        var projected = system.FromDegrees(At(longitude, latitude));

        Assert.Equal(0, double.Hypot(projected.X - x, projected.Y - y), 0.001);
        Assert.Equal(0, Ellipsoid.DistanceM(At(longitude, latitude), system.ToDegrees(x, y)), 0.001);
    }

    [Theory]
    [InlineData("6378137.0", "Transverse_Mercator", "1.0", true)]
    [InlineData("6377299.151", "Transverse_Mercator", "1.0", false)]
    [InlineData("6378137.0", "Mercator_Auxiliary_Sphere", "1.0", false)]
    [InlineData("6378137.0", "Transverse_Mercator", "0.3048", false)]
    public void A_projection_is_known_by_its_numbers(string radius, string projection, string unit, bool isKnown)
    {
        var text = $"""
            PROJCS["Any",GEOGCS["Any",DATUM["Any",SPHEROID["Any",{radius},298.257223563]],PRIMEM["Greenwich",0.0],
            UNIT["Degree",0.0174532925199433]],PROJECTION["{projection}"],PARAMETER["False_Easting",500000.0],
            PARAMETER["False_Northing",10000000.0],PARAMETER["Central_Meridian",27.0],PARAMETER["Scale_Factor",0.9996],
            PARAMETER["Latitude_Of_Origin",0.0],UNIT["Any",{unit}]]
            """;

        Assert.Equal(isKnown ? KnownSystems.OfEpsg(32735) : null, KnownSystems.OfWellKnownText(text));
    }

    private static GeoPoint At(double longitude, double latitude) =>
        new() { Latitude = latitude, Longitude = longitude };
}
