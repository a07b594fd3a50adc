using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal static class PumpingStations
{
    private const double SecondsPerHour = 3600;

    // 10 kW with a margin of 10% is a motor of 11 kW, although binary makes it a shade more.
    private const double RoundingTolerance = 1e-9;

    public static PumpingStation[] Of(BuiltNetwork network)
    {
        var pumped = network.Reaches.Where(reach => reach.State.Pump is not null).ToList();
        if (pumped.Count == 0)
        {
            return [];
        }

        var surges = new Surges(network);
        var settings = network.Scheme.Pumps!;
        var fixedKw = settings.Fixed.ToDictionary(pump => pump.Link, pump => (pump.PowerKw, pump.PowerKw));
        var anyKw = (network.Scheme.SmallestPumpKw(), settings.MaxPowerKw);
        return
        [
            .. pumped.Select(reach => At(network, reach, surges, fixedKw.GetValueOrDefault(reach.State.Id, anyKw))),
        ];
    }

    /// <summary>The fewest equal sets that motors on sale can drive, and the smallest such motor.</summary>
    public static (int Sets, double MotorKw) Motors(double powerKw, SanctionSettings norms)
    {
        var sizesKw = norms.MotorSizesInUseKw();
        var neededKw = powerKw * (1 + (norms.MotorMarginPercent / 100)) * (1 - RoundingTolerance);
        var largestKw = sizesKw.Max();
        var sets = Math.Max(1, Math.Ceiling(neededKw / largestKw));
        return ((int)sets, sizesKw.Where(sizeKw => sizeKw >= neededKw / sets).DefaultIfEmpty(largestKw).Min());
    }

    private static PumpingStation At(BuiltNetwork network, Reach reach, Surges surges, (double, double) allowedKw)
    {
        var (link, pump) = (reach.State, reach.State.Pump!);
        var (sets, motorKw) = Motors(pump.PowerKw, network.Norms);
        var risingMain = new RisingMain(network.Scheme, reach, allowedKw);
        var (surge, spareBeyondM) = surges.After(reach, risingMain);
        return new(
            link.Id,
            link.FlowLps,
            pump.HeadM,
            network.Scheme.SupplyHoursOf(link.Role),
            pump.PowerKw,
            motorKw,
            sets,
            (int)Math.Ceiling(sets * network.Scheme.Pumps!.StandbyPercent / 100),
            pump.SumpLevelM is null ? null : link.FlowLps * SecondsPerHour * network.Norms.SumpHours,
            surge,
            risingMain.LengthM,
            risingMain.Pipes,
            risingMain.Options(spareBeyondM)
        );
    }
}
