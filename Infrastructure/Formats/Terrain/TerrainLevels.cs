using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>
/// Gives a level to each node that lacks one, and a profile to each link that has a route and no profile.
/// </summary>
internal sealed class TerrainLevels(Scheme scheme, TerrainModel terrain, ReadContext context)
{
    private const double MostDisagreementM = 10;

    private readonly Dictionary<string, GeoPoint?> positions = [];
    private readonly HashSet<string> profiledEnds = [.. scheme.Links.Where(NeedsProfile).SelectMany(EndsOf)];
    private int levelCount;
    private int profileCount;

    /// <param name="scheme">A level that is not known is NaN.</param>
    /// <param name="open">Called only if the scheme has a use for the terrain.</param>
    public static Scheme Apply(Scheme scheme, Func<Stream> open, ReadContext context)
    {
        var isNeeded =
            scheme.Links.Any(NeedsProfile)
            || scheme.Nodes.Any(node => NeedsLevel(node.ElevationM, node.Position))
            || scheme.OtherSources.Append(scheme.Source).Any(source => NeedsLevel(source.ElevationM, source.Position));
        return isNeeded ? Read(scheme, open, context) : scheme;
    }

    private static Scheme Read(Scheme scheme, Func<Stream> open, ReadContext context)
    {
        using var stream = open();
        using var file = new TiffFile(stream);
        return new TerrainLevels(scheme, new(file), context).Apply();
    }

    // Validation reports a route or a length that makes no sense.
    private static bool NeedsProfile(Link link) =>
        link is { Profile: null, Route.Count: > 1, LengthM: > 0 } && link.Route.All(Ellipsoid.Holds);

    private static bool NeedsLevel(double elevationM, GeoPoint? position) =>
        double.IsNaN(elevationM) && position is not null;

    private static string[] EndsOf(Link link) => [link.From, link.To];

    private Scheme Apply()
    {
        var levelled = scheme with
        {
            Source = WithLevel(scheme.Source),
            OtherSources = [.. scheme.OtherSources.Select(WithLevel)],
            Nodes = [.. scheme.Nodes.Select(WithLevel)],
            Links = [.. scheme.Links.Select(link => NeedsProfile(link) ? WithProfile(link) : link)],
        };
        if (!context.Has(TerrainDiagnostics.NoLevel))
        {
            var counts = InvariantText.Of($"the level of {levelCount} nodes and the ground along {profileCount} pipes");
            context.Report(
                TerrainDiagnostics.Used,
                new(0, Path: TerrainDiagnostics.File),
                $"The terrain gave {counts}. Free terrain models err by metres, and by more on slopes and under "
                    + "trees. Survey the routes before the design is sanctioned."
            );
        }

        return levelled;
    }

    private Source WithLevel(Source source) =>
        source with
        {
            ElevationM = LevelM(source.Id, source.ElevationM, source.Position),
        };

    private Node WithLevel(Node node) => node with { ElevationM = LevelM(node.Id, node.ElevationM, node.Position) };

    private double LevelM(string? id, double statedM, GeoPoint? position)
    {
        if (id is null || position is null || !Ellipsoid.Holds(position))
        {
            return statedM;
        }

        positions[id] = position;
        if (double.IsNaN(statedM))
        {
            levelCount++;
            var levelM = terrain.LevelM(position);
            if (double.IsNaN(levelM))
            {
                ReportNoLevel($"Node {id} is", position, "give the node its level");
            }

            return Math.Round(levelM, 2);
        }

        var terrainM = profiledEnds.Contains(id) ? terrain.LevelM(position) : statedM;
        if (Math.Abs(terrainM - statedM) > MostDisagreementM)
        {
            context.Report(
                TerrainDiagnostics.Disagrees,
                new(0, Path: $"node {id}"),
                InvariantText.Of($"Node {id} is at {statedM:0.##} m, but the terrain there is at {terrainM:0.##} m, ")
                    + "so the ground along its pipes has a false step. Check its level, its position and their datum."
            );
        }

        return statedM;
    }

    private Link WithProfile(Link link)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var ground = new List<(double ChainageM, double LevelM)>();
        foreach (var sample in terrain.Along(FromItsStart(link, link.Route!)))
        {
            if (double.IsNaN(sample.LevelM))
            {
                ReportNoLevel($"Part of pipe {link.Id} is", sample.Position, "give the pipe its own profile");
                return link;
            }

            ground.Add((sample.ChainageM, sample.LevelM));
        }

        // The stated length governs, and a route may be drawn a little longer or shorter.
        var routeM = ground[^1].ChainageM;
        var scaled = ground.ConvertAll(point => (point.ChainageM / routeM * link.LengthM, point.LevelM));
        profileCount++;
        return link with { Profile = ProfileThinning.Thin(scaled, scheme.SurveyInUse().ProfileToleranceM) };
    }

    /// <summary>A route that was drawn backwards would put a ridge at the wrong end.</summary>
    private IReadOnlyList<GeoPoint> FromItsStart(Link link, IReadOnlyList<GeoPoint> route)
    {
        var isBackwards =
            positions.GetValueOrDefault(link.From ?? "") is { } start
            && Ellipsoid.DistanceM(start, route[^1]) < Ellipsoid.DistanceM(start, route[0]);
        return isBackwards ? [.. route.Reverse()] : route;
    }

    private void ReportNoLevel(string subject, GeoPoint position, string remedy)
    {
        var problem = terrain.Covers(position)
            ? "where the terrain has no data. Fill the gap in QGIS"
            : $"off the terrain, which reaches {terrain.Extent}. Give a terrain that covers it";
        context.Report(
            TerrainDiagnostics.NoLevel,
            new(0, Path: TerrainDiagnostics.File),
            $"{subject} at {Ellipsoid.Words(position)}, {problem}, or {remedy}."
        );
    }
}
