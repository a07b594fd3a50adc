using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// (3) and (8) to (10), in every model. More head never hurts, so only the upper halves of (8) and (9) are needed: a
/// head here is one that the node has at least.
/// </summary>
internal sealed class Heads(
    LinearModel model,
    IlpProblem problem,
    HeadBounds bounds,
    Linear[] primary,
    TankSite[] tanks
)
{
    private readonly Network network = problem.Network;
    private readonly Linear[] headsM = new Linear[problem.Network.NodeCount];

    /// <summary>Adds a link and the node at its end, after the link above.</summary>
    /// <returns>By stretch, the head that it needs after any pump or break at its start.</returns>
    public Linear[] Add(int link, LinkVariables variables)
    {
        headsM[link] = AddHead(link);
        var (inletM, needsM) = RouteHeads.Add(model, problem, bounds, link, variables, headsM[link]);
        var startM = inletM - variables.Pump.LiftM;
        SupplyFromAbove(link, startM);
        if (problem.HasSumps && network[link].Parent != 0)
        {
            SupplyFromSump(link, startM, variables.Pump);
        }

        return needsM;
    }

    /// <summary>
    /// 1 if the link leaves a tank. (10) needs no variable: a link is never primary below a secondary one, so the
    /// product is a difference.
    /// </summary>
    public Linear FromTank(int link) => MayLeaveTank(link) ? primary[network[link].Parent] - primary[link] : 0;

    private bool MayLeaveTank(int link) =>
        network[network[link].Parent].MayHaveTank
        && !network[link].IsDry
        && bounds[link, LinkRole.Secondary].IsPossible;

    private Linear AddHead(int node)
    {
        // The variable is the head to spare (h), since tolerances grow with a row's constant and levels run to
        // thousands.
        var site = network[node];
        var mostPrimaryM = bounds[node, LinkRole.Primary].MaxHeadM - site.MinHeadM;
        var mostSecondaryM = bounds[node, LinkRole.Secondary].MaxHeadM - site.MinHeadM;
        var spareM = model.Continuous(new("h", node), 0, Math.Max(mostPrimaryM, mostSecondaryM));
        var fillingM = (network.FillingHeadM(node) - site.MinPressureM) * tanks[node].Built;
        model.Require(new("c3", node), tanks[node].HeightM + fillingM <= spareM);
        model.Require(
            new("reach", node),
            spareM <= (mostPrimaryM * primary[node]) + (mostSecondaryM * (1 - primary[node]))
        );
        return site.MinHeadM + spareM;
    }

    private void SupplyFromAbove(int link, Linear startM)
    {
        var parent = network[link].Parent;
        var aboveM = parent == 0 ? network.Scheme.Source.HeadM : headsM[parent];
        var fromTank = FromTank(link);
        model.Require(new("c8", link), startM <= aboveM - (network.FillingHeadM(parent) * fromTank));
        if (!MayLeaveTank(link))
        {
            return;
        }

        var groundM = network[parent].ElevationM;
        var otherwiseM =
            (MostAboveGroundM(LinkRole.Primary) * primary[link])
            + (MostAboveGroundM(LinkRole.Secondary) * (1 - primary[parent]));
        var mostHeightM = Math.Min(bounds.MaxHeightM(parent), bounds[link, LinkRole.Secondary].MaxStartM - groundM);
        model.Require(new("c9", link), startM - groundM <= tanks[parent].HeightM + otherwiseM);
        model.Require(new("c9max", link), startM - groundM <= (mostHeightM * fromTank) + otherwiseM);

        double MostAboveGroundM(LinkRole role) =>
            Math.Min(bounds[parent, role].MaxHeadM, bounds[link, role].MaxStartM) - groundM;
    }

    /// <summary>A pump lifts from the ground, unless it stands at a tank's outlet.</summary>
    private void SupplyFromSump(int link, Linear startM, LinkPump pump)
    {
        var parent = network[link].Parent;
        var groundM = network[parent].ElevationM;
        var mostM = bounds.MaxHeightM(parent) * FromTank(link);
        foreach (var role in IlpProblem.Roles)
        {
            var own = bounds[link, role];
            var inRole = role == LinkRole.Primary ? primary[link] : 1 - primary[link];
            var withoutPumpM = own.IsPossible ? Math.Min(own.MaxStartM, own.MaxArrivingM) - groundM : 0;
            mostM += Math.Max(0, withoutPumpM) * (inRole - pump.InstalledAs(role));
        }

        model.Require(new("sump", link), startM - groundM <= mostM);
    }
}
