using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>What a branch costs at every outlet level of a tank whose height is free to choose.</summary>
internal sealed class OutletOffers(TreeProblem problem, RatedCurves curves, PumpSearch search)
{
    private const LinkRole Role = LinkRole.Secondary;

    private readonly Convolution convolution = new();
    private readonly CurveBuffer curve = new();
    private readonly CurveBuffer lifted = new();
    private readonly List<(double TopM, Piece[] Curve)> offers = [];
    private int link;
    private HeadRange levels;

    private double DepthM => problem.Tanks!.Settings.WaterDepthM;

    public OutletSteps Over(int branch, HeadRange outletLevels)
    {
        (link, levels) = (branch, outletLevels);
        offers.Clear();
        var pump = problem.PumpOn(link, Role);
        if (pump is not { IsRequired: true })
        {
            OfferGravity();
        }

        if (pump is { } offer)
        {
            OfferBestLift(offer);
            OfferLowLifts(offer);
        }

        return new OutletSteps(offers);
    }

    private void OfferGravity()
    {
        curve.Clear();
        curves.LinkOf(link, Role)!.Pipes.OfferBreaks(0, curve);
        Offer(levels.MostM, curve);
        for (var levelM = levels.LeastM; levelM <= levels.MostM; )
        {
            curves.Pause();
            var found = curves.AtStart(link, Role, new ZoneLevel(levelM + DepthM));
            curve.Clear();
            curve.AddRange(found.Curve);
            Offer(PumpSearch.TopHeadM(found, levelM, DepthM), curve);
            levelM = PumpSearch.NextHeadM(found, DepthM);
        }
    }

    /// <summary>Among the heads that every outlet level can lift to, one is best for all of them.</summary>
    private void OfferBestLift(PumpOffer pump)
    {
        var fromHighest = pump.HeadsFrom(levels.MostM);
        var reachedByAllM = levels.LeastM + pump.MostLiftM;
        if (OfferBestIn(pump, fromHighest) is not { } bestM || bestM <= reachedByAllM)
        {
            return;
        }

        // The largest pump falls short of it from a low tank, so each of the highest heads may be the best for some.
        OfferBestIn(pump, fromHighest with { MostM = reachedByAllM });
        for (var headM = Math.Max(reachedByAllM, fromHighest.LeastM); headM <= fromHighest.MostM; )
        {
            headM = PumpSearch.NextHeadM(OfferLifts(pump, headM), DepthM);
        }
    }

    /// <returns>The best head, if any will do.</returns>
    private double? OfferBestIn(PumpOffer pump, HeadRange heads)
    {
        var highest = Supply.FromOutlet(levels.MostM, DepthM);
        var best = search.Best(link, Role, pump, highest, heads, double.PositiveInfinity);
        if (best.TotalRs == double.PositiveInfinity)
        {
            return null;
        }

        OfferLifts(pump, best.HeadM);
        return best.HeadM;
    }

    /// <summary>
    /// From a high tank even the smallest pump overshoots the lowest heads, so each may be the best for some.
    /// </summary>
    private void OfferLowLifts(PumpOffer pump)
    {
        var rivals = new OutletSteps(offers);
        var lastM = levels.MostM + pump.LeastLiftM;
        for (var headM = levels.LeastM + pump.LeastLiftM; headM <= lastM; )
        {
            var found = OfferLifts(pump, headM);
            headM = PumpSearch.NextHeadM(found, DepthM);

            // This curve bounds those of higher levels. Outlet levels at which it loses need none of their own.
            Lift(found.Curve, pump, lastM);
            if (rivals.FirstBeatenBy(lifted.Pieces, levels) is null)
            {
                return;
            }
        }
    }

    /// <summary>Offers the pumps that lift no higher than the classes at one head allow.</summary>
    private LevelCurve OfferLifts(PumpOffer pump, double headM)
    {
        curves.Pause();
        var found = curves.AtStart(link, Role, new ZoneLevel(headM + DepthM, IsPumped: true));
        var topM = PumpSearch.TopHeadM(found, headM, DepthM);
        Lift(found.Curve, pump, topM);
        Offer(Math.Max(levels.LeastM, topM - pump.LeastLiftM), lifted);
        return found;
    }

    /// <summary>
    /// Writes the cost of a pump and all that it feeds against the outlet level, lifting no higher than a head.
    /// </summary>
    private void Lift(ReadOnlySpan<Piece> fed, PumpOffer pump, double topM)
    {
        var last = Piece.IndexAt(fed, topM);
        curve.Clear();
        lifted.Clear();
        if (last < 0)
        {
            return;
        }

        curve.AddRange(fed[..(last + 1)]);
        if (fed[last].SlopeRsPerM != 0)
        {
            curve.Append(fed[last].From(topM) with { SlopeRsPerM = 0 });
        }

        var usefulLiftM = curve.Pieces[^1].HeadM - levels.LeastM + 1;
        convolution.Apply(
            curve.Pieces,
            curves.Stretches.Options.WithPump([default], pump.NoHigherThan(usefulLiftM)),
            lifted
        );
    }

    private void Offer(double topM, CurveBuffer offered)
    {
        topM = Math.Min(topM, levels.MostM);
        offered.Clip(new HeadRange(levels.LeastM, topM + HeadRange.SlackM));
        offers.Add((topM, offered.Pieces.ToArray()));
    }
}
