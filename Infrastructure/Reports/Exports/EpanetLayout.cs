using System.Numerics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// A place on EPANET's map for every node: longitude and latitude if any node has them, a tree from left to right if
/// none does. Points are complex numbers, x + iy, for their arithmetic.
/// </summary>
internal sealed class EpanetLayout
{
    private const double MetresPerDegree = 111_320;
    private const double GridStep = 100;

    private readonly SolvedNetwork design;
    private readonly Complex[] points;

    public EpanetLayout(SolvedNetwork design)
    {
        this.design = design;
        points = new Complex[design.Count];
        IsGeographic = Enumerable.Range(0, design.Count).Any(node => design.Position(node) is not null);
        if (IsGeographic)
        {
            PlaceOnGround();
        }
        else
        {
            PlaceAsTree();
        }
    }

    public bool IsGeographic { get; }

    public Complex Node(int node) => points[node];

    /// <summary>Beside its node, by a tenth of the link that fills it.</summary>
    public Complex Tank(int node) =>
        points[node]
        + (new Complex(1, 1) * (IsGeographic ? design.Network[node].LengthM / MetresPerDegree / 10 : GridStep / 4));

    /// <summary>
    /// The stretch of a link between two fractions of its length, with its ends and the bends between them.
    /// </summary>
    public List<Complex> Stretch(int link, double from, double to)
    {
        var parent = design.Parent(link);
        var bends = IsGeographic
            ? design.Route(link).Select(Point).Where(point => point != points[parent] && point != points[link])
            : [];
        Complex[] line = [design.LeavesTank(link) ? Tank(parent) : points[parent], .. bends, points[link]];
        var reached = new double[line.Length];
        for (var index = 1; index < line.Length; index++)
        {
            reached[index] = reached[index - 1] + (line[index] - line[index - 1]).Magnitude;
        }

        var (start, end) = (from * reached[^1], to * reached[^1]);
        return [At(start), .. line.Where((_, index) => reached[index] > start && reached[index] < end), At(end)];

        Complex At(double distance)
        {
            var next = Array.FindIndex(reached, length => length > distance);
            if (next < 0)
            {
                return line[^1];
            }

            var share = (distance - reached[next - 1]) / (reached[next] - reached[next - 1]);
            return line[next - 1] + (share * (line[next] - line[next - 1]));
        }
    }

    private static Complex Point(GeoPoint point) => new(point.Longitude, point.Latitude);

    private void PlaceAsTree()
    {
        var row = 0;
        for (var node = 1; node < design.Count; node++)
        {
            row += design.Parent(node) == node - 1 ? 0 : 1;
            points[node] = new(points[design.Parent(node)].Real + (2 * GridStep), -row * GridStep);
        }
    }

    /// <summary>
    /// A node without a position lies on the way to one below it that has, or else a link's length from its parent.
    /// </summary>
    private void PlaceOnGround()
    {
        var locatedBelow = new int[design.Count];
        for (var node = design.Count - 1; node > 0; node--)
        {
            locatedBelow[node] = design.Position(node) is null ? locatedBelow[node] : node;
            locatedBelow[design.Parent(node)] =
                locatedBelow[node] > 0 ? locatedBelow[node] : locatedBelow[design.Parent(node)];
        }

        points[0] = design.Position(0) is { } source
            ? Point(source)
            : Point(design.Position(locatedBelow[0])!) - (design.DistanceM(locatedBelow[0]) / MetresPerDegree);
        for (var node = 1; node < design.Count; node++)
        {
            var (parent, lengthM, target) = (design.Parent(node), design.Network[node].LengthM, locatedBelow[node]);
            if (target == node)
            {
                points[node] = Point(design.Position(node)!);
            }
            else if (target == 0)
            {
                points[node] = points[parent] + Complex.FromPolarCoordinates(lengthM / MetresPerDegree, phase: node);
            }
            else
            {
                var share = lengthM / (design.DistanceM(target) - design.DistanceM(parent));
                points[node] = points[parent] + (share * (Point(design.Position(target)!) - points[parent]));
            }
        }
    }
}
