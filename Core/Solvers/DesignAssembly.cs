using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Assembling;

namespace WaterOpt.Core.Solvers;

/// <summary>
/// Turns any solver's plan into a design, and settles its ties in the same way: wider pipe lies upstream, neighbouring
/// pieces of one size are one segment, and each tank is as low as its zone allows.
/// </summary>
internal static class DesignAssembly
{
    public static Design Assemble(DesignPlan plan)
    {
        var network = plan.Network;
        var pipes = new LaidPipes(plan);
        TidyTies.Apply(plan, pipes);

        var heightsM = TankHeights.Of(plan, pipes);
        var links = new LinkDesign[network.NodeCount - 1];
        var tanks = new List<TankDesign>();
        var segments = new List<Segment>();
        for (var link = network.NodeCount - 1; link > 0; link--)
        {
            ListSegments(plan, pipes, link, segments);
            var id = network.LinkInto(link).Id;
            links[network[link].LinkPosition] = new(id, plan.Links[link].Role, segments.ToArray(), plan.PumpKw(link))
            {
                Breaks = Breaks(plan, link),
            };
            if (heightsM[link] is { } heightM)
            {
                tanks.Add(new TankDesign(network.NodeId(link), heightM));
            }
        }

        return new Design(links, tanks);
    }

    private static void ListSegments(DesignPlan plan, LaidPipes pipes, int link, List<Segment> segments)
    {
        var scheme = plan.Network.Scheme;
        segments.Clear();
        if (plan.Network[link].HasExistingPipe)
        {
            var drawn = plan.Network.LinkInto(link);
            var roughness = drawn.ExistingRoughness ?? scheme.DefaultRoughness;
            segments.Add(new Segment(SegmentKind.Existing, drawn.ExistingDiameterMm!.Value, roughness, drawn.LengthM));
            var option = plan.Pipes(link)[0].Option;
            if (option != plan.Tables.ExistingAlone)
            {
                segments.Add(SegmentOf(scheme, SegmentKind.Parallel, new LaidPipe(option, drawn.LengthM)));
            }

            return;
        }

        var lastOption = -1;
        for (var stretch = 0; stretch < plan.Stretches.Count(link); stretch++)
        {
            foreach (var pipe in pipes.In(link, stretch))
            {
                if (pipe.Option == lastOption)
                {
                    segments[^1] = segments[^1] with { LengthM = segments[^1].LengthM + pipe.LengthM };
                }
                else
                {
                    segments.Add(SegmentOf(scheme, SegmentKind.New, pipe));
                }

                lastOption = pipe.Option;
            }
        }

        if (segments.Count == 1)
        {
            // The sum of the stretches' lengths is only good to rounding.
            segments[0] = segments[0] with { LengthM = plan.Network[link].LengthM };
        }
    }

    private static Segment SegmentOf(Scheme scheme, SegmentKind kind, LaidPipe pipe)
    {
        var size = scheme.Catalogue[pipe.Option];
        var roughness = size.Roughness ?? scheme.DefaultRoughness;
        return new Segment(kind, size.DiameterMm, roughness, pipe.LengthM) { Name = size.Name };
    }

    private static BreakDesign[] Breaks(DesignPlan plan, int link)
    {
        BreakDesign[] breaks = [];
        var choices = plan.Pipes(link);
        for (var stretch = 0; stretch < choices.Length; stretch++)
        {
            if (choices[stretch].Break is { } kind)
            {
                var chainageM = plan.Stretches.At(link, stretch).Start.ChainageM;
                breaks = [.. breaks, new BreakDesign(chainageM, plan.Network.Scheme.PressureBreaks[kind].Name)];
            }
        }

        return breaks;
    }
}
