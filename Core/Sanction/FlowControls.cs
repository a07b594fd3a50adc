using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>What holds the inlet of a tank or a sump to its share of the water.</summary>
/// <param name="Pump">The link whose pump draws from this sump; null for a tank.</param>
/// <param name="HeadToBurnM">
/// The head that arrives, less the top water level. Negative if the water cannot enter.
/// </param>
/// <param name="BoreMm">Of one plate that burns it all; null if there is next to nothing to burn.</param>
/// <param name="Plates">In series. 0 unless the device is plates.</param>
/// <param name="PlateBoreMm">Of each of those.</param>
public sealed record FlowControl(
    string Node,
    string? Pump,
    double FlowLps,
    double TopWaterLevelM,
    double HeadToBurnM,
    double? BoreMm,
    ControlDevice Device,
    int Plates,
    double? PlateBoreMm
);

public enum ControlDevice
{
    None,
    Plates,
    Valve,
}

internal static class FlowControls
{
    /// <summary>A longer train of plates is more trouble than a control valve.</summary>
    public const int MostPlates = 5;

    private const double NegligibleHeadM = 0.01;

    public static List<FlowControl> Of(BuiltNetwork network, TankDay[] tanks)
    {
        List<FlowControl> controls = [];
        foreach (var tank in tanks.Where(tank => tank.FillLps > 0))
        {
            controls.Add(
                At(network.Site(tank.Node), null, tank.FillLps, tank.OutletLevelM + tank.DepthM, network.Norms)
            );
        }

        foreach (var link in network.Links)
        {
            if (link.Pump?.SumpLevelM is { } levelM)
            {
                controls.Add(At(network.Site(link.From), link.Id, link.FlowLps, levelM, network.Norms));
            }
        }

        return controls;
    }

    /// <summary>From Q = Cd · A · √(2gh).</summary>
    public static double BoreMm(double flowLps, double headM, double coefficient)
    {
        var areaM2 = flowLps / 1000 / (coefficient * Math.Sqrt(2 * Formulas.GravityMPerS2 * headM));
        return 1000 * Math.Sqrt(4 * areaM2 / Math.PI);
    }

    private static FlowControl At(Site site, string? pump, double flowLps, double levelM, SanctionSettings norms)
    {
        var headM = site.HeadM - levelM;
        var control = new FlowControl(site.Id, pump, flowLps, levelM, headM, null, ControlDevice.None, 0, null);
        var boreMm = BoreMm(flowLps, Math.Max(headM, NegligibleHeadM), norms.OrificeCoefficient);
        if (headM < NegligibleHeadM || boreMm >= site.Feed?.State.Segments[^1].DiameterMm)
        {
            return control;
        }

        // Sharing the head among n plates widens each by the fourth root of n.
        var againstClogging = Math.Pow(norms.MinOrificeMm / boreMm, 4);
        var plates = Math.Ceiling(Math.Max(headM / norms.MaxHeadPerPlateM, againstClogging));
        return plates > MostPlates
            ? control with
            {
                BoreMm = boreMm,
                Device = ControlDevice.Valve,
            }
            : control with
            {
                BoreMm = boreMm,
                Device = ControlDevice.Plates,
                Plates = (int)plates,
                PlateBoreMm = BoreMm(flowLps, headM / plates, norms.OrificeCoefficient),
            };
    }
}
