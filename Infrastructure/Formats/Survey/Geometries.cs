using NetTopologySuite.Geometries;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Turns what the library reads from GeoJSON and shapefiles into a feature's shapes.</summary>
internal static class Geometries
{
    public static void AddTo(Feature feature, Geometry? geometry, CoordinateSystem system, SurveyMap map)
    {
        switch (geometry)
        {
            case null or { IsEmpty: true }:
                break;
            case GeometryCollection parts:
                Array.ForEach(parts.Geometries, part => AddTo(feature, part, system, map));
                break;
            case Point or LineString:
                map.Count(geometry.NumPoints, feature.FilePlace);
                var coordinates = geometry.Coordinates;
                var shape = new Shape(
                    Array.ConvertAll(coordinates, coordinate => system.ToDegrees(coordinate.X, coordinate.Y)),
                    Array.ConvertAll(coordinates, coordinate => coordinate.Z)
                );
                (geometry is Point ? feature.Points : feature.Lines).Add(shape);
                break;
            default:
                feature.HasOtherShape = true;
                break;
        }
    }
}
