using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>The least head that each stretch needs to serve all below it, with the largest pipes and pumps.</summary>
internal sealed class LeastNeeds
{
    private readonly BestCase best;
    private readonly Network network;
    private readonly double[,][] needsM;

    public LeastNeeds(BestCase best)
    {
        (this.best, network) = (best, best.Network);
        needsM = new double[network.NodeCount, 2][];
        for (var link = network.NodeCount - 1; link > 0; link--)
        {
            var cut = best.Cut(link);
            foreach (var role in Enum.GetValues<LinkRole>())
            {
                needsM[link, (int)role] = Climb(link, role, cut);
            }
        }
    }

    /// <summary>At the stretch's start, after any pump or break.</summary>
    public double this[int link, LinkRole role, int stretch] => needsM[link, (int)role][stretch];

    private double[] Climb(int link, LinkRole role, CutLink cut)
    {
        var headlossMPerM = best.LeastHeadlossMPerM(link, role);
        var minPressureM = network.Scheme.Limits.MinPipePressureM;
        var found = new double[cut.Stretches.Length];
        var needM = AtNodeM(link, role) + network[link].ValveDropM;
        for (var index = found.Length - 1; index >= 0; index--)
        {
            var stretch = cut.Stretches[index];
            found[index] = needM + (headlossMPerM * stretch.LengthM);
            needM = Math.Max(found[index], stretch.Start.ElevationM + minPressureM);
        }

        foreach (var point in cut.InnerPoints)
        {
            found[0] = Math.Max(found[0], point.ElevationM + minPressureM + (headlossMPerM * point.ChainageM));
        }

        return found;
    }

    private double AtNodeM(int node, LinkRole role)
    {
        var needM = network[node].ElevationM + best.LeastPressureM(node, role);
        foreach (var child in network.Children(node))
        {
            var childM = BeforePumpM(child, role);
            if (role == LinkRole.Primary && network[node].MayHaveTank)
            {
                childM = Math.Min(childM, BeforePumpM(child, LinkRole.Secondary) + network.FillingHeadM(node));
            }

            // A child that cannot take the role is reported as such.
            needM = double.IsFinite(childM) ? Math.Max(needM, childM) : needM;
        }

        return needM;
    }

    private double BeforePumpM(int link, LinkRole role) =>
        best.Roles.Allows(link, role)
            ? this[link, role, 0] - (best.Lifts(link, role)?.MostM ?? 0)
            : double.PositiveInfinity;
}
