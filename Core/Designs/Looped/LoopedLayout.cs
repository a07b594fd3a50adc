using WaterOpt.Core.Designs.Verifying;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Looped;

/// <summary>
/// The verifier's own reading of a looped scheme and its design. Valves and pumps stand on branches, where they change
/// no flow, so the flows are those of the pipes alone.
/// </summary>
internal sealed class LoopedLayout
{
    /// <param name="designs">In the order of the scheme's links, and each a sound way to lay its link.</param>
    public LoopedLayout(Scheme scheme, LinkDesign[] designs)
    {
        (Scheme, Designs) = (scheme, designs);
        Sources = [scheme.Source, .. scheme.OtherSources];
        Places =
        [
            .. scheme.Nodes.Select(node => new LinkEnd(node.Id, node.ElevationM)),
            .. Sources.Select(source => new LinkEnd(source.Id, source.ElevationM)),
        ];
        var numbers = Places.Index().ToDictionary(place => place.Item.NodeId, place => place.Index);
        Pipes =
        [
            .. scheme.Links.Zip(designs, (link, design) =>
                new Pipe(numbers[link.From], numbers[link.To], UnitLossM(design))
            ),
        ];
        var demandsLps = scheme.Nodes.Select(node =>
            Formulas.DesignFlowLps(scheme.DemandLps(node), scheme.SupplyHours)
        );
        System = new PipeSystem(Pipes, [.. demandsLps], [.. Sources.Select(source => source.HeadM)]);
    }

    public Scheme Scheme { get; }

    public LinkDesign[] Designs { get; }

    public Source[] Sources { get; }

    /// <summary>The nodes, then the sources.</summary>
    public LinkEnd[] Places { get; }

    /// <summary>One for each link, as it was drawn.</summary>
    public Pipe[] Pipes { get; }

    public PipeSystem System { get; }

    private double UnitLossM(LinkDesign design)
    {
        var segments = design.Segments;
        var frictionM =
            segments[0].Kind == SegmentKind.Existing
                ? segments[0].LengthM * Formulas.HeadlossMPerM(1, segments.Sum(Conveyance))
                : segments.Sum(segment => segment.LengthM * Formulas.HeadlossMPerM(1, Conveyance(segment)));
        return frictionM * (1 + (Scheme.MinorLossPercent / 100));

        static double Conveyance(Segment segment) => Formulas.Conveyance(segment.DiameterMm, segment.Roughness);
    }
}
