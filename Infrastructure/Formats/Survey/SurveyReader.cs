using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A map of points and lines, in any format that we take, as a network.</summary>
/// <param name="settings">What the norms and the rates will make of a scheme that gives nothing.</param>
internal sealed class SurveyReader(Scheme settings, bool hasTerrain, ReadContext context)
{
    private readonly SurveyMap map = new(context);

    public SchemeDraft ReadKml(ArraySegment<byte> utf8)
    {
        KmlReader.Read(utf8, [], map, context);
        return Draft();
    }

    public SchemeDraft ReadGeoJson(ArraySegment<byte> utf8)
    {
        GeoJsonReader.Read(utf8, map);
        return Draft();
    }

    /// <summary>Every layer counts, as a shapefile holds points or lines but never both.</summary>
    public SchemeDraft ReadArchive(MapArchive archive)
    {
        var shapefiles = archive.PartsEndingIn(".shp");
        foreach (var name in shapefiles.Order(StringComparer.Ordinal))
        {
            new ShapefileLayer(name, archive, context).ReadInto(map);
        }

        var kmlFiles = archive.PartsEndingIn(".kml");
        foreach (var name in kmlFiles)
        {
            if (shapefiles.Count > 0)
            {
                var message = "The zip has shapefiles too, and only they were read. Pack this map alone to use it.";
                context.Report(InputDiagnostics.Ignored, new(0, Path: name), message);
                continue;
            }

            using var stream = archive.Unpack(name)!;
            KmlReader.Read(TextDecoding.ReadUtf8(stream, context), kmlFiles, map, context);
        }

        return Draft();
    }

    private SchemeDraft Draft()
    {
        map.ReportUnusedAttributes();
        var network = context.ErrorCount == 0 ? Network() : null;
        BareScheme.ReportGaps(settings, "A map", context);
        if (network is null || context.ErrorCount > 0)
        {
            return SchemeDraft.None;
        }

        var scheme = new SurveyScheme(network, settings.SurveyInUse().ProfileToleranceM, hasTerrain);
        return new(scheme.Build(map.Name), place => scheme.Locate(place)?.ToString(), _ => false)
        {
            HasOwnHead = scheme.HasOwnHead,
            Finish = new SurveyFinish(scheme.Locate, context).Apply,
        };
    }

    private SurveyNetwork? Network()
    {
        if (map.Points.Count == 0 || map.Lines.Count == 0)
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                $"The map has no {(map.Points.Count == 0 ? "points" : "lines")}. It needs points for the source and "
                    + "the villages, and lines for the routes, all in one file or, as shapefiles, in one zip."
            );
            return null;
        }

        var points = SurveySources.Marked(map.Points, context);
        if (context.ErrorCount > 0 || IsTooWide(points))
        {
            return null;
        }

        var joinDistanceM = settings.SurveyInUse().JoinDistanceM;
        var choosesRoutes = settings.Pipework.Routes == RouteChoice.Choose;
        var joiner = new Joiner(points, map.Lines, joinDistanceM, context);
        joiner.CloseGaps();
        joiner.JoinCrossings(areRoads: choosesRoutes);
        return new(joiner, joinDistanceM, choosesRoutes, context);
    }

    /// <summary>
    /// A position far from the source is a slip, such as a latitude and a longitude that changed places.
    /// </summary>
    private bool IsTooWide(List<SurveyPoint> points)
    {
        const double MostReachM = 500_000;
        var source = points.First(point => point.IsSource).Position;
        var features = points
            .Select(point => (point.FilePlace, point.Words, Positions: new[] { point.Position }))
            .Concat(map.Lines.Select(line => (line.FilePlace, line.Words, line.Shape.Positions)));
        foreach (var (filePlace, words, positions) in features)
        {
            if (Array.Find(positions, position => Ellipsoid.DistanceM(source, position) > MostReachM) is { } stray)
            {
                context.Report(
                    SurveyDiagnostics.Unconnected,
                    filePlace,
                    $"At {Ellipsoid.Words(stray)}, {words} is over {MostReachM / 1000} km from the source, at "
                        + $"{Ellipsoid.Words(source)}. Correct its position, or remove it."
                );
            }
        }

        return context.ErrorCount > 0;
    }
}
