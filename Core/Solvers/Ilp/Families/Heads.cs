using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// (3) and (8) to (10), in every model. More head never hurts, so only the upper halves of (8) and (9) are needed: a
/// head here is one that the node has at least.
/// </summary>
internal static class Heads
{
    /// <param name="lossesM">
    /// By link, the head lost from end to end: friction (hl) and any valve's drop, less any pump's lift.
    /// </param>
    public static void Add(
        LinearModel model,
        Network network,
        HeadBounds bounds,
        Linear[] primary,
        TankSite[] tanks,
        Linear[] lossesM
    )
    {
        var headsM = new Linear[network.NodeCount];
        headsM[0] = network.Scheme.Source.HeadM;
        for (var node = 1; node < network.NodeCount; node++)
        {
            // The variable is the head to spare, since tolerances grow with a row's constant and levels run to
            // thousands.
            var site = network[node];
            var (mostPrimaryM, mostSecondaryM) = (
                bounds[node, LinkRole.Primary].MaxHeadM - site.MinHeadM,
                bounds[node, LinkRole.Secondary].MaxHeadM - site.MinHeadM
            );
            var spareM = model.Continuous(new("h", node), 0, Math.Max(mostPrimaryM, mostSecondaryM));
            model.Require(new("c3", node), tanks[node].HeightM <= spareM);
            model.Require(
                new("reach", node),
                spareM <= (mostPrimaryM * primary[node]) + (mostSecondaryM * (1 - primary[node]))
            );
            headsM[node] = site.MinHeadM + spareM;

            var parent = site.Parent;
            var above = network[parent];
            var startM = headsM[node] + lossesM[node];
            if (!above.MayHaveTank || site.IsDry || !bounds[node, LinkRole.Secondary].IsPossible)
            {
                model.Require(new("c8", node), startM <= headsM[parent]);
                continue;
            }

            // (10) needs no variable: a link is never primary below a secondary one, so the product is a difference.
            var fromTank = primary[parent] - primary[node];
            model.Require(new("c8", node), startM <= headsM[parent] - (above.MinPressureM * fromTank));

            var otherwiseM =
                (MostAboveGroundM(LinkRole.Primary) * primary[node])
                + (MostAboveGroundM(LinkRole.Secondary) * (1 - primary[parent]));
            var mostHeightM = Math.Min(
                bounds.MaxHeightM(parent),
                bounds[node, LinkRole.Secondary].MaxStartM - above.ElevationM
            );
            model.Require(new("c9", node), startM - above.ElevationM <= tanks[parent].HeightM + otherwiseM);
            model.Require(new("c9max", node), startM - above.ElevationM <= (mostHeightM * fromTank) + otherwiseM);

            double MostAboveGroundM(LinkRole role) =>
                Math.Min(bounds[parent, role].MaxHeadM, bounds[node, role].MaxStartM) - above.ElevationM;
        }
    }
}
