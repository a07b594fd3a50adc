using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// The big-Ms, link by link. More head never hurts, so the models count a head or a lift only as far as it can be of
/// use below, and never above what can reach it. Some cheapest design always keeps within these bounds; docs/models.md
/// says why.
/// </summary>
internal sealed class HeadBounds
{
    /// <summary>What misses by less than this is left for the back end to judge.</summary>
    public const double DoubtM = 1e-6;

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

    /// <summary>No head along the link need be, or can be, higher.</summary>
    public double MaxInletM(int link) =>
        IlpProblem
            .Roles.Select(role => this[link, role])
            .Where(own => own.IsPossible)
            .Select(own => Math.Min(own.MaxInletM, InletNeedM(link, own.MaxHeadM, own.MostFrictionM)))
            .DefaultIfEmpty()
            .Max();

    private void BoundByUse()
    {
        var asked = new Ask[network.NodeCount, 2];
        for (var node = 0; node < network.NodeCount; node++)
        {
            asked[node, 0] = asked[node, 1] = new Ask(double.NegativeInfinity, double.NegativeInfinity, 0);
        }

        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            var site = network[node];
            if (site.MayHaveTank)
            {
                // A standard tank that is higher than its zone needs may be the cheaper one.
                var (leastM, mostM) = network.TankHeightRange(node);
                var usefulM = asked[node, (int)LinkRole.Secondary].UsefulM - site.ElevationM;
                maxHeightsM[node] = problem.Tanks!.Models.Count > 0 ? mostM : Math.Clamp(usefulM, leastM, mostM);
            }

            foreach (var role in IlpProblem.Roles)
            {
                if ((role == LinkRole.Primary || site.MayBeSecondary) && problem.Offers(node, role).Count > 0)
                {
                    var own = BoundByUse(node, role, asked[node, (int)role]);
                    ref var above = ref asked[site.Parent, (int)role];
                    above = new Ask(
                        Math.Max(above.UsefulM, own.UsefulM),
                        Math.Max(above.ModestM, own.ModestM),
                        above.ExtraRs + own.ExtraRs
                    );
                }
            }
        }
    }

    /// <returns>What the link asks of the node above it.</returns>
    private Ask BoundByUse(int link, LinkRole role, Ask below)
    {
        var site = network[link];
        var offers = problem.Offers(link, role);
        var mostFrictionM = RoundedUp(offers.Max(offer => offer.FrictionM));

        // The modest option is the cheapest when its friction is paid for by pumping.
        var rsPerM = problem.PumpKwPerM(link, role) * problem.PumpRsPerKw(role);
        var modest = offers.MinBy(offer => offer.CostRs + (rsPerM * offer.FrictionM));
        var extraRs = below.ExtraRs + (modest.CostRs - offers[0].CostRs);

        var hasTank = role == LinkRole.Primary && site.MayHaveTank;
        var ownM = hasTank ? site.ElevationM + network.PressureWithTankM(link, maxHeightsM[link]) : site.MinHeadM;
        var usefulM = Math.Max(ownM, below.UsefulM);
        var usefulInletM = InletNeedM(link, usefulM, mostFrictionM);
        var leastStartM = LeastStartM(link, role);
        var usefulLiftM = Math.Max(0, usefulInletM - leastStartM);
        var fixedLiftM =
            site.FixedPumpKw > 0 ? Math.Min(usefulLiftM, site.FixedPumpKw / problem.PumpKwPerM(link, role)) : 0;
        var usefulStartM = usefulInletM - fixedLiftM;
        var modestStartM = InletNeedM(link, Math.Max(ownM, below.ModestM), RoundedUp(modest.FrictionM)) - fixedLiftM;
        var lifts = LiftRange(link, role, usefulLiftM, modestStartM - leastStartM, extraRs);
        bounds[link, (int)role] = new RoleBounds
        {
            IsPossible = true,
            MaxHeadM = usefulM,
            MaxStartM = Math.Max(usefulStartM, leastStartM),
            LeastFrictionM = StepM * Math.Floor(offers.Min(offer => offer.FrictionM) / StepM),
            MostFrictionM = mostFrictionM,
            FixedLiftM = fixedLiftM,
            OffersPump = lifts is not null,
            MinLiftM = lifts?.MinM ?? 0,
            MaxLiftM = lifts?.MaxM ?? 0,
        };
        return new Ask(usefulStartM, modestStartM, extraRs);

        static double RoundedUp(double frictionM) => StepM * Math.Ceiling(frictionM / StepM);
    }

    /// <summary>The inlet head that gives the end its own, clears the ground and would work any break.</summary>
    private double InletNeedM(int link, double endHeadM, double frictionM)
    {
        var site = network[link];
        var cut = problem.Cut(link);
        var needM = endHeadM + frictionM + site.ValveDropM;
        var outletM = problem.Breaks.Select(kind => kind.OutletPressureM).DefaultIfEmpty(double.NegativeInfinity).Max();
        var pressureM = Math.Max(outletM, network.Scheme.Limits.MinPipePressureM);
        foreach (var point in cut.Checkpoints)
        {
            needM = Math.Max(needM, point.ElevationM + pressureM + (frictionM * point.ChainageM / site.LengthM));
        }

        return Math.Max(needM, cut.Stretches[0].Start.ElevationM + outletM);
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
                own.MaxArrivingM = MostStartM(node, role);
                own.MaxInletM = MostInletM(node, role, own);
                var reachM = own.MaxInletM - own.LeastFrictionM - site.ValveDropM;
                if (own.IsPossible && reachM >= site.MinHeadM - DoubtM)
                {
                    own.MaxHeadM = Math.Clamp(reachM, site.MinHeadM, own.MaxHeadM);
                }
                else
                {
                    own = new RoleBounds { MaxHeadM = site.MinHeadM, MaxStartM = site.MinHeadM };
                }
            }

            if (site.MayHaveTank)
            {
                var filledM = this[node, LinkRole.Primary].MaxHeadM - site.ElevationM - network.FillingHeadM(node);
                maxHeightsM[node] = Math.Clamp(filledM, network.TankHeightRange(node).LeastM, maxHeightsM[node]);
            }
        }
    }

    private double LeastStartM(int link, LinkRole role)
    {
        var parent = network[link].Parent;
        var above = network[parent];
        if (parent == 0 || problem.HasSumps)
        {
            return problem.SumpLevelM(link);
        }

        return role == LinkRole.Secondary && above.MayHaveTank
            ? Math.Min(above.MinHeadM, above.ElevationM + network.TankHeightRange(parent).LeastM)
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

    private double MostInletM(int link, LinkRole role, RoleBounds own)
    {
        var liftM = own.FixedLiftM + own.MaxLiftM;
        if (!problem.HasSumps)
        {
            return own.MaxArrivingM + liftM;
        }

        var heightM = role == LinkRole.Secondary ? maxHeightsM[network[link].Parent] : 0;
        var drawnFromM = Math.Min(own.MaxArrivingM, problem.SumpLevelM(link) + heightM);
        return Math.Max(own.MaxArrivingM, drawnFromM + liftM);
    }

    /// <returns>Null if no pump can be chosen, or none would help.</returns>
    private (double MinM, double MaxM)? LiftRange(
        int link,
        LinkRole role,
        double usefulLiftM,
        double modestLiftM,
        double modestExtraRs
    )
    {
        if (!problem.MayChoosePump(link, role))
        {
            return null;
        }

        var kwPerM = problem.PumpKwPerM(link, role);
        var minM = problem.SmallestPumpKw / kwPerM;
        var maxM = Math.Min(problem.Pumps!.MaxPowerKw / kwPerM, usefulLiftM);
        if (problem.IsRated)
        {
            // Even a pump whose lift is of no use may pay, as its sump breaks the pressure.
            var highestM =
                problem.Cut(link).Stretches[0].LowestGroundM
                + problem.Offers(link, role).Max(offer => offer.MostPumpedM);
            var withstoodM = highestM - problem.SumpLevelM(link);
            maxM = Math.Min(maxM, Math.Max(minM, withstoodM));
            return minM <= withstoodM + DoubtM ? (Math.Min(minM, maxM), maxM) : null;
        }

        // Modest pipes and the lift that they need always do, unless a sump further down cuts them off from it. No
        // cheapest design spends more on further lift than they cost extra.
        var rsPerM = kwPerM * problem.PumpRsPerKw(role);
        if (rsPerM > 0 && !problem.HasSumps)
        {
            maxM = Math.Min(maxM, Math.Max(minM, modestLiftM) + (modestExtraRs / rsPerM));
        }

        return maxM > 0 ? (Math.Min(minM, maxM), maxM) : null;
    }

    /// <summary>The head that links ask of the node above them.</summary>
    /// <param name="UsefulM">With the pipes that lose most.</param>
    /// <param name="ModestM">With modest pipes.</param>
    /// <param name="ExtraRs">What modest pipes cost beyond the cheapest.</param>
    private readonly record struct Ask(double UsefulM, double ModestM, double ExtraRs);
}
