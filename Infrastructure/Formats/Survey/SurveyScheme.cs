using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Terrain;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Names the joints and pieces of a map, and gives them the levels that the map itself holds.</summary>
internal sealed class SurveyScheme(SurveyNetwork network, double profileToleranceM, bool hasTerrain)
{
    private readonly List<Joint> sources = network.Joints.FindAll(joint => joint.Point?.IsSource == true);
    private readonly List<Joint> nodes = network.Joints.FindAll(joint => joint.Point?.IsSource != true);
    private readonly Dictionary<Joint, string> nodeIds = NodeIds(network.Joints);

    public bool HasOwnHead => sources[0].Point!.HeadM is not null;

    /// <returns>With NaN for a level or a head that the map does not give.</returns>
    public Scheme Build(string? name) =>
        BareScheme.Empty with
        {
            Name = string.IsNullOrEmpty(name) ? null : name,
            Source = SourceOf(sources[0]),
            OtherSources = sources[1..].ConvertAll(SourceOf),
            Nodes = nodes.ConvertAll(NodeOf),
            Links = [.. network.Pieces.Zip(LinkIds(network.Pieces), LinkOf)],
        };

    public FilePlace? Locate(SchemePlace place) =>
        place.Part switch
        {
            SchemePart.Source => PlaceOf(sources[0]),
            SchemePart.OtherSource => PlaceOf(sources.ElementAtOrDefault(place.Index + 1)),
            SchemePart.Node => PlaceOf(nodes.ElementAtOrDefault(place.Index)),
            SchemePart.Link => network.Pieces.ElementAtOrDefault(place.Index)?.Line.FilePlace,
            _ => null,
        };

    private static FilePlace? PlaceOf(Joint? joint) => joint?.Point?.FilePlace ?? joint?.Stops[0].Track.Line.FilePlace;

    private static Dictionary<Joint, string> NodeIds(List<Joint> joints)
    {
        var ids = new UniqueIds();
        var usesOwn = UniqueIds.AreDistinct(joints.Select(joint => joint.Point?.Id));
        return joints
            .Select(joint => (Joint: joint, Name: (usesOwn ? joint.Point?.Id : null) ?? joint.Point?.Name))
            .OrderBy(named => named.Name is null)
            .ToDictionary(
                named => named.Joint,
                named => named.Name is null ? ids.Numbered("J") : ids.Named(named.Name)
            );
    }

    private static IEnumerable<string> LinkIds(List<Piece> pieces)
    {
        var ids = new UniqueIds();
        var pieceCounts = pieces.CountBy(piece => piece.Line).ToDictionary();
        var usesOwn = UniqueIds.AreDistinct(pieceCounts.Keys.Select(line => line.Id));
        foreach (var line in pieces.Select(piece => piece.Line))
        {
            yield return ((usesOwn ? line.Id : null) ?? line.Name) switch
            {
                null => ids.Numbered("L"),
                var name when pieceCounts[line] > 1 => ids.Numbered($"{name}-"),
                var name => ids.Named(name),
            };
        }
    }

    private static double LevelM(Joint joint)
    {
        var ofLines = joint.Stops.Select(stop => Math.Round(stop.Track.LevelAtM(stop.ChainageM), 2));
        return ofLines.Prepend(joint.Point?.LevelM ?? double.NaN).FirstOrDefault(double.IsFinite, double.NaN);
    }

    // Seven decimals of a degree are a centimetre.
    private static GeoPoint Rounded(GeoPoint point) =>
        new() { Latitude = Math.Round(point.Latitude, 7), Longitude = Math.Round(point.Longitude, 7) };

    private Source SourceOf(Joint joint) =>
        new()
        {
            Id = nodeIds[joint],
            Name = joint.Point!.Name,
            ElevationM = LevelM(joint),
            HeadM = joint.Point.HeadM ?? double.NaN,
            Position = Rounded(joint.Position),
        };

    private Node NodeOf(Joint joint) =>
        new()
        {
            Id = nodeIds[joint],
            Name = joint.Point?.Name,
            ElevationM = LevelM(joint),
            DemandLps = joint.Point?.DemandLps,
            Population = joint.Point?.Population,
            MinPressureM = joint.Point?.MinPressureM,
            Position = Rounded(joint.Position),
        };

    private Link LinkOf(Piece piece, string id) =>
        new()
        {
            Id = id,
            From = nodeIds[piece.From],
            To = nodeIds[piece.To],
            LengthM = piece.LengthM,
            ExistingDiameterMm = piece.Line.ExistingDiameterMm,
            ExistingRoughness = piece.Line.ExistingRoughness,
            ParallelAllowed = piece.Line.ParallelAllowed,
            Optional = piece.Line.Optional,
            Route = Array.ConvertAll(piece.Route, Rounded),
            Profile = ProfileOf(piece),
        };

    /// <returns>Null where the terrain must give it, or nothing can.</returns>
    private List<ProfilePoint>? ProfileOf(Piece piece)
    {
        var levelledCount = piece.LevelsM.Count(double.IsFinite);
        if (levelledCount == 0 || (hasTerrain && levelledCount < piece.LevelsM.Length))
        {
            return null;
        }

        double[] levelsM = [LevelM(piece.From), .. piece.LevelsM[1..^1], LevelM(piece.To)];
        var ground = Ellipsoid.ChainagesM(piece.Route).Zip(levelsM).Where(point => double.IsFinite(point.Second));
        return ProfileThinning.Thin([.. ground], profileToleranceM);
    }
}
