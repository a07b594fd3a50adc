using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers;

/// <summary>A solver's decision for one link, in the terms of <see cref="HeadlossTables"/>.</summary>
/// <param name="OtherOption">A new link's second size; ignored when its share is 0.</param>
/// <param name="OtherShare">The part of the length, from 0 to 1, that is laid in the second size.</param>
/// <param name="PumpKw">A chosen pump's power. A fixed pump is added without being asked for.</param>
internal readonly record struct LinkChoice(
    LinkRole Role,
    int Option,
    int OtherOption = 0,
    double OtherShare = 0,
    double PumpKw = 0
);

/// <summary>
/// Turns choices into a design: the roles decide where tanks stand, and each is as low as its zone allows.
/// </summary>
internal static class DesignAssembly
{
    // A shorter piece of pipe is rounding noise. Dropping it moves the head by far less than the verifier's tolerance.
    private const double NegligibleLengthM = 1e-7;
    private const double NegligibleHeadM = 1e-8;

    /// <param name="choices">By link number; the entry at 0 is ignored.</param>
    public static Design Assemble(Network network, HeadlossTables tables, ReadOnlySpan<LinkChoice> choices)
    {
        var scheme = network.Scheme;
        var tankSettings = scheme.TanksInUse();
        var pumpPrices = new PumpPrices(scheme, tables);
        var links = new LinkDesign[network.NodeCount - 1];
        var tanks = new List<TankDesign>();

        // The least head that the secondary links leaving each node need at their start; null where none leaves.
        var zoneNeedsM = new double?[network.NodeCount];
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            ref readonly var site = ref network[node];
            var link = network.LinkInto(node);
            var choice = choices[node];
            var pumpKw = site.FixedPumpKw > 0 ? site.FixedPumpKw : choice.PumpKw;
            links[site.LinkPosition] = new LinkDesign(link.Id, choice.Role, Segments(scheme, link, choice), pumpKw);
            if (choice.Role == LinkRole.Secondary)
            {
                var headlosses = tables.HeadlossMPerM(node, choice.Role);
                var headlossMPerM =
                    choice.OtherShare > 0
                        ? double.Lerp(headlosses[choice.Option], headlosses[choice.OtherOption], choice.OtherShare)
                        : headlosses[choice.Option];
                var liftM = pumpPrices.LiftM(node, choice.Role, pumpKw);
                var needM =
                    Math.Max(site.MinHeadM, zoneNeedsM[node] ?? site.MinHeadM)
                    + (headlossMPerM * site.LengthM)
                    + site.ValveDropM
                    - liftM;
                zoneNeedsM[site.Parent] = Math.Max(needM, zoneNeedsM[site.Parent] ?? needM);
            }
            else if (tankSettings is not null && (site.DemandLps > 0 || zoneNeedsM[node] is not null))
            {
                var heightM = (zoneNeedsM[node] ?? site.ElevationM) - site.ElevationM;
                heightM =
                    heightM < tankSettings.MinHeightM + NegligibleHeadM
                        ? tankSettings.MinHeightM
                        : Math.Min(heightM, tankSettings.MaxHeightM);
                tanks.Add(new TankDesign(network.NodeId(node), heightM));
            }
        }

        return new Design(links, tanks);
    }

    private static Segment[] Segments(Scheme scheme, Link link, LinkChoice choice)
    {
        if (link.ExistingDiameterMm is { } existingMm)
        {
            var existing = new Segment(
                SegmentKind.Existing,
                existingMm,
                link.ExistingRoughness ?? scheme.DefaultRoughness,
                link.LengthM
            );
            return choice.Option == scheme.Catalogue.Count
                ? [existing]
                : [existing, Laid(SegmentKind.Parallel, choice.Option, link.LengthM)];
        }

        var otherLengthM = choice.OtherShare * link.LengthM;
        if (otherLengthM < NegligibleLengthM || link.LengthM - otherLengthM < NegligibleLengthM)
        {
            return [Laid(SegmentKind.New, choice.OtherShare < 0.5 ? choice.Option : choice.OtherOption, link.LengthM)];
        }

        var first = Laid(SegmentKind.New, choice.Option, link.LengthM - otherLengthM);
        var second = Laid(SegmentKind.New, choice.OtherOption, otherLengthM);
        return first.DiameterMm >= second.DiameterMm ? [first, second] : [second, first];

        Segment Laid(SegmentKind kind, int option, double lengthM)
        {
            var size = scheme.Catalogue[option];
            return new Segment(kind, size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness, lengthM);
        }
    }
}
