using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>Checks one link's pump against the settings, and works out its head and costs.</summary>
internal sealed class PumpCheck(Scheme scheme, VerifierFindings findings)
{
    private readonly PumpSettings? settings = scheme.PumpsInUse();
    private readonly bool hasSumps = scheme.PumpsDrawFromSumps();
    private readonly double smallestKw = scheme.SmallestPumpKw();
    private readonly HashSet<string> forbidden = [.. scheme.PumpsInUse()?.ForbiddenOn ?? []];
    private readonly Dictionary<string, double> fixedKw = (scheme.PumpsInUse()?.Fixed ?? []).ToDictionary(
        pump => pump.Link,
        pump => pump.PowerKw
    );

    public PumpState? Run(in LinkDuty duty, Water arriving)
    {
        var (link, flowLps) = (duty.Design, duty.FlowLps);
        var powerKw = link.PumpPowerKw;
        var isFixed = fixedKw.TryGetValue(link.LinkId, out var requiredKw);
        if (powerKw == 0 && requiredKw == 0)
        {
            return null;
        }

        var isBarredByRole = link.Role == LinkRole.Secondary && settings is { AllowOnSecondary: false };
        if (settings is null || flowLps <= 0 || isBarredByRole || forbidden.Contains(link.LinkId))
        {
            findings.AtPipe(VerifierFindings.BadPump, link.LinkId, $"may not have a pump.");
            return null;
        }

        var (leastKw, mostKw) = isFixed ? (requiredKw, requiredKw) : (smallestKw, settings.MaxPowerKw);
        if (!VerifierFindings.IsWithin(powerKw, leastKw, mostKw))
        {
            findings.AtPipe(
                VerifierFindings.BadPump,
                link.LinkId,
                $"has a pump of {powerKw:0.###} kW, outside {leastKw} to {mostKw} kW."
            );
        }

        var yearlyRs = powerKw * settings.YearlyEnergyRsPerKw(scheme.SupplyHoursOf(link.Role));
        return new PumpState(
            powerKw / Formulas.PumpKwPerM(flowLps, settings.EfficiencyPercent),
            powerKw,
            settings.StationCostRs + (powerKw * settings.CapitalCostRsPerKw * (1 + (settings.StandbyPercent / 100))),
            yearlyRs * settings.DiscountFactor(),
            yearlyRs
        )
        {
            StationRs = settings.StationCostRs,
            SumpLevelM = hasSumps && !arriving.IsStored ? duty.From.GroundM : null,
        };
    }
}
