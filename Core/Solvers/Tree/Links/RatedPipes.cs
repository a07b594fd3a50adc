using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// A link of a rated scheme in one role: its pressure classes, and the breaks that could stand along it.
/// </summary>
internal sealed class RatedPipes(int stretchCount, int breakKinds)
{
    // By stretch and then kind. The cost is that of the break and of everything below it.
    private readonly (double HeadM, double CostRs)[] breaks = new (double, double)[stretchCount * breakKinds];
    private PipeClasses? still;
    private PipeClasses? pumped;

    public PipeClasses Classes(TreeProblem problem, LinkOptions options, int link, LinkRole role, bool isPumped)
    {
        ref var classes = ref isPumped ? ref pumped : ref still;
        return classes ??= new PipeClasses(problem, options, link, role, isPumped);
    }

    /// <param name="costRs">Infinite where it cannot stand.</param>
    public void SetBreak(int stretch, int kind, double headM, double costRs) =>
        breaks[(stretch * breakKinds) + kind] = (headM, costRs);

    /// <summary>Lets the curve at a stretch's start take a break there, wherever that is cheaper.</summary>
    public void OfferBreaks(int stretch, CurveBuffer curve)
    {
        foreach (var (headM, costRs) in breaks.AsSpan(stretch * breakKinds, breakKinds))
        {
            curve.Cap(headM, costRs);
        }
    }

    /// <summary>The cheapest break that a head reaches; null unless it saves more than rounding.</summary>
    public (int Kind, double HeadM, double CostRs)? BreakCheaperThan(double costRs, int stretch, double headM)
    {
        (int, double, double)? best = null;
        for (var kind = 0; kind < breakKinds; kind++)
        {
            var offer = breaks[(stretch * breakKinds) + kind];
            if (offer.HeadM <= headM + Piece.HeadToleranceM && Piece.IsClearlyLess(offer.CostRs, costRs))
            {
                best = (kind, offer.HeadM, offer.CostRs);
                costRs = offer.CostRs;
            }
        }

        return best;
    }
}
