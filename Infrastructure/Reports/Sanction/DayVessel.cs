using System.Numerics;
using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Exports;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>A tank or a sump as EPANET's upright cylinder, with the inlet that fills it.</summary>
/// <param name="Node">The one whose main it is filled from.</param>
/// <param name="Stem">What the ids of its inlet's parts start with.</param>
/// <param name="Levels">Above its floor.</param>
internal sealed record DayVessel(
    string Id,
    int Node,
    string Stem,
    Complex Place,
    double FloorM,
    (double StartM, double TopM) Levels,
    double AreaM2,
    double FillLps,
    DayPattern Fills
)
{
    // EPANET shuts a tank's pipes the moment that it is full or empty, which one of just enough capacity is each day.
    private const double TankMarginShare = 0.01;
    private const double LeastMarginM3 = 0.05;
    private const double SumpFreeboardShare = 0.1;

    // EPANET's valves leak a little, which would drain a sump that was fed exactly. It gains this much of itself a day.
    private const double SumpGainShare = 0.003;
    private const double SecondsPerHour = 3600;

    // EPANET would take a tank of no size for a reservoir.
    private const double IdleTankL = 1000;

    public static DayVessel Of(TankDay tank, int node, EpanetPipework pipework, DayPattern fills)
    {
        var areaM2 = (tank.CapacityL > 0 ? tank.CapacityL : IdleTankL) / 1000 / tank.DepthM;
        var marginM = Math.Max(TankMarginShare * tank.DepthM, LeastMarginM3 / areaM2);
        return new(
            pipework.Ids.Tank(node),
            node,
            pipework.Ids.Node(node) + ":",
            pipework.Layout.Tank(node),
            tank.OutletLevelM - marginM,
            (marginM + (tank.AtMidnightL / 1000 / areaM2), tank.DepthM + (2 * marginM)),
            areaM2,
            tank.FillLps,
            fills
        )
        {
            Spills = tank.ShortfallL > 0,
        };
    }

    /// <summary>
    /// It fills while its pump runs, and so stays at the level that the pump was designed to lift from.
    /// </summary>
    public static DayVessel Of(PumpingStation station, SanctionReport report, EpanetPipework pipework, DayPattern fills)
    {
        var (design, depthM) = (report.Design, report.Norms.AssumedDepthM);
        var link = design.LinkNamed(station.Link);

        // Below a tank, the gain would only drain the tank instead.
        var gainL = design.IsSecondary(link) ? 0 : SumpGainShare * station.SumpL!.Value;
        return new(
            pipework.Ids.Sump(link),
            design.From(link),
            pipework.Ids.Link(link) + ":s",
            pipework.Layout.Sump(link),
            design.Link(link).Pump!.SumpLevelM!.Value - depthM,
            (depthM, depthM * (1 + SumpFreeboardShare)),
            station.SumpL!.Value / 1000 / depthM,
            station.FlowLps + (gainL / (station.HoursPerDay * SecondsPerHour)),
            fills
        );
    }

    /// <summary>One that is too small must overflow, as EPANET cannot shut a flow control by a float.</summary>
    public bool Spills { get; init; }

    /// <summary>The junction after its flow control, and the pipe from there.</summary>
    public string Inlet => Stem + "inlet";

    public string Control => Stem + "control";

    public double SettingLps => FillLps * Fills.FlowFactor;
}
