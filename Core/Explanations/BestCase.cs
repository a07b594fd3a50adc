using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Core.Explanations;

/// <summary>The best that each link can do, cost apart. What fails even so has no design.</summary>
internal sealed class BestCase(Network network, HeadlossTables tables)
{
    private readonly StretchCutter cutter = new(network.Scheme);
    private readonly PipeRatings ratings = new(network, tables);
    private readonly PumpPrices pumpPrices = new(network.Scheme, tables);
    private readonly double smallestPumpKw = network.Scheme.SmallestPumpKw();
    private readonly Dictionary<(int Link, LinkRole Role, bool IsPumped), double> strongestM = [];

    public Network Network => network;

    public PossibleRoles Roles { get; } = new(network, tables);

    public bool HasSumps { get; } = network.Scheme.PumpsDrawFromSumps();

    public CutLink Cut(int link) => cutter.Cut(network, link);

    /// <summary>A link that no size fits is reported as such, and counts here as losing nothing.</summary>
    public double LeastHeadlossMPerM(int link, LinkRole role)
    {
        var headlossMPerM = tables.LeastHeadlossMPerM(link, role);
        return double.IsFinite(headlossMPerM) ? headlossMPerM : 0;
    }

    /// <summary>The most static pressure that any pipe within the limits stands; infinite if no size fits.</summary>
    public double StrongestM(int link, LinkRole role, bool isPumped)
    {
        if (!strongestM.TryGetValue((link, role, isPumped), out var mostM))
        {
            mostM = Enumerable
                .Range(0, tables.SizeCount + 1)
                .Where(option => double.IsFinite(tables.HeadlossMPerM(link, role)[option]))
                .Select(option => ratings.MostStaticM(link, role, option, isPumped))
                .DefaultIfEmpty(double.PositiveInfinity)
                .Max();
            strongestM.Add((link, role, isPumped), mostM);
        }

        return mostM;
    }

    /// <returns>Null if the link can have no pump in the role.</returns>
    public (double LeastM, double MostM)? Lifts(int link, LinkRole role)
    {
        var (site, pumps) = (network[link], network.Scheme.PumpsInUse());
        if (site.FixedPumpKw > 0)
        {
            var liftM = pumpPrices.LiftM(link, role, site.FixedPumpKw);
            return (liftM, liftM);
        }

        return site.MayChoosePump && (role == LinkRole.Primary || pumps!.AllowOnSecondary)
            ? (pumpPrices.LiftM(link, role, smallestPumpKw), pumpPrices.LiftM(link, role, pumps!.MaxPowerKw))
            : null;
    }

    /// <summary>The least pressure that the node needs, with its lowest tank if the role calls for one.</summary>
    public double LeastPressureM(int node, LinkRole role)
    {
        var site = network[node];
        var needsTank = network.Scheme.TanksInUse() is not null && (site.DemandLps > 0 || site.MustHaveTank);
        return needsTank && role == LinkRole.Primary
            ? network.PressureWithTankM(node, network.TankHeightRange(node).LeastM)
            : site.MinPressureM;
    }

    /// <summary>"1400 m from node A".</summary>
    public string PlaceOf(int link, GroundPoint point)
    {
        var upstream = network[link].Parent;
        var from = upstream == 0 ? "the source" : $"node {network.NodeId(upstream)}";
        return InvariantText.Of($"{point.ChainageM:0} m from {from}");
    }
}
