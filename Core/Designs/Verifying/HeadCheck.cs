using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>Follows the water from the source, checking each link on the way and the pressure at each node.</summary>
internal static class HeadCheck
{
    public static (NodeState[] Nodes, LinkState[] Links) Run(
        Layout layout,
        TankState?[] tanks,
        VerifierFindings findings
    )
    {
        var scheme = layout.Scheme;
        var (pipes, pumps) = (new PipeCheck(scheme, findings), new PumpCheck(scheme, findings));
        var valveDropsM = scheme.Valves.ToLookup(valve => valve.Link, valve => valve.HeadDropM);
        var nodes = new NodeState[scheme.Nodes.Count];
        var links = new LinkState[scheme.Links.Count];
        var reached = new Water[scheme.Nodes.Count + 1];
        reached[layout.Source] = new Water(scheme.Source.HeadM, scheme.Source.HeadM, null);
        for (var index = layout.LeavesFirst.Length - 1; index >= 0; index--)
        {
            var branch = layout.LeavesFirst[index];
            var (node, link, role) = (
                scheme.Nodes[branch.NodeIndex],
                scheme.Links[branch.LinkIndex],
                branch.Design.Role
            );
            var upstreamGroundM = layout.ElevationM(branch.UpstreamIndex);
            var start =
                role == LinkRole.Secondary
                && branch.UpstreamIndex != layout.Source
                && tanks[branch.UpstreamIndex] is { } feeder
                    ? new Water(upstreamGroundM + feeder.HeightM, upstreamGroundM + feeder.HeightM, feeder.Node)
                    : reached[branch.UpstreamIndex];

            var flowLps = pipes.FlowLps(branch, role);
            var pump = pumps.Run(branch.Design, flowLps);
            var (segments, headlossM) = pipes.Run(link, branch);
            var valveDropM = valveDropsM[link.Id].Sum();
            var inletHeadM = start.HeadM + (pump?.HeadM ?? 0) - valveDropM;
            var end = reached[branch.NodeIndex] = start with
            {
                HeadM = inletHeadM - headlossM,
                StaticHeadM = start.StaticHeadM + (pump?.HeadM ?? 0),
            };

            var tank = tanks[branch.NodeIndex];
            var pressureM = end.HeadM - node.ElevationM;
            var neededM = scheme.MinPressureM(node) + (tank?.HeightM ?? 0);
            if (!(pressureM >= neededM - Verifier.HeadToleranceM))
            {
                findings.AtNode(
                    VerifierFindings.LowPressure,
                    node.Id,
                    $"has {pressureM:0.######} m of pressure and needs {neededM:0.######} m."
                );
            }

            nodes[branch.NodeIndex] = new NodeState(
                node.Id,
                end.HeadM,
                pressureM,
                tank?.Node ?? end.Tank,
                scheme.DemandLps(node)
            );
            links[branch.LinkIndex] = new LinkState(
                link.Id,
                layout.NodeId(branch.UpstreamIndex),
                node.Id,
                role,
                flowLps,
                pump,
                segments,
                start.HeadM,
                headlossM,
                valveDropM,
                Math.Max(inletHeadM - upstreamGroundM, pressureM),
                end.StaticHeadM - Math.Min(upstreamGroundM, node.ElevationM)
            );
        }

        WarnOfOverPressure(links, scheme.Limits.MaxPipePressureM ?? double.PositiveInfinity, findings);
        return (nodes, links);
    }

    private static void WarnOfOverPressure(LinkState[] links, double limitM, VerifierFindings findings)
    {
        // The static pressure is never the smaller of the two.
        foreach (var link in links.Where(link => link.StaticPressureM > limitM + Verifier.HeadToleranceM))
        {
            findings.AtPipe(
                VerifierFindings.OverPressure,
                link.Id,
                $"holds {link.WorkingPressureM:0.0} m working and {link.StaticPressureM:0.0} m static, against a limit "
                    + $"of {limitM} m. Use a stronger class of pipe, or break the pressure above it."
            );
        }
    }

    /// <param name="Tank">The node whose tank it came through, if any.</param>
    private readonly record struct Water(double HeadM, double StaticHeadM, string? Tank);
}
