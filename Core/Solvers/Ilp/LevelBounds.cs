using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>The zone levels that a stretch can stand at in one role, and the pipes worth having there.</summary>
/// <param name="MostM">Below <paramref name="LeastM"/> if the stretch cannot take the role.</param>
/// <param name="Offers">A limit that no level in the range reaches is given as infinite.</param>
internal sealed record LevelRange(double LeastM, double MostM, bool MayBePumped, List<PipeOffer> Offers);

/// <summary>The big-Ms of zone levels in a rated scheme, found on the way down from the source.</summary>
internal sealed class LevelBounds
{
    private static readonly LevelRange Impossible = new(double.PositiveInfinity, double.NegativeInfinity, false, []);

    private readonly IlpProblem problem;
    private readonly HeadBounds heads;
    private readonly LevelRange[,][] ranges;
    private readonly double beyondAnyRatingM;

    public LevelBounds(IlpProblem problem, HeadBounds heads)
    {
        (this.problem, this.heads) = (problem, heads);
        beyondAnyRatingM = LiftBeyondAnyRatingM(problem);
        ranges = new LevelRange[problem.Network.NodeCount, 2][];
        for (var link = 1; link < problem.Network.NodeCount; link++)
        {
            foreach (var role in IlpProblem.Roles)
            {
                ranges[link, (int)role] = Follow(link, role);
            }
        }
    }

    public LevelRange this[int link, int stretch, LinkRole role] => ranges[link, (int)role][stretch];

    /// <summary>
    /// What the link's fixed pump, or the smallest that can be chosen, adds to the zone level. All of its lift counts
    /// here, useful or not, until no rating is left for it to pass.
    /// </summary>
    public double LeastRiseM(int link, LinkRole role)
    {
        var fixedKw = problem.Network[link].FixedPumpKw;
        var liftM = (fixedKw > 0 ? fixedKw : problem.SmallestPumpKw) / problem.PumpKwPerM(link, role);
        var countedM = heads[link, role].FixedLiftM + heads[link, role].MinLiftM;
        return Math.Max(countedM, Math.Min(liftM, beyondAnyRatingM));
    }

    private static double LiftBeyondAnyRatingM(IlpProblem problem)
    {
        var scheme = problem.Network.Scheme;
        var links = Enumerable.Range(1, problem.Network.NodeCount - 1);
        var highestM = links.SelectMany(link => problem.Cut(link).Stretches).Max(stretch => stretch.LowestGroundM);
        var ratingsM = scheme
            .Catalogue.Select(size => size.RatingM)
            .Concat(scheme.Links.Select(link => link.ExistingRatingM));
        return Math.Max(0, highestM - links.Min(problem.SumpLevelM)) + (ratingsM.Max() ?? 0) + 1;
    }

    private static List<PipeOffer> OffersWithin(List<PipeOffer> offers, LevelRange range, double groundM)
    {
        var within = offers
            .Where(offer => groundM + offer.MostStaticM >= range.LeastM - HeadBounds.DoubtM)
            .Select(offer =>
                offer with
                {
                    MostStaticM = Binding(offer.MostStaticM),
                    MostPumpedM = Binding(range.MayBePumped ? offer.MostPumpedM : offer.MostStaticM),
                }
            );
        return PipeOffer.Useful(within);

        double Binding(double limitM) =>
            groundM + limitM >= range.MostM - PipeRatings.ToleranceM ? double.PositiveInfinity : limitM;
    }

    private LevelRange[] Follow(int link, LinkRole role)
    {
        var stretches = problem.Cut(link).Stretches;
        var found = new LevelRange[stretches.Length];
        Array.Fill(found, Impossible);
        if (!heads[link, role].IsPossible)
        {
            return found;
        }

        var offers = problem.Offers(link, role);
        var strongestM = offers.Max(offer => offer.MostStaticM);
        var range = AtInlet(link, role);
        foreach (var (index, stretch) in stretches.Index())
        {
            var brokenM = problem.Breaks.Select(kind => stretch.Start.ElevationM + kind.OutletPressureM);
            var leastM = Math.Max(brokenM.Append(range.LeastM).Min(), stretch.End.ElevationM);
            var mostM = Math.Min(range.MostM, stretch.LowestGroundM + strongestM);
            if (mostM < leastM - HeadBounds.DoubtM)
            {
                break;
            }

            range = range with { LeastM = Math.Min(leastM, mostM), MostM = mostM };
            found[index] = range with { Offers = OffersWithin(offers, range, stretch.LowestGroundM) };
        }

        return found;
    }

    /// <summary>The levels after any pump, and before any break.</summary>
    private LevelRange AtInlet(int link, LinkRole role)
    {
        var parent = problem.Network[link].Parent;
        var sumpM = problem.SumpLevelM(link);
        var arriving = parent == 0 ? new LevelRange(sumpM, sumpM, false, []) : ranges[parent, (int)role][^1];
        var highestDrawnM = sumpM;
        if (role == LinkRole.Secondary && problem.Network[parent].MayHaveTank)
        {
            var leastTopM = sumpM + problem.Network.TankHeightRange(parent).LeastM + problem.Tanks!.WaterDepthM;
            highestDrawnM = sumpM + heads.MaxHeightM(parent) + problem.Tanks.WaterDepthM;
            arriving = Either(arriving, new LevelRange(leastTopM, highestDrawnM, false, []));
        }

        var own = heads[link, role];
        var isFixed = problem.Network[link].FixedPumpKw > 0;
        if (!isFixed && !own.OffersPump)
        {
            return arriving;
        }

        var riseM = LeastRiseM(link, role);
        var pumped = new LevelRange(sumpM + riseM, highestDrawnM + riseM + own.MaxLiftM - own.MinLiftM, true, []);
        return isFixed ? pumped : Either(arriving, pumped);

        static LevelRange Either(LevelRange one, LevelRange other) =>
            new(
                Math.Min(one.LeastM, other.LeastM),
                Math.Max(one.MostM, other.MostM),
                one.MayBePumped || other.MayBePumped,
                []
            );
    }
}
