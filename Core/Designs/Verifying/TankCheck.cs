using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Checks the split into primary and secondary networks, and that the tanks are the ones it calls for.
/// </summary>
internal static class TankCheck
{
    /// <returns>The tank at each node, by index.</returns>
    public static ArraySegment<TankState?> Run(Layout layout, ScratchArrays scratch, VerifierFindings findings)
    {
        var scheme = layout.Scheme;
        var settings = scheme.TanksInUse();
        var required = (settings?.RequiredAt ?? []).ToHashSet();
        var forbidden = (settings?.ForbiddenAt ?? []).ToHashSet();
        var tanks = scratch.Rent<TankState?>(scheme.Nodes.Count);
        var leaving = scratch.Rent<(bool Primary, bool Secondary, double FedLps)>(scheme.Nodes.Count + 1).AsSpan();
        foreach (var branch in layout.LeavesFirst)
        {
            var node = scheme.Nodes[branch.NodeIndex];
            var tank = layout.Tanks[branch.NodeIndex];
            var servedLps = 0.0;
            if (branch.Design.Role == LinkRole.Secondary)
            {
                leaving[branch.UpstreamIndex].Secondary = true;
                leaving[branch.UpstreamIndex].FedLps += branch.CarriedDemandLps;
                if (
                    settings is null or { Placement: TankPlacement.EveryVillage }
                    || branch.UpstreamIndex == layout.Source
                    || leaving[branch.NodeIndex].Primary
                )
                {
                    findings.AtPipe(
                        VerifierFindings.BadRole,
                        branch.Design.LinkId,
                        $"is secondary, but leaves the source, has a primary pipe below it, or is in a scheme without "
                            + $"secondary networks."
                    );
                }
            }
            else
            {
                leaving[branch.UpstreamIndex].Primary = true;
                servedLps = settings is null ? 0 : scheme.DemandLps(node) + leaving[branch.NodeIndex].FedLps;
                if (tank is null && (servedLps > 0 || leaving[branch.NodeIndex].Secondary))
                {
                    findings.AtNode(
                        VerifierFindings.BadTank,
                        node.Id,
                        $"has a demand or a secondary pipe to supply, but no tank."
                    );
                }
            }

            if (tank is null)
            {
                if (required.Contains(node.Id))
                {
                    findings.AtNode(VerifierFindings.BadTank, node.Id, $"must have a tank, but has none.");
                }
            }
            else if (settings is null || servedLps <= 0)
            {
                findings.AtNode(VerifierFindings.BadTank, node.Id, $"has a tank that serves nothing.");
            }
            else
            {
                if (
                    forbidden.Contains(node.Id)
                    || (scheme.DemandLps(node) <= 0 && !settings.AllowAtZeroDemandNodes)
                    || (settings.Placement == TankPlacement.NextToSource && branch.UpstreamIndex != layout.Source)
                )
                {
                    findings.AtNode(VerifierFindings.BadTank, node.Id, $"may not have a tank.");
                }

                var ownM = scheme.MinPressureM(node);
                if (
                    settings.ServeOwnVillage
                    && scheme.DemandLps(node) > 0
                    && !VerifierFindings.IsWithin(tank.HeightM, ownM, double.MaxValue)
                )
                {
                    findings.AtNode(
                        VerifierFindings.BadTank,
                        node.Id,
                        $"has a tank too low to give its own village {ownM} m."
                    );
                }

                var neededL = settings.CapacityL(servedLps);
                tanks[branch.NodeIndex] =
                    settings.Models.Count > 0
                        ? PriceModel(tank, neededL, settings, findings)
                        : PriceByTable(tank, neededL, settings, findings);
            }
        }

        return tanks;
    }

    private static TankState PriceModel(
        TankDesign tank,
        double neededL,
        TankSettings settings,
        VerifierFindings findings
    )
    {
        var model = settings.ModelFor(tank.HeightM, neededL);
        if (model is null)
        {
            findings.AtNode(
                VerifierFindings.BadTank,
                tank.NodeId,
                $"has a tank {tank.HeightM:0.###} m high for {neededL:0} litres, which no standard tank provides."
            );
        }

        return new TankState(tank.NodeId, tank.HeightM, model?.CapacityL ?? 0, model?.CostRs ?? 0)
        {
            NeededCapacityL = neededL,
        };
    }

    private static TankState PriceByTable(
        TankDesign tank,
        double capacityL,
        TankSettings settings,
        VerifierFindings findings
    )
    {
        if (!VerifierFindings.IsWithin(tank.HeightM, settings.MinHeightM, settings.MaxHeightM))
        {
            findings.AtNode(
                VerifierFindings.BadTank,
                tank.NodeId,
                $"has a tank {tank.HeightM:0.###} m high, outside {settings.MinHeightM} to {settings.MaxHeightM} m."
            );
        }

        var costRs = settings.CostRs(capacityL);
        if (costRs is null)
        {
            findings.AtNode(
                VerifierFindings.BadTank,
                tank.NodeId,
                $"has a tank of {capacityL:0} litres, which no row of the tank cost table holds."
            );
        }

        return new TankState(
            tank.NodeId,
            tank.HeightM,
            capacityL,
            (costRs ?? 0) + (settings.HeightCostRsPerM * tank.HeightM)
        )
        {
            NeededCapacityL = capacityL,
        };
    }
}
