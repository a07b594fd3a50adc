using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>Follows the water from the source, checking each link on the way and the pressure at each node.</summary>
internal sealed class HeadCheck(
    Layout layout,
    ArraySegment<TankState?> tanks,
    ScratchArrays scratch,
    VerifierFindings findings
)
{
    private readonly Scheme scheme = layout.Scheme;
    private readonly LinkCheck linkCheck = new(layout.Scheme, findings);
    private readonly PipeCheck pipeCheck = new(layout.Scheme, findings);
    private readonly NodeState[] nodes = new NodeState[layout.Scheme.Nodes.Count];
    private readonly ArraySegment<Water> reached = scratch.Rent<Water>(layout.Scheme.Nodes.Count);

    public (NodeState[] Nodes, LinkState[] Links) Run()
    {
        var links = new LinkState[scheme.Links.Count];
        var onlyPrimary = OnlyPrimary();
        for (var index = layout.LeavesFirst.Count - 1; index >= 0; index--)
        {
            var branch = layout.LeavesFirst[index];
            var (link, node) = (scheme.Links[branch.LinkIndex], scheme.Nodes[branch.NodeIndex]);
            var (arriving, feeder) = Start(branch);
            var from = new LinkEnd(layout.NodeId(branch.UpstreamIndex), layout.ElevationM(branch.UpstreamIndex));
            var to = new LinkEnd(node.Id, node.ElevationM);
            var duty = new LinkDuty(link, branch.Design, from, to, FlowLps(branch, branch.Design.Role));
            var (state, delivered) = linkCheck.Run(duty, arriving);

            ReadOnlySpan<double> flowsLps = [FlowLps(branch, LinkRole.Primary), FlowLps(branch, LinkRole.Secondary)];
            pipeCheck.CheckMinimum(link, state.Segments, onlyPrimary[branch.NodeIndex] ? flowsLps[..1] : flowsLps);

            var tank = tanks[branch.NodeIndex];
            var pressureM = delivered.HeadM - node.ElevationM;
            CheckPressure(node, tank, pressureM);
            var servedBy = tank?.Node ?? feeder;
            nodes[branch.NodeIndex] = new NodeState(
                node.Id,
                delivered.HeadM,
                pressureM,
                servedBy,
                scheme.DemandLps(node)
            );
            reached[branch.NodeIndex] = delivered;
            links[branch.LinkIndex] = state;
        }

        return (nodes, links);
    }

    private double FlowLps(Branch branch, LinkRole role) =>
        Formulas.DesignFlowLps(branch.CarriedDemandLps, scheme.SupplyHoursOf(role));

    /// <summary>The water at the link's start, and the node whose tank it came through, if any.</summary>
    private (Water Water, string? Feeder) Start(Branch branch)
    {
        var upstream = branch.UpstreamIndex;
        if (upstream == layout.Source)
        {
            return (new Water(scheme.Source.HeadM, scheme.Source.HeadM, IsStored: true), null);
        }

        if (branch.Design.Role == LinkRole.Primary)
        {
            return (reached[upstream], null);
        }

        if (tanks[upstream] is not { } tank)
        {
            return (reached[upstream], nodes[upstream].ServedBy);
        }

        var outletM = layout.ElevationM(upstream) + tank.HeightM;
        return (new Water(outletM, outletM + scheme.Tanks!.WaterDepthM, IsStored: true), tank.Node);
    }

    private void CheckPressure(Node node, TankState? tank, double pressureM)
    {
        var neededM = scheme.MinPressureM(node);
        if (tank is not null)
        {
            var topWaterM = tank.HeightM + scheme.Tanks!.WaterDepthM;
            neededM = Math.Max(neededM, topWaterM + (scheme.Tanks.InletPressureM ?? neededM));
        }

        findings.CheckPressure(node.Id, pressureM, neededM);
    }

    /// <summary>By node: its link leaves the source, leads to a required tank, or every link must be primary.</summary>
    private ArraySegment<bool> OnlyPrimary()
    {
        var settings = scheme.TanksInUse();
        var required = (settings?.RequiredAt ?? []).ToHashSet();
        var onlyPrimary = scratch.Rent<bool>(scheme.Nodes.Count + 1);
        foreach (var branch in layout.LeavesFirst)
        {
            onlyPrimary[branch.NodeIndex] |=
                branch.UpstreamIndex == layout.Source
                || settings?.Placement == TankPlacement.EveryVillage
                || (required.Count > 0 && required.Contains(layout.NodeId(branch.NodeIndex)));
            onlyPrimary[branch.UpstreamIndex] |= onlyPrimary[branch.NodeIndex];
        }

        return onlyPrimary;
    }
}
