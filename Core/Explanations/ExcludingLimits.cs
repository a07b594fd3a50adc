using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>
/// Finds the limit that leaves a link no option, by computing the tables again with the others lifted.
/// </summary>
internal sealed class ExcludingLimits(Network network)
{
    private readonly Lazy<HeadlossTables> unlimited = new(() => TablesWith(network, null));
    private readonly Lazy<HeadlossTables> speedAlone = new(() =>
        TablesWith(network, network.Scheme.Limits.MaxSpeedMPerS)
    );

    public (string Fact, string Remedy) Explain(int node, LinkRole role)
    {
        var (link, limits) = (network.LinkInto(node), network.Scheme.Limits);
        var leastMPerKm = 1000 * unlimited.Value.LeastHeadlossMPerM(node, role);
        var leastWithinSpeedMPerKm = 1000 * speedAlone.Value.LeastHeadlossMPerM(node, role);
        var tooFast = leastWithinSpeedMPerKm == double.PositiveInfinity;
        var tooSteep = leastMPerKm > limits.MaxHeadlossMPerKm;
        var (best, widen) = link switch
        {
            { ExistingDiameterMm: null } => ("even in the largest size", "Add a larger size to the catalogue"),
            { ParallelAllowed: true } => ("with any parallel pipe or none", "Add a larger size to the catalogue"),
            _ => (InvariantText.Of($"in the existing {link.ExistingDiameterMm} mm pipe"), "Allow a parallel pipe"),
        };
        var speed = InvariantText.Of($"runs faster than the maximum speed of {limits.MaxSpeedMPerS} m/s");
        var headloss = InvariantText.Of(
            $"loses {leastMPerKm:0.###} m/km, above the maximum headloss of {limits.MaxHeadlossMPerKm} m/km"
        );
        var (cause, remedy) = (tooFast, tooSteep) switch
        {
            (true, true) => ($"{best} it {speed} and {headloss}", $"{widen}, or raise both limits."),
            (true, false) => ($"{best} it {speed}", $"{widen}, or raise the maximum speed."),
            (false, true) => ($"{best} it {headloss}", $"{widen}, or raise the maximum headloss."),
            _ when leastWithinSpeedMPerKm > limits.MaxHeadlossMPerKm => (
                InvariantText.Of(
                    $"every size that keeps within {limits.MaxSpeedMPerS} m/s loses more than the maximum headloss of "
                        + $"{limits.MaxHeadlossMPerKm} m/km"
                ),
                $"{widen}, or raise either limit."
            ),
            _ => (
                InvariantText.Of(
                    $"whatever the other limits allow loses less than the minimum headloss of "
                        + $"{limits.MinHeadlossMPerKm} m/km"
                ),
                "Lower the minimum headloss, or add a smaller size to the catalogue."
            ),
        };
        var roleName = role == LinkRole.Primary ? "primary" : "secondary";
        var purpose = network.Scheme.TanksInUse() is null ? "" : $" as a {roleName} pipe";
        var flowLps = unlimited.Value.FlowLps(node, role);
        var fact = InvariantText.Of(
            $"no size fits pipe {link.Id}, which carries {flowLps:0.###} L/s{purpose}: {cause}"
        );
        return (fact, remedy);
    }

    private static HeadlossTables TablesWith(Network network, double? maxSpeedMPerS) =>
        HeadlossCalculator.Compute(
            Network.From(
                network.Scheme with
                {
                    Limits = new Limits { MinPressureM = 0, MaxSpeedMPerS = maxSpeedMPerS },
                }
            )
        );
}
