using WaterOpt.Core.Designs;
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
    private const int Rounds = 4;

    /// <param name="links">One for each of the scheme's, in its order.</param>
    public static Scheme Apply(
        Scheme scheme,
        List<EpanetLink> links,
        EpanetOptions options,
        double supplyHours,
        ReadContext context
    )
    {
        var converted = links.FindAll(link => EquivalentRoughness.IsNeeded(link, options));
        if (converted.Count == 0)
        {
            return scheme;
        }

        var speed = InvariantText.Of($"at {EquivalentRoughness.UsualSpeedMPerS} m/s");
        for (var round = 0; round < Rounds && FlowsLps(scheme, supplyHours) is { } flowsLps; round++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            scheme = scheme with { Links = [.. scheme.Links.Zip(links, Fitted)] };
            speed = "at its design flow in the network as laid";

            Link Fitted(Link link, EpanetLink own)
            {
                var speedMPerS = Formulas.SpeedMPerS(flowsLps[link.Id], own.DiameterMm ?? double.NaN);
                return link with { ExistingRoughness = EquivalentRoughness.Of(own, options, speedMPerS) };
            }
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
        return scheme;
    }

    /// <returns>Null unless every link is laid and the network is sound.</returns>
    private static Dictionary<string, double>? FlowsLps(Scheme scheme, double supplyHours)
    {
        // The verifier gives flows only where the pressures pass, so the ground is put far below any head.
        const double LowGroundM = -50_000;
        var laid = scheme with
        {
            SupplyHours = supplyHours,
            Limits = new() { MinPressureM = 0 },
            Pipework = new(),
            Nodes = [.. scheme.Nodes.Select(node => node with { ElevationM = LowGroundM })],
            Catalogue = [new() { DiameterMm = 100, CostRsPerM = 1 }],
        };
        if (
            laid.Links.Any(link => link.ExistingDiameterMm is null)
            || SchemeValidator.ValidateAnyTopology(laid).HasErrors()
        )
        {
            return null;
        }

        var verified = Verifier.Verify(laid, new([.. laid.Links.Select(AsLaid)], [])).Design;
        return verified?.Links.ToDictionary(link => link.Id, link => link.FlowLps);
    }

    private static LinkDesign AsLaid(Link link) =>
        new(
            link.Id,
            LinkRole.Primary,
            [new(SegmentKind.Existing, link.ExistingDiameterMm!.Value, link.ExistingRoughness!.Value, link.LengthM)],
            PumpPowerKw: 0
        );
}
