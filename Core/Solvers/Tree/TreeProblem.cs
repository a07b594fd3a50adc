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
    // A draft takes each class's highest level down to a multiple of this, and tries this many breaks along a link.
    private const double DraftLevelStepM = 5;
    private const int DraftBreaksPerLink = 12;

    private readonly PumpSettings? pumps;
    private readonly PumpPrices pumpPrices;
    private readonly Rigour rigour;

    public TreeProblem(
        Network network,
        HeadlossTables tables,
        Deadline deadline,
        TreeTuning tuning,
        Rigour rigour = Rigour.Exact
    )
    {
        var scheme = network.Scheme;
        Network = network;
        Tables = tables;
        Deadline = deadline;
        Tuning = tuning;
        this.rigour = rigour;
        Stretches = new Stretches(network);
        Ratings = new PipeRatings(network, tables);
        IsRated = Stretches.IsRated && rigour != Rigour.Unrated;
        Tanks = scheme.TanksInUse() is { } tanks ? new TankKinds(tanks) : null;
        pumps = scheme.PumpsInUse();
        pumpPrices = new PumpPrices(scheme, tables);
        HasSumps = Stretches.HasSumps;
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

    public Stretches Stretches { get; }

    public PipeRatings Ratings { get; }

    public bool IsRated { get; }

    public bool HasSumps { get; }

    /// <summary>Null with tanks off.</summary>
    public TankKinds? Tanks { get; }

    public (int Option, double PriceRsPerM)[] OptionsWidestFirst { get; }

    /// <summary>
    /// Whether the curves will also serve other trees, and so must owe nothing to what lies above them.
    /// </summary>
    public bool SharesSubtrees { get; init; }

    /// <summary>Whether a node's curves are kept only for the heads that can reach it from the source.</summary>
    public bool ClipsToReach => !IsRated && !SharesSubtrees;

    /// <summary>0 where zone levels are exact.</summary>
    public double LevelStepM => rigour == Rigour.Draft ? DraftLevelStepM : 0;

    /// <summary>Whether the node's curves may be thinned. Every node above such a node is one too.</summary>
    public bool IsOnMain(int node) => ClipsToReach && Network[node].SubtreeSize >= Tuning.NodesBelowMain;

    public bool MayBreak(int link, int stretch)
    {
        if (stretch == 0)
        {
            return Network[link].FixedPumpKw == 0;
        }

        return rigour != Rigour.Draft || stretch % (1 + (Stretches.Count(link) / DraftBreaksPerLink)) == 0;
    }

    public double StartGroundM(int link) => Network[Network[link].Parent].ElevationM;

    public ZonePicker NewZonePicker() => new(new ZoneSearch(Deadline, Tuning.ZoneSearchSteps));

    /// <summary>Null where the link can have no pump in the role.</summary>
    public PumpOffer? PumpOn(int link, LinkRole role)
    {
        ref readonly var site = ref Network[link];
        var isFixed = site.FixedPumpKw > 0;
        if (!isFixed && !(site.MayChoosePump && (role == LinkRole.Primary || pumps!.AllowOnSecondary)))
        {
            return null;
        }

        var kwPerM = pumpPrices.KwPerM(link, role);
        var (leastKw, mostKw) = isFixed
            ? (site.FixedPumpKw, site.FixedPumpKw)
            : (Stretches.SmallestPumpKw, pumps!.MaxPowerKw);
        var costRsPerM = kwPerM * pumpPrices.RsPerKw(role);
        return new PumpOffer(leastKw / kwPerM, mostKw / kwPerM, kwPerM, costRsPerM, pumps!.StationCostRs, isFixed);
    }

    public InvalidOperationException BrokenPromise(int node) =>
        new($"The curves promise a design at node {Network.NodeId(node)}, but none was found.");
}

/// <summary>Which problem is solved. The quicker ones are for a rated scheme that runs out of time.</summary>
internal enum Rigour
{
    Exact,

    /// <summary>Fewer zone levels and breaks are tried, so the design is sound but may cost more.</summary>
    Draft,

    /// <summary>Ratings are ignored, so the cost is a lower bound.</summary>
    Unrated,
}
