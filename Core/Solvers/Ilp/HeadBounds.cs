using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>What a link and the node at its end can need or get, in one role.</summary>
internal record struct RoleBounds
{
    public bool IsPossible { get; set; }

    public double MaxHeadM { get; set; }

    /// <summary>The most head at the link's start that is of any use.</summary>
    public double MaxStartM { get; set; }

    public double LeastFrictionM { get; set; }

    public double FixedLiftM { get; set; }

    /// <summary>The lift of the smallest pump that can be chosen, as far as it is of use.</summary>
    public double MinLiftM { get; set; }

    /// <summary>0 if no pump can be chosen, or none would help.</summary>
    public double MaxLiftM { get; set; }
}

/// <summary>
/// The big-Ms, link by link. More head never hurts, so the models count a head or a lift only as far as it can be of
/// use below, and never above what can reach it. Some cheapest design always keeps within these bounds; docs/models.md
/// says why.
/// </summary>
internal sealed class HeadBounds
{
    // A role that misses by less than this is left for the back end to judge.
    private const double DoubtM = 1e-6;

    // Frictions are rounded outwards to about a millimetre, so that a trickle leaves no range as narrow as a tolerance.
    private const double StepM = 1.0 / 1024;

    private readonly IlpProblem problem;
    private readonly Network network;
    private readonly RoleBounds[,] bounds;
    private readonly double[] maxHeightsM;

    public HeadBounds(IlpProblem problem)
    {
        this.problem = problem;
        network = problem.Network;
        bounds = new RoleBounds[network.NodeCount, 2];
        maxHeightsM = new double[network.NodeCount];
        BoundByUse();
        BoundByReach();
    }

    public RoleBounds this[int link, LinkRole role] => bounds[link, (int)role];

    /// <summary>0 where no tank may stand.</summary>
    public double MaxHeightM(int node) => maxHeightsM[node];

    private void BoundByUse()
    {
        // What the children ask of a node: with their cheapest pipes, with modest ones, and what modest ones cost
        // extra.
        var asked = new (double UsefulM, double ModestM, double ExtraRs)[network.NodeCount, 2];
        for (var node = 0; node < network.NodeCount; node++)
        {
            asked[node, 0] = asked[node, 1] = (double.NegativeInfinity, double.NegativeInfinity, 0);
        }

        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            var site = network[node];
            if (site.MayHaveTank && problem.Tanks is { } tanks)
            {
                var usefulHeightM = asked[node, (int)LinkRole.Secondary].UsefulM - site.ElevationM;
                maxHeightsM[node] = Math.Max(tanks.MinHeightM, Math.Min(tanks.MaxHeightM, usefulHeightM));
            }

            foreach (var role in IlpProblem.Roles)
            {
                if ((role == LinkRole.Secondary && !site.MayBeSecondary) || Survey(node, role) is not { } pipes)
                {
                    continue;
                }

                var below = asked[node, (int)role];
                var ownM = site.MinHeadM + (role == LinkRole.Primary ? maxHeightsM[node] : 0);
                var leastStartM = LeastStartM(node, role);
                var usefulM = Math.Max(ownM, below.UsefulM);
                var usefulLiftM = Math.Max(0, usefulM + pipes.CheapestFrictionM + site.ValveDropM - leastStartM);
                var fixedLiftM =
                    site.FixedPumpKw > 0 ? Math.Min(usefulLiftM, site.FixedPumpKw / problem.PumpKwPerM(node, role)) : 0;
                var usefulStartM = usefulM + pipes.CheapestFrictionM + site.ValveDropM - fixedLiftM;
                var modestStartM = Math.Max(ownM, below.ModestM) + pipes.ModestFrictionM + site.ValveDropM - fixedLiftM;
                var extraRs = below.ExtraRs + pipes.ModestExtraRs;
                var (minLiftM, maxLiftM) = LiftRange(node, role, usefulLiftM, modestStartM - leastStartM, extraRs);
                bounds[node, (int)role] = new RoleBounds
                {
                    IsPossible = true,
                    MaxHeadM = usefulM,
                    MaxStartM = Math.Max(usefulStartM, leastStartM),
                    LeastFrictionM = pipes.LeastFrictionM,
                    FixedLiftM = fixedLiftM,
                    MinLiftM = minLiftM,
                    MaxLiftM = maxLiftM,
                };

                ref var above = ref asked[site.Parent, (int)role];
                above = (
                    Math.Max(above.UsefulM, usefulStartM),
                    Math.Max(above.ModestM, modestStartM),
                    above.ExtraRs + extraRs
                );
            }
        }
    }

    private void BoundByReach()
    {
        bounds[0, (int)LinkRole.Primary] = new RoleBounds { IsPossible = true, MaxHeadM = network.Scheme.Source.HeadM };
        for (var node = 1; node < network.NodeCount; node++)
        {
            var site = network[node];
            foreach (var role in IlpProblem.Roles)
            {
                ref var own = ref bounds[node, (int)role];
                var reachM =
                    MostStartM(node, role) - own.LeastFrictionM - site.ValveDropM + own.FixedLiftM + own.MaxLiftM;
                own =
                    own.IsPossible && reachM >= site.MinHeadM - DoubtM
                        ? own with
                        {
                            MaxHeadM = Math.Clamp(reachM, site.MinHeadM, own.MaxHeadM),
                        }
                        : new RoleBounds { MaxHeadM = site.MinHeadM, MaxStartM = site.MinHeadM };
            }

            if (site.MayHaveTank && problem.Tanks is { } tanks)
            {
                maxHeightsM[node] = Math.Clamp(
                    this[node, LinkRole.Primary].MaxHeadM - site.MinHeadM,
                    tanks.MinHeightM,
                    maxHeightsM[node]
                );
            }
        }
    }

    private double LeastStartM(int link, LinkRole role)
    {
        var parent = network[link].Parent;
        var above = network[parent];
        if (parent == 0)
        {
            return network.Scheme.Source.HeadM;
        }

        return role == LinkRole.Secondary && above.MayHaveTank
            ? Math.Min(above.MinHeadM, above.ElevationM + problem.Tanks!.MinHeightM)
            : above.MinHeadM;
    }

    private double MostStartM(int link, LinkRole role)
    {
        var parent = network[link].Parent;
        var fromLinkM = this[parent, role].IsPossible ? this[parent, role].MaxHeadM : double.NegativeInfinity;
        return role == LinkRole.Secondary && network[parent].MayHaveTank && this[parent, LinkRole.Primary].IsPossible
            ? Math.Max(fromLinkM, network[parent].ElevationM + maxHeightsM[parent])
            : fromLinkM;
    }

    private (double MinM, double MaxM) LiftRange(
        int link,
        LinkRole role,
        double usefulLiftM,
        double modestLiftM,
        double modestExtraRs
    )
    {
        if (!network[link].MayChoosePump || problem.Pumps is not { } pumps)
        {
            return (0, 0);
        }

        // Modest pipes and the lift that they need always do. No cheapest design spends more on further lift than they
        // cost extra.
        var kwPerM = problem.PumpKwPerM(link, role);
        var rsPerM = kwPerM * problem.PumpRsPerKw(role);
        var minM = pumps.MinPowerKw / kwPerM;
        var worthwhileM = rsPerM > 0 ? Math.Max(minM, modestLiftM) + (modestExtraRs / rsPerM) : double.PositiveInfinity;
        var maxM = Math.Min(pumps.MaxPowerKw / kwPerM, Math.Min(usefulLiftM, worthwhileM));
        return (Math.Min(minM, maxM), maxM);
    }

    /// <summary>
    /// Null if the link has no option. The modest one is the cheapest when its friction is paid for by pumping.
    /// </summary>
    private (double LeastFrictionM, double CheapestFrictionM, double ModestFrictionM, double ModestExtraRs)? Survey(
        int link,
        LinkRole role
    )
    {
        var options = problem.UsefulOptions(link, role);
        if (options.Count == 0)
        {
            return null;
        }

        var rsPerM = problem.PumpKwPerM(link, role) * problem.PumpRsPerKw(role);
        var modest = options.MinBy(option =>
            problem.PipeCostRs(link, option) + (rsPerM * problem.FrictionM(link, role, option))
        );
        return (
            StepM * Math.Floor(Steps(options[^1])),
            StepM * Math.Ceiling(Steps(options[0])),
            StepM * Math.Ceiling(Steps(modest)),
            problem.PipeCostRs(link, modest) - problem.PipeCostRs(link, options[0])
        );

        double Steps(int option) => problem.FrictionM(link, role, option) / StepM;
    }
}
