using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// The head that each stretch of a rated scheme stands at when the flow stops, and whether a pump's surge reaches it.
/// A lower level never hurts, so a level here is one that the stretch stands at or below.
/// </summary>
internal sealed class ZoneLevels(LinearModel model, IlpProblem problem, HeadBounds heads, LevelBounds bounds)
{
    private readonly Zone[] atNodes = new Zone[problem.Network.NodeCount];

    /// <summary>Adds a link, after the link above.</summary>
    /// <param name="fromTank">1 if it leaves the tank above it.</param>
    /// <param name="needsM">By stretch, a head that the water has at its start.</param>
    /// <returns>By stretch.</returns>
    public Zone[] Add(int link, LinkVariables variables, Linear fromTank, TankSite tankAbove, Linear[] needsM)
    {
        var parent = problem.Network[link].Parent;
        var zones = new Zone[variables.Stretches.Length];
        var above = parent == 0 ? null : atNodes[parent];
        foreach (var (index, stretch) in variables.Stretches.Index())
        {
            var isFirst = index == 0;
            var number = stretch.Pipes.Number;
            var zone = AddZone(link, index, stretch, variables.Primary);
            model.Require(new("still", number), needsM[index] <= zone.LevelM);

            // The level of a zone that begins here. The ground is below any other, and the source needs no other.
            var baseM = isFirst ? problem.SumpLevelM(link) : stretch.Pipes.Stretch.Start.ElevationM;
            var riseM = isFirst ? RiseM(link, variables.Pump) : 0;
            var outletM = stretch.PerBreak(problem, headM => headM - baseM);
            model.Require(new("begin", number), baseM + riseM + outletM <= zone.LevelM);

            var pump = isFirst ? variables.Pump.Installed : 0;
            var tank = isFirst ? fromTank : 0;
            model.Require(new("surge", number), pump <= zone.Pumped);
            if (tank.Terms.Length > 0 || tank.Constant != 0)
            {
                var depthM = problem.Tanks!.WaterDepthM;
                var elsewhereM = (heads.MaxHeightM(parent) + depthM) * (1 - tank + stretch.AnyBreak);
                var topWaterM = baseM + tankAbove.HeightM + depthM;
                model.Require(new("top", number), topWaterM + riseM - elsewhereM <= zone.LevelM);
            }

            if (above is not null)
            {
                Continue(above, zone, stretch, pump, tank);
            }

            zones[index] = zone;
            above = zone;
        }

        atNodes[link] = zones[^1];
        return zones;
    }

    private Zone AddZone(int link, int index, StretchVariables stretch, Linear primary)
    {
        var number = stretch.Pipes.Number;
        var groundM = stretch.Pipes.Stretch.LowestGroundM;
        var (asPrimary, asSecondary) = (bounds[link, index, LinkRole.Primary], bounds[link, index, LinkRole.Secondary]);
        var leastM = Math.Min(asPrimary.LeastM, asSecondary.LeastM);
        leastM = double.IsFinite(leastM) ? leastM : groundM;
        var mostPrimaryM = Math.Max(leastM, asPrimary.MostM);
        var mostSecondaryM = Math.Max(leastM, asSecondary.MostM);
        var mostM = Math.Max(mostPrimaryM, mostSecondaryM);

        var levelM = groundM + model.Continuous(new("zl", number), leastM - groundM, mostM - groundM);
        model.Require(new("stand", number), levelM <= (mostPrimaryM * primary) + (mostSecondaryM * (1 - primary)));
        var mayBePumped = asPrimary.MayBePumped || asSecondary.MayBePumped;
        var pumped = mayBePumped ? model.Continuous(new("pd", number), 0, 1) : 0;
        return new Zone(levelM, leastM, mostM, pumped);
    }

    /// <summary>Unless a break, a pump or a tank begins a new zone, the one above goes on.</summary>
    private void Continue(Zone above, Zone zone, StretchVariables stretch, Linear pump, Linear fromTank)
    {
        var number = stretch.Pipes.Number;
        var atBreakM = stretch.PerBreak(problem, MostFallM);
        var fallM = atBreakM + (MostFallM(stretch.Pipes.Stretch.Start.ElevationM) * (pump + fromTank));
        model.Require(new("level", number), above.LevelM - fallM <= zone.LevelM);
        model.Require(new("surging", number), above.Pumped - stretch.AnyBreak - fromTank <= zone.Pumped);

        double MostFallM(double toM) => Math.Max(0, above.MostM - toM);
    }

    /// <summary>What the link's pump adds to the level that it draws from.</summary>
    private Linear RiseM(int link, LinkPump pump)
    {
        var isFixed = problem.Network[link].FixedPumpKw > 0;
        var roles = IlpProblem.Roles.Where(role =>
            heads[link, role].IsPossible && (isFixed || heads[link, role].OffersPump)
        );
        return pump.AboveMinM
            + Linear.Sum(roles.Select(role => bounds.LeastRiseM(link, role) * pump.InstalledAs(role)));
    }
}

/// <param name="LevelM">A stretch's zone level. Its variable is the static pressure at the lowest ground (zl).</param>
/// <param name="Pumped">1 if a pump's surge reaches the stretch (pd).</param>
internal sealed record Zone(Linear LevelM, double LeastM, double MostM, Linear Pumped);
