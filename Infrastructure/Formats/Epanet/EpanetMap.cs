using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// [COORDINATES] and [VERTICES]: in degrees if the pipes' lengths bear that out, and otherwise a plan.
/// </summary>
internal sealed class EpanetMap
{
    // How far the usual pipe's length may be from its length on the map.
    private const double MostTimesOff = 2;

    private readonly Dictionary<string, PlanPoint> positions = [];
    private readonly ILookup<string, PlanPoint> vertices;
    private readonly bool isInDegrees;

    public EpanetMap(EpanetText text, List<EpanetLink> links, ReadContext context)
    {
        context.Excuse = "It is only on the map, and was left off it.";
        foreach (var (id, point) in Points(text[EpanetSection.Coordinates], context))
        {
            positions[id] = point;
        }

        vertices = Points(text[EpanetSection.Vertices], context).ToLookup(each => each.Id, each => each.Point);
        context.Excuse = null;
        isInDegrees = FitsDegrees(links);
    }

    public GeoPoint? Position(string node) =>
        isInDegrees && positions.TryGetValue(node, out var point) ? AsDegrees(point) : null;

    public PlanPoint? PlanPosition(string node) => isInDegrees ? null : positions.GetValueOrDefault(node);

    public IReadOnlyList<GeoPoint>? Route(EpanetLink link) =>
        isInDegrees && vertices.Contains(link.Id) ? Course(link)?.ConvertAll(AsDegrees) : null;

    public IReadOnlyList<PlanPoint>? PlanRoute(EpanetLink link) =>
        !isInDegrees && vertices.Contains(link.Id) ? Course(link) : null;

    private static GeoPoint AsDegrees(PlanPoint point) => new() { Latitude = point.Y, Longitude = point.X };

    private static IEnumerable<(string Id, PlanPoint Point)> Points(IEnumerable<EpanetLine> lines, ReadContext context)
    {
        foreach (var line in lines)
        {
            var x = line.Number(1, $"An X coordinate of {line[0]}", context);
            var y = line.Number(2, $"A Y coordinate of {line[0]}", context);
            if (double.IsFinite(x + y))
            {
                yield return (line[0], new() { X = x, Y = y });
            }
        }
    }

    private List<PlanPoint>? Course(EpanetLink link) =>
        positions.TryGetValue(link.From, out var from) && positions.TryGetValue(link.To, out var to)
            ? [from, .. vertices[link.Id], to]
            : null;

    /// <summary>Small numbers prove nothing, nor does [BACKDROP]: sketches run from 0 to 100.</summary>
    private bool FitsDegrees(List<EpanetLink> links)
    {
        var points = positions.Values.Concat(vertices.SelectMany(points => points));
        if (!points.All(point => Ellipsoid.Holds(AsDegrees(point))))
        {
            return false;
        }

        var ratios = new List<double>();
        foreach (var pipe in links.Where(link => link.Kind == EpanetLinkKind.Pipe))
        {
            if (Course(pipe) is { } course)
            {
                ratios.Add(Ellipsoid.ChainagesM(course.ConvertAll(AsDegrees))[^1] / pipe.LengthM);
            }
        }

        ratios.Sort();
        return ratios.Count > 0 && ratios[ratios.Count / 2] is >= 1 / MostTimesOff and <= MostTimesOff;
    }
}
