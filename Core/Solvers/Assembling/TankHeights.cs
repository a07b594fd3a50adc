using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Assembling;

/// <summary>Where a plan's roles put tanks, and how high. A lower tank never asks more of any pipe's class.</summary>
internal static class TankHeights
{
    private const double NegligibleHeadM = 1e-8;

    /// <returns>By node; null where there is no tank.</returns>
    public static double?[] Of(DesignPlan plan, LaidPipes pipes)
    {
        var network = plan.Network;
        var heightsM = new double?[network.NodeCount];
        if (network.Scheme.TanksInUse() is not { } settings)
        {
            return heightsM;
        }

        var pumpPrices = new PumpPrices(network.Scheme, plan.Tables);

        // The least head that the secondary links leaving each node need at their start; null where none leaves.
        var zoneNeedsM = new double?[network.NodeCount];
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            ref readonly var site = ref network[node];
            if (plan.Links[node].Role == LinkRole.Secondary)
            {
                var endM = Math.Max(site.MinHeadM, zoneNeedsM[node] ?? site.MinHeadM) + site.ValveDropM;
                var liftM = pumpPrices.LiftM(node, LinkRole.Secondary, plan.PumpKw(node));
                var drawsFromSump = liftM > 0 && plan.Stretches.HasSumps && !plan.LeavesOpenWater(node);
                var needM = drawsFromSump ? double.NegativeInfinity : StartNeedM(plan, pipes, node, endM) - liftM;
                zoneNeedsM[site.Parent] = Math.Max(needM, zoneNeedsM[site.Parent] ?? needM);
            }
            else if (site.DemandLps > 0 || zoneNeedsM[node] is not null)
            {
                heightsM[node] =
                    settings.Models.Count > 0
                        ? plan.Links[node].TankHeightM
                        : LowestM(settings, site, zoneNeedsM[node]);
            }
        }

        return heightsM;
    }

    private static double LowestM(TankSettings settings, in NetworkNode site, double? zoneNeedM)
    {
        var leastM = settings.LeastHeightM(site.DemandLps, site.MinPressureM);
        var neededM = (zoneNeedM ?? site.ElevationM) - site.ElevationM;
        return neededM < leastM + NegligibleHeadM ? leastM : Math.Min(neededM, settings.MaxHeightM);
    }

    /// <summary>After any pump, given the head that is needed where the pipe ends.</summary>
    private static double StartNeedM(DesignPlan plan, LaidPipes pipes, int link, double needM)
    {
        var choices = plan.Pipes(link);
        for (var stretch = choices.Length - 1; stretch >= 0; stretch--)
        {
            if (choices[stretch].Break is { } kind)
            {
                needM = plan.BreakHeadM(link, stretch, kind);
                continue;
            }

            var frictionM = pipes.FrictionM(link, stretch);
            needM = Math.Max(needM, plan.Stretches.LeastEndHeadM(link, stretch, frictionM)) + frictionM;
        }

        return needM;
    }
}
