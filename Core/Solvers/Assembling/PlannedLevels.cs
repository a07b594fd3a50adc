using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Core.Solvers.Assembling;

/// <summary>The zone level of every stretch in the plan of a rated scheme, where every pump begins a zone.</summary>
internal sealed class PlannedLevels
{
    private readonly DesignPlan plan;
    private readonly PipeRatings ratings;
    private readonly ZoneLevel[] zones;

    public PlannedLevels(DesignPlan plan, double?[] tankHeightsM)
    {
        var network = plan.Network;
        var pumpPrices = new PumpPrices(network.Scheme, plan.Tables);
        this.plan = plan;
        ratings = new PipeRatings(network, plan.Tables);
        zones = new ZoneLevel[plan.Stretches.Total];
        for (var link = 1; link < network.NodeCount; link++)
        {
            var zone = Arriving(link, tankHeightsM);
            if (plan.PumpKw(link) > 0)
            {
                var drawnFromM = plan.LeavesOpenWater(link) ? zone.LevelM : network[network[link].Parent].ElevationM;
                var liftM = pumpPrices.LiftM(link, plan.Links[link].Role, plan.PumpKw(link));
                zone = new ZoneLevel(drawnFromM + liftM, IsPumped: true);
            }

            var choices = plan.Pipes(link);
            for (var stretch = 0; stretch < choices.Length; stretch++)
            {
                zone = choices[stretch].Break is { } kind ? new ZoneLevel(plan.BreakHeadM(link, stretch, kind)) : zone;
                zones[plan.Stretches.FirstNumber(link) + stretch] = zone;
            }
        }
    }

    /// <summary>Whether the option's class would do in the stretch.</summary>
    public bool Stands(int link, int stretch, int option)
    {
        var zone = zones[plan.Stretches.FirstNumber(link) + stretch];
        var staticM = zone.LevelM - plan.Stretches.At(link, stretch).LowestGroundM;
        return staticM
            <= ratings.MostStaticM(link, plan.Links[link].Role, option, zone.IsPumped) + ZoneLevel.ToleranceM;
    }

    private ZoneLevel Arriving(int link, double?[] tankHeightsM)
    {
        var (network, parent) = (plan.Network, plan.Network[link].Parent);
        if (parent == 0)
        {
            return new ZoneLevel(network.Scheme.Source.HeadM);
        }

        if (plan.LeavesOpenWater(link))
        {
            var outletM = network[parent].ElevationM + tankHeightsM[parent]!.Value;
            return new ZoneLevel(outletM + network.Scheme.Tanks!.WaterDepthM);
        }

        return zones[plan.Stretches.FirstNumber(parent) + plan.Stretches.Count(parent) - 1];
    }
}
