using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// What every part of one solve reads: the network, its tables and prices in the form that the inner loops want, and
/// the limits on effort.
/// </summary>
internal sealed class TreeProblem
{
    private readonly PumpSettings? pumps;
    private readonly PumpPrices pumpPrices;

    public TreeProblem(Network network, HeadlossTables tables, Deadline deadline, TreeTuning tuning)
    {
        var scheme = network.Scheme;
        Network = network;
        Tables = tables;
        Deadline = deadline;
        Tuning = tuning;
        Tanks = scheme.TanksInUse() is { } tanks ? new TankPrices(tanks) : null;
        pumps = scheme.PumpsInUse();
        pumpPrices = new PumpPrices(scheme, tables);
        OptionsWidestFirst =
        [
            .. Enumerable
                .Range(0, tables.SizeCount)
                .OrderByDescending(size => scheme.Catalogue[size].DiameterMm)
                .Select(size => (size, scheme.Catalogue[size].CostRsPerM)),
            (tables.ExistingAlone, 0),
        ];
    }

    public Network Network { get; }

    public HeadlossTables Tables { get; }

    public Deadline Deadline { get; }

    public TreeTuning Tuning { get; }

    /// <summary>Null with tanks off.</summary>
    public TankPrices? Tanks { get; }

    public (int Option, double PriceRsPerM)[] OptionsWidestFirst { get; }

    /// <summary>Whether the node's curves may be thinned. Every node above such a node is one too.</summary>
    public bool IsOnMain(int node) => Network[node].SubtreeSize >= Tuning.NodesBelowMain;

    /// <summary>Null with tanks off.</summary>
    public ZonePicker? NewZonePicker() =>
        Tanks is null ? null : new ZonePicker(Tanks, new ZoneSearch(Tanks, Deadline, Tuning.ZoneSearchSteps));

    /// <summary>Only for a link that has flow, with pumps in use.</summary>
    public PumpOffer PumpOn(int link, LinkRole role)
    {
        var kwPerM = pumpPrices.KwPerM(link, role);
        return new PumpOffer(
            pumps!.MinPowerKw / kwPerM,
            pumps.MaxPowerKw / kwPerM,
            kwPerM,
            kwPerM * pumpPrices.RsPerKw(role)
        );
    }

    public (double LiftM, double CostRs) FixedPumpOn(int link, LinkRole role)
    {
        var powerKw = Network[link].FixedPumpKw;
        return (pumpPrices.LiftM(link, role, powerKw), powerKw * pumpPrices.RsPerKw(role));
    }
}
