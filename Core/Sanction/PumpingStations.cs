using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal sealed class PumpingStations
{
    private const double SecondsPerHour = 3600;

    // 10 kW with a margin of 10% is a motor of 11 kW, although binary makes it a shade more.
    private const double RoundingTolerance = 1e-9;

    private readonly BuiltNetwork network;
    private readonly PipesOnOffer offer;
    private readonly Surges surges;
    private readonly Dictionary<string, double> fixedKw;
    private readonly (double Least, double Most) anyKw;

    private PumpingStations(BuiltNetwork network, PumpSettings settings)
    {
        this.network = network;
        offer = new(network.Scheme);
        surges = new(network, offer);
        fixedKw = settings.Fixed.ToDictionary(pump => pump.Link, pump => pump.PowerKw);
        anyKw = (network.Scheme.SmallestPumpKw(), settings.MaxPowerKw);
    }

    public static PumpingStation[] Of(BuiltNetwork network)
    {
        var pumped = network.Reaches.Where(reach => reach.State.Pump is not null).ToList();
        if (pumped.Count == 0)
        {
            return [];
        }

        var stations = new PumpingStations(network, network.Scheme.Pumps!);
        return [.. pumped.Select((reach, index) => stations.At(reach, index < PumpingStation.MostCompared))];
    }

    /// <summary>The fewest equal sets that motors on sale can drive, and the smallest such motor.</summary>
    public static (int Sets, double MotorKw) Motors(double powerKw, SanctionSettings norms)
    {
        var sizesKw = norms.MotorSizesInUseKw();
        var neededKw = powerKw * (1 + (norms.MotorMarginPercent / 100)) * (1 - RoundingTolerance);
        var largestKw = sizesKw.Max();
        var sets = Math.Max(1, Math.Ceiling(neededKw / largestKw));
        return ((int)sets, sizesKw.Min(sizeKw => sizeKw >= neededKw / sets ? sizeKw : largestKw));
    }

    private PumpingStation At(Reach reach, bool comparesSizes)
    {
        var (link, pump) = (reach.State, reach.State.Pump!);
        var (sets, motorKw) = Motors(pump.PowerKw, network.Norms);
        var allowedKw = fixedKw.TryGetValue(link.Id, out var powerKw) ? (powerKw, powerKw) : anyKw;
        var risingMain = new RisingMain(network.Scheme, offer, reach, allowedKw);
        var (surge, spareBeyondM) = surges.After(reach, risingMain);
        RisingMainOption[] options =
        [
            risingMain.AsDesigned,
            .. comparesSizes ? risingMain.Alternatives(spareBeyondM) : [],
        ];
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
            options
        );
    }
}
