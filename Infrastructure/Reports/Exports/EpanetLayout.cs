using System.Numerics;
using WaterOpt.Infrastructure.Reports.Layout;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// A place on EPANET's map for every node: on the scheme's own map or plan if any node is, and otherwise as a tree from
/// left to right or as a sketch of the loops.
/// </summary>
internal sealed class EpanetLayout
{
    private const double GridStep = 200;

    private readonly SolvedNetwork design;
    private readonly SitePlan? plan;
    private readonly Complex[] points;
    private readonly double unitsPerM;

    public EpanetLayout(SolvedNetwork design)
    {
        this.design = design;
        points = new Complex[design.Count];
        plan = Enumerable.Range(0, design.Count).Any(node => design.Plan?.Place(node) is not null) ? design.Plan : null;
        if (plan is not null)
        {
            unitsPerM = 1 / plan.MetresPerUnit() ?? 1;
            PlaceOnGround(plan);
        }
        else if (design.IsTree)
        {
            PlaceAsTree();
        }
        else
        {
            points = [.. Enumerable.Range(0, design.Count).Select(node => GridStep * design.Sketch.Place(node)!.Value)];
        }
    }

    public bool IsGeographic => plan?.Kind == PlanKind.Degrees;

    public Complex Node(int node) => points[node];

    public Complex Tank(int node) => points[node] + (new Complex(1, 1) * Beside(node));

    public Complex Sump(int link) => points[design.From(link)] + (new Complex(1, -1) * Beside(link));

    public bool HasBends(int link) =>
        plan is not null && design.GivenLink(link) is not { Route: null, PlanRoute: null };

    /// <summary>From the link's node, tank or sump to its end.</summary>
    public Polyline Line(int link)
    {
        var (from, to) = (points[design.From(link)], points[design.To(link)]);
        var bends = HasBends(link) ? plan!.Route(link).Where(point => point != from && point != to) : [];
        var start = design.LeavesTank(link) ? Tank(design.From(link)) : from;
        return new([design.HasSump(link) ? Sump(link) : start, .. bends, to], plan?.EastScale ?? 1);
    }

    /// <summary>A tenth of the link.</summary>
    private double Beside(int link) => (plan is null ? GridStep : design.LengthM(link) * unitsPerM) / 10;

    private void PlaceAsTree()
    {
        var row = 0;
        for (var node = 1; node < design.Count; node++)
        {
            row += design.Parent(node) == node - 1 ? 0 : 1;
            points[node] = new(points[design.Parent(node)].Real + GridStep, -row * GridStep / 2);
        }
    }

    /// <summary>
    /// A node without a position lies on the way to one below it that has, or else a link's length from its parent.
    /// </summary>
    private void PlaceOnGround(SitePlan ground)
    {
        var locatedBelow = new int?[design.Count];
        for (var node = design.Count - 1; node >= 0; node--)
        {
            locatedBelow[node] = ground.Place(node) is null ? locatedBelow[node] : node;
            if (!design.IsSource(node))
            {
                locatedBelow[design.Parent(node)] = locatedBelow[node] ?? locatedBelow[design.Parent(node)];
            }
        }

        for (var node = 0; node < design.Count; node++)
        {
            points[node] = ground.Place(node) ?? Guess(ground, node, locatedBelow[node]);
        }
    }

    private Complex Guess(SitePlan ground, int node, int? locatedBelow)
    {
        var isSource = design.IsSource(node);
        if (locatedBelow is not { } target)
        {
            var (near, distanceM) = isSource
                ? (ground.AnyPlace!.Value, GridStep)
                : (points[design.Parent(node)], design.LengthM(node));
            return near + Complex.FromPolarCoordinates(distanceM * unitsPerM, phase: node);
        }

        var goal = ground.Place(target)!.Value;
        if (isSource)
        {
            return goal - (design.DistanceM(target) * unitsPerM);
        }

        var parent = design.Parent(node);
        var share = design.LengthM(node) / (design.DistanceM(target) - design.DistanceM(parent));
        return points[parent] + (share * (goal - points[parent]));
    }
}
