using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>Where a GeoTIFF's cells lie on the earth, and the unit of its levels.</summary>
internal sealed class Georeference
{
    private const int PixelScaleTag = 33550;
    private const int TiePointTag = 33922;
    private const int TransformationTag = 34264;
    private const int KeyDirectoryTag = 34735;

    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int GeographicSystemKey = 2048;
    private const int DatumKey = 2050;
    private const int ProjectedSystemKey = 3072;
    private const int ProjectionKey = 3074;
    private const int LinearUnitKey = 3076;
    private const int VerticalUnitKey = 4099;

    private const int ProjectedModel = 1;
    private const int PixelIsPoint = 2;
    private const int Wgs84 = 4326;
    private const int Wgs84Datum = 6326;
    private const int Metre = 9001;
    private const int Foot = 9002;
    private const int SurveyFoot = 9003;
    private const int UserDefined = 32767;

    private readonly Dictionary<int, int> keys = [];
    private readonly CoordinateSystem system;
    private readonly Axis x;
    private readonly Axis y;

    public Georeference(TiffFile file)
    {
        // Four numbers a key, after a head of four. The second is 0 if the fourth is the value itself.
        foreach (var key in file.Values<ushort>(KeyDirectoryTag).Chunk(4).Skip(1))
        {
            if (key is [var id, 0, _, var value])
            {
                keys[id] = value;
            }
        }

        (x, y) = Axes(file);
        if (keys.Count == 0 || !double.IsNormal(Determinant) || !double.IsFinite(x.Origin + y.Origin))
        {
            throw TerrainDiagnostics.Refusal(
                "The terrain does not say where on the earth it lies. In QGIS, set its CRS and export it as a GeoTIFF."
            );
        }

        system = SystemOfKeys();
    }

    public double MetresPerLevelUnit => keys.GetValueOrDefault(VerticalUnitKey) is Foot or SurveyFoot ? 0.3048 : 1;

    private double Determinant => (x.PerColumn * y.PerRow) - (x.PerRow * y.PerColumn);

    // A cell that is an area has its level at its centre, half a cell from the corner that the tags place.
    private double CentreOffset => keys.GetValueOrDefault(RasterTypeKey) == PixelIsPoint ? 0 : 0.5;

    /// <returns>Whole numbers at the centres of cells.</returns>
    public (double Column, double Row) CellOf(GeoPoint point)
    {
        var onMap = system.FromDegrees(point);
        var (east, north) = (onMap.X - x.Origin, onMap.Y - y.Origin);
        return (
            (((east * y.PerRow) - (north * x.PerRow)) / Determinant) - CentreOffset,
            (((north * x.PerColumn) - (east * y.PerColumn)) / Determinant) - CentreOffset
        );
    }

    public GeoPoint PositionOf(double column, double row) =>
        system.ToDegrees(
            x.At(column + CentreOffset, row + CentreOffset),
            y.At(column + CentreOffset, row + CentreOffset)
        );

    private static (Axis X, Axis Y) Axes(TiffFile file)
    {
        if (file.Values<double>(TransformationTag) is { Length: 16 } matrix)
        {
            return (new(matrix[3], matrix[0], matrix[1]), new(matrix[7], matrix[4], matrix[5]));
        }

        if (
            file.Values<double>(PixelScaleTag) is [var width, var height, ..]
            && file.Values<double>(TiePointTag) is [var column, var row, _, var east, var north, ..]
        )
        {
            return (new(east - (column * width), width, 0), new(north + (row * height), 0, -height));
        }

        return default;
    }

    private CoordinateSystem SystemOfKeys()
    {
        var code = keys.GetValueOrDefault(GeographicSystemKey, UserDefined);
        if (code == UserDefined && keys.GetValueOrDefault(DatumKey) == Wgs84Datum)
        {
            code = Wgs84;
        }

        if (keys.GetValueOrDefault(ModelTypeKey) == ProjectedModel || keys.ContainsKey(ProjectedSystemKey))
        {
            code = ProjectedCode(isOnWgs84: code == Wgs84);
        }

        var name = code == UserDefined ? "a coordinate system of its own" : InvariantText.Of($"EPSG:{code}");
        return KnownSystems.OfEpsg(code) ?? throw KnownSystems.Refusal(TerrainDiagnostics.File, "The terrain", name);
    }

    private int ProjectedCode(bool isOnWgs84)
    {
        // The projections of the UTM zones are numbered from 16001 and 16101, and their systems from 32601 and 32701.
        const int ProjectionToSystem = 16_600;
        if (keys.GetValueOrDefault(LinearUnitKey, Metre) != Metre)
        {
            return UserDefined;
        }

        var code = keys.GetValueOrDefault(ProjectedSystemKey, UserDefined);
        var projection = keys.GetValueOrDefault(ProjectionKey);
        var isUtmInParts = code == UserDefined && isOnWgs84 && projection is > 16_000 and <= 16_160;
        return isUtmInParts ? projection + ProjectionToSystem : code;
    }

    private readonly record struct Axis(double Origin, double PerColumn, double PerRow)
    {
        public double At(double column, double row) => Origin + (column * PerColumn) + (row * PerRow);
    }
}
