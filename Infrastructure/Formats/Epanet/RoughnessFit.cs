using WaterOpt.Core.Designs.Looped;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// An equivalent C holds at one speed alone. So the network is solved as it is laid, each C is taken at the speed
/// found, and that is repeated, as the flows around loops shift a little with C.
/// </summary>
internal static class RoughnessFit
{
    private const int Rounds = 6;

    /// <param name="links">One for each of the scheme's, in its order.</param>
    public static Scheme Apply(
        Scheme scheme,
        List<EpanetLink> links,
        EpanetOptions options,
        Scheme settings,
        ReadContext context
    )
    {
        var converted = links.FindAll(link => EquivalentRoughness.IsNeeded(link, options));
        if (converted.Count == 0)
        {
            return scheme;
        }

        var speed = InvariantText.Of($"at {EquivalentRoughness.UsualSpeedMPerS} m/s");
        var laid = scheme with
        {
            SupplyHours = settings.SupplyHours,
            DemandFactor = settings.DemandFactor,
            Limits = new() { MinPressureM = 0 },
            Catalogue = settings.Catalogue,
        };
        for (var round = 0; round < Rounds && IsSound(laid) && LaidNetwork.FlowsLps(laid) is { } flowsLps; round++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            laid = laid with { Links = [.. laid.Links.Zip(links, flowsLps).Select(Fitted)] };
            speed = "at its design flow in the network as laid";
        }

        var subject = options.Formula switch
        {
            HeadlossFormula.DarcyWeisbach => "The file uses Darcy-Weisbach's formula, so each pipe",
            HeadlossFormula.Manning => "The file uses Manning's formula, so each pipe",
            _ => $"Each pipe with a minor loss, such as pipe {converted[0].Id},",
        };
        context.Report(
            EpanetDiagnostics.Roughness,
            converted[0].FilePlace,
            $"{subject} was given the Hazen-Williams C that loses the same head {speed}. At other flows they differ."
        );
        return scheme with { Links = laid.Links };

        Link Fitted((Link Link, EpanetLink Own, double FlowLps) pipe)
        {
            var speedMPerS = Formulas.SpeedMPerS(Math.Abs(pipe.FlowLps), pipe.Own.DiameterMm!.Value);
            return pipe.Link with { ExistingRoughness = EquivalentRoughness.Of(pipe.Own, options, speedMPerS) };
        }
    }

    private static bool IsSound(Scheme scheme) => !SchemeValidator.ValidateAnyTopology(scheme).HasErrors();
}
