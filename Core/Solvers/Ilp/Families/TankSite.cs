using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Whether a node has a tank (y), and its height (t, 11), in every model. That follows from the roles of the links
/// alone, never from the size of the demand served, which may be smaller than a solver's tolerance.
/// </summary>
internal readonly record struct TankSite(Linear Built, Linear HeightM, StandardHeight[] Heights)
{
    public static TankSite None { get; } = new(0, 0, []);

    public static TankSite Add(LinearModel model, IlpProblem problem, HeadBounds bounds, int node, Linear[] primary)
    {
        var site = problem.Network[node];
        if (problem.Tanks is not { } tanks)
        {
            return None;
        }

        if (site.IsDry)
        {
            model.Require(new("dry", node), primary[node].Is(primary[site.Parent]));
        }

        Linear built = 0;
        if (site.MayHaveTank)
        {
            built = site.DemandLps > 0 ? primary[node] : model.Binary(new("y", node));
        }

        if (site.DemandLps > 0)
        {
            model.Require(new("serves", node), built.Is(primary[node]));
        }
        else
        {
            var children = problem.WetChildren(node);
            children.ForEach(child =>
                model.Require(new("feeds", node, child), primary[node] - primary[child] <= built)
            );
            model.Require(
                new("serves", node),
                built <= Linear.Sum(children.Select(child => primary[node] - primary[child]))
            );
            model.Require(new("filled", node), built <= primary[node]);
        }

        if (site.MustHaveTank)
        {
            model.Require(new("required", node), built.Is(1));
        }

        if (!site.MayHaveTank)
        {
            return None;
        }

        return tanks.Models.Count > 0
            ? OfStandardHeight(model, problem, bounds, node, built)
            : OfAnyHeight(model, problem, bounds, node, built);
    }

    /// <summary>Exactly the height of the standard tank that a solution builds here; 0 if it builds none.</summary>
    public double StandardHeightMAt(double[] values) =>
        Heights.FirstOrDefault(height => height.Chosen.ValueAt(values) > 0.5).HeightM;

    private static TankSite OfStandardHeight(
        LinearModel model,
        IlpProblem problem,
        HeadBounds bounds,
        int node,
        Linear built
    )
    {
        var heightsM = problem
            .Network.StandardHeightsM(node)
            .Where(heightM => heightM <= bounds.MaxHeightM(node) + HeadBounds.DoubtM);
        StandardHeight[] heights =
        [
            .. heightsM.Select((heightM, index) => new StandardHeight(heightM, model.Binary(new("g", node, index)))),
        ];
        model.Require(new("height", node), Linear.Sum(heights.Select(height => height.Chosen)).Is(built));
        return new TankSite(built, Linear.Sum(heights.Select(height => height.HeightM * height.Chosen)), heights);
    }

    private static TankSite OfAnyHeight(
        LinearModel model,
        IlpProblem problem,
        HeadBounds bounds,
        int node,
        Linear built
    )
    {
        var leastM = problem.Network.TankHeightRange(node).LeastM;
        if (leastM > problem.Tanks!.MaxHeightM)
        {
            model.Require(new("height", node), built.Is(0));
        }

        var heightM = leastM * built;
        var spanM = bounds.MaxHeightM(node) - leastM;
        if (spanM > 0)
        {
            var aboveMinM = model.Continuous(new("t", node), 0, spanM);
            model.Require(new("c11", node), aboveMinM <= spanM * built);
            heightM += aboveMinM;
        }

        model.Charge(problem.Tanks.HeightCostRsPerM * heightM);
        return new TankSite(built, heightM, []);
    }
}

/// <param name="Chosen">1 if the tank is a standard one of this height (g).</param>
internal readonly record struct StandardHeight(double HeightM, Linear Chosen);
