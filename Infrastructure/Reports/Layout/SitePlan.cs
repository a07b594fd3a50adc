using System.Numerics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Layout;

internal enum PlanKind
{
    /// <summary>Longitude and latitude.</summary>
    Degrees,

    /// <summary>To scale, in a system and a unit that are not known.</summary>
    Projected,

    /// <summary>Made up, and not to scale.</summary>
    Sketch,
}

/// <summary>Where a design's nodes and routes lie. Points are complex numbers, x + iy, for their arithmetic.</summary>
internal sealed class SitePlan
{
    private const double MetresPerDegree = 111_320;

    private readonly SolvedNetwork design;
    private readonly Func<int, Complex?> place;

    private SitePlan(SolvedNetwork design, PlanKind kind, Func<int, Complex?>? sketched = null)
    {
        (this.design, Kind) = (design, kind);
        place = sketched
            ?? (node => design.IsSource(node) ? Place(design.GivenSource(node)) : Place(design.Given(node)));
        for (var node = 0; node < design.Count && AnyPlace is null; node++)
        {
            AnyPlace = place(node);
        }

        AnyPlace ??= design.Links.Select(design.GivenLink).Select(Bends).FirstOrDefault(bends => bends.Count > 1)?[0];
        EastScale = kind == PlanKind.Degrees ? Math.Cos(double.DegreesToRadians(AnyPlace?.Imaginary ?? 0)) : 1;
    }

    public PlanKind Kind { get; }

    /// <summary>The length of a unit of x, in units of y.</summary>
    public double EastScale { get; }

    /// <summary>Null if nothing has a place.</summary>
    public Complex? AnyPlace { get; }

    /// <summary>In degrees if the scheme has any; null if it has no positions of either kind.</summary>
    public static SitePlan? AsGiven(SolvedNetwork design)
    {
        var plan = new SitePlan(design, PlanKind.Degrees);
        plan = plan.AnyPlace is null ? new SitePlan(design, PlanKind.Projected) : plan;
        return plan.AnyPlace is null ? null : plan;
    }

    public static SitePlan Sketched(SolvedNetwork design)
    {
        var places = Sketch.Of(design);
        return new(design, PlanKind.Sketch, node => places[node]);
    }

    public Complex? Place(int node) => place(node);

    /// <summary>In the direction of flow, joined to those of its ends that have a place; empty if unknown.</summary>
    public IReadOnlyList<Complex> Route(int link)
    {
        var bends = Bends(design.GivenLink(link));
        if (design.GivenLink(link).From != design.Link(link).From)
        {
            bends.Reverse();
        }

        return Joined(Place(design.From(link)), bends, Place(design.To(link)));
    }

    /// <summary>The routes not taken, which may lead to nodes that the design leaves out.</summary>
    public IEnumerable<(Link Link, IReadOnlyList<Complex> Route)> UnbuiltRoutes()
    {
        if (design.UnbuiltLinks.Count == 0 || Kind == PlanKind.Sketch)
        {
            yield break;
        }

        var places = design.Scheme.Nodes.ToDictionary(node => node.Id, Place);
        places[design.Id(0)] = Place(0);
        foreach (var link in design.UnbuiltLinks)
        {
            yield return (link, Joined(places[link.From], Bends(link), places[link.To]));
        }
    }

    /// <summary>
    /// For a unit of y. A plan's unit is told from its pipes' lengths; null unless most of them agree.
    /// </summary>
    public double? MetresPerUnit()
    {
        if (Kind != PlanKind.Projected)
        {
            return Kind == PlanKind.Degrees ? MetresPerDegree : null;
        }

        var scales = design
            .Links.Select(link => design.LengthM(link) / new Polyline(Route(link), EastScale).Length)
            .Where(double.IsFinite)
            .Order()
            .ToList();
        var agree = scales.Count > 0 && scales[3 * scales.Count / 4] <= 1.1 * scales[scales.Count / 4];
        return agree ? scales[scales.Count / 2] : null;
    }

    private static Complex Point(GeoPoint point) => new(point.Longitude, point.Latitude);

    private static Complex Point(PlanPoint point) => new(point.X, point.Y);

    private static List<Complex> Joined(Complex? start, List<Complex> bends, Complex? end)
    {
        List<Complex> route = new(bends.Count + 2);
        Add(start);
        bends.ForEach(bend => Add(bend));
        Add(end);
        if (route.Count > 1)
        {
            return route;
        }

        return start is { } from && end is { } to ? [from, to] : [];

        void Add(Complex? point)
        {
            if (point is { } next && (route.Count == 0 || route[^1] != next))
            {
                route.Add(next);
            }
        }
    }

    private Complex? Place(Source source) => Place(source.Position, source.PlanPosition);

    private Complex? Place(Node node) => Place(node.Position, node.PlanPosition);

    private Complex? Place(GeoPoint? position, PlanPoint? planPosition) =>
        Kind switch
        {
            PlanKind.Degrees when position is not null => Point(position),
            PlanKind.Projected when planPosition is not null => Point(planPosition),
            _ => null,
        };

    private List<Complex> Bends(Link link) =>
        Kind switch
        {
            PlanKind.Degrees when link.Route is not null => [.. link.Route.Select(Point)],
            PlanKind.Projected when link.PlanRoute is not null => [.. link.PlanRoute.Select(Point)],
            _ => [],
        };
}
