using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Looped;

/// <summary>A network as it lies in the ground, whatever its shape and whether or not it serves its nodes.</summary>
public static class LaidNetwork
{
    /// <param name="scheme">A valid one.</param>
    /// <returns>
    /// Each link's design flow, negative against the way it is drawn. Null unless every link has an existing pipe and
    /// the flows settle.
    /// </returns>
    public static IReadOnlyList<double>? FlowsLps(Scheme scheme)
    {
        var designs = new LinkDesign[scheme.Links.Count];
        foreach (var (index, link) in scheme.Links.Index())
        {
            if (link.ExistingDiameterMm is not { } diameterMm)
            {
                return null;
            }

            var roughness = link.ExistingRoughness ?? scheme.DefaultRoughness;
            Segment pipe = new(SegmentKind.Existing, diameterMm, roughness, link.LengthM);
            designs[index] = new(link.Id, LinkRole.Primary, [pipe], PumpPowerKw: 0);
        }

        return new LoopedLayout(scheme, designs).System.Solve()?.FlowsLps;
    }
}
