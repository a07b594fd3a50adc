using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Optimisation;

/// <summary>
/// Pumps are sized by power alone, so the smallest one on a trickle of water can show a lift that no pump or pipe
/// would stand.
/// </summary>
internal static class PumpLifts
{
    // Beyond the pressure classes of the pipes that rural schemes use.
    private const double HighestUsualLiftM = 250;

    private static readonly DiagnosticKind VeryHigh = new(
        "pump-lift-very-high",
        Severity.Warning,
        "A pump lifts more than 250 m, often because the smallest pump size is large for its flow."
    );

    public static IEnumerable<Diagnostic> Warnings(Scheme scheme, VerifiedDesign design)
    {
        var high = design
            .Links.Where(link => link.Pump?.HeadM > HighestUsualLiftM)
            .OrderByDescending(link => link.Pump?.HeadM)
            .ToList();
        if (high.FirstOrDefault() is not { Pump: { } pump } highest)
        {
            yield break;
        }

        var others = high.Skip(1).Select(link => link.Id).ToList();
        var also =
            others.Count == 0
                ? ""
                : InvariantText.Of($" The lift is over {HighestUsualLiftM} m on {Wording.Named("pipe", others)} too.");
        var remedy =
            pump.PowerKw <= scheme.Pumps?.MinPowerKw * (1 + 1e-9)
                ? "It is the smallest pump allowed: lower the minimum pump size, or forbid a pump on that pipe."
                : "Check that a pump and a pipe can be had for that pressure, or lower the largest pump size.";
        yield return VeryHigh.At(
            $"pipe {highest.Id}",
            $"The {pump.PowerKw:0.##} kW pump on pipe {highest.Id} lifts {highest.FlowLps:0.###} L/s "
                + $"by {pump.HeadM:0} m. {remedy}{also}"
        );
    }
}
