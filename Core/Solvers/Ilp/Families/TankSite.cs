using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Whether a node has a tank (y), and its height (t, 11), in every model. That follows from the roles of the links
/// alone, never from the size of the demand served, which may be smaller than a solver's tolerance.
/// </summary>
internal readonly record struct TankSite(Linear Built, Linear HeightM)
{
    public static TankSite Add(LinearModel model, IlpProblem problem, HeadBounds bounds, int node, Linear[] primary)
    {
        var site = problem.Network[node];
        if (problem.Tanks is not { } tanks)
        {
            return default;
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

        var heightM = tanks.MinHeightM * built;
        var spanM = bounds.MaxHeightM(node) - tanks.MinHeightM;
        if (spanM > 0)
        {
            var aboveMinM = model.Continuous(new("t", node), 0, spanM);
            model.Require(new("c11", node), aboveMinM <= spanM * built);
            heightM += aboveMinM;
        }

        model.Charge(tanks.HeightCostRsPerM * heightM);
        return new TankSite(built, heightM);
    }
}
