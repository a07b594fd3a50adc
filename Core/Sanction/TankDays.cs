using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>How a tank fares through the shifts of a day.</summary>
/// <param name="DepthM">From its outlet to its top water level: the scheme's, or else an assumed one.</param>
/// <param name="NeededL">The storage that the shifts need: the mass curves' greatest surplus and deficit.</param>
/// <param name="AtMidnightL">What it holds at the start of the day, with any spare room shared above and below.</param>
/// <param name="ShortfallL">What it fails to supply each day; 0 if it is large enough.</param>
public sealed record TankDay(
    string Node,
    double DailyL,
    double FillLps,
    double DrawLps,
    double OutletLevelM,
    double DepthM,
    double CapacityL,
    double NeededL,
    double AtMidnightL,
    double ShortfallL
);

internal static class TankDays
{
    private const double LeastDepthM = 0.1;

    // A capacity factor that equals the swing in decimal may miss it in binary.
    private const double CapacityTolerance = 1e-9;

    public static TankDay[] Of(BuiltNetwork network, SupplyDay day) =>
        [.. network.Tanks.Select(tank => Of(network, network.Site(tank.Node), day))];

    private static TankDay Of(BuiltNetwork network, Site site, SupplyDay day)
    {
        var (scheme, tank) = (network.Scheme, site.Tank!);
        var dailyL = site.ServedLps * PerCapita.SecondsPerDay;
        var neededL = day.Swing * dailyL;
        var atMidnightL = Math.Max(0, tank.CapacityL - neededL) / 2 - (day.LeastBalance * dailyL);
        var shortfallL = 0.0;
        if (neededL > tank.CapacityL * (1 + CapacityTolerance))
        {
            var (atMidnight, shortfall) = day.Overdrawn(tank.CapacityL / dailyL);
            (atMidnightL, shortfallL) = (atMidnight * dailyL, shortfall * dailyL);
        }

        var outletM = site.GroundM + tank.HeightM;
        return new(
            tank.Node,
            dailyL,
            Formulas.DesignFlowLps(site.ServedLps, scheme.SupplyHours),
            Formulas.DesignFlowLps(site.ServedLps, scheme.SupplyHoursOf(LinkRole.Secondary)),
            outletM,
            DepthM(network, site.HeadM - outletM),
            tank.CapacityL,
            neededL,
            atMidnightL,
            shortfallL
        );
    }

    /// <summary>Where the design allowed no depth, the assumed one may take half of the head that arrives.</summary>
    private static double DepthM(BuiltNetwork network, double headOverOutletM) =>
        network.Scheme.Tanks!.WaterDepthM > 0
            ? network.Scheme.Tanks.WaterDepthM
            : Math.Max(LeastDepthM, Math.Min(network.Norms.AssumedDepthM, headOverOutletM / 2));
}
