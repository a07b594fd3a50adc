using WaterOpt.Core.Designs.Looped;
using WaterOpt.Core.Designs.Verifying;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs;

/// <param name="Design">Null unless the design passed every check.</param>
/// <param name="Diagnostics">Why it failed, or else warnings about it.</param>
public sealed record Verification(VerifiedDesign? Design, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>
/// Recomputes flows, heads, limits and cost from a valid scheme and a design alone. It uses neither
/// <see cref="Network"/> nor the headloss tables, so a fault in those or in a solver cannot hide itself.
/// </summary>
public static class Verifier
{
    /// <summary>How far below its minimum a head may fall through rounding: a thousandth of a millimetre.</summary>
    public const double HeadToleranceM = 1e-6;

    public static Verification Verify(Scheme scheme, Design design)
    {
        var findings = new VerifierFindings();
        var topology = scheme.GetTopology();
        if (topology == Topology.RouteChoice)
        {
            var built = RouteChoiceCheck.Run(scheme, design, findings);
            return built is null ? new Verification(null, findings.All) : Verify(built, design);
        }

        if (topology == Topology.Looped)
        {
            return new Verification(LoopedVerifier.Verify(scheme, design, findings), findings.All);
        }

        using var scratch = new ScratchArrays();
        if (Layout.Match(scheme, design, scratch, findings) is not { } layout)
        {
            return new Verification(null, findings.All);
        }

        var tanks = TankCheck.Run(layout, scratch, findings);
        var (nodes, links) = new HeadCheck(layout, tanks, scratch, findings).Run();
        PressureWarnings.Add(scheme, links, findings);
        if (findings.All.HasErrors())
        {
            return new Verification(null, findings.All);
        }

        TankState[] builtTanks = [.. tanks.OfType<TankState>()];
        var cost = CostBreakdown.Of(links, builtTanks);
        return new Verification(new VerifiedDesign(cost, nodes, links, builtTanks), findings.All);
    }
}
