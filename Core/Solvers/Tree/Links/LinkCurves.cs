using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// The least cost of an unrated link, its pump and all below it, against the head at the link's start.
/// </summary>
internal sealed class LinkCurves(TreeProblem problem, StretchCurves stretches)
{
    private readonly Convolution convolution = new();
    private readonly CurveBuffer candidate = new();
    private readonly CurveBuffer envelope = new();

    /// <param name="below">The curve of the node at the link's end.</param>
    /// <param name="start">The heads that the link can start from.</param>
    /// <param name="isOpenWater">Whether it starts at the source or a tank's outlet.</param>
    public void Compute(
        int link,
        LinkRole role,
        ReadOnlySpan<Piece> below,
        HeadRange start,
        bool isOpenWater,
        CurveBuffer result
    )
    {
        result.Clear();
        if (below.IsEmpty || start.IsEmpty)
        {
            return;
        }

        stretches.SetTo(link, role);
        stretches.Carry(below, 0, result);
        if (result.Count > 0 && problem.PumpOn(link, role) is { } pump)
        {
            if (problem.HasSumps && !isOpenWater)
            {
                AddSump(pump, problem.StartGroundM(link), start.LeastM, result);
            }
            else
            {
                AddPump(pump, start.LeastM, result);
            }
        }

        result.Clip(start);
    }

    /// <summary>Everything from a sump on costs one number, whatever head arrives.</summary>
    private static void AddSump(PumpOffer pump, double groundM, double leastStartM, CurveBuffer result)
    {
        var (_, costRs) = pump.Cheapest(result.Pieces, groundM, pump.HeadsFrom(groundM));
        if (pump.IsRequired)
        {
            result.Clear();
        }

        result.Cap(leastStartM, costRs);
    }

    private void AddPump(PumpOffer pump, double leastStartM, CurveBuffer result)
    {
        var starts = new HeadRange(leastStartM, double.PositiveInfinity);
        result.Clip(starts);
        var (first, last) = (result.Pieces[0], result.Pieces[^1]);
        if (
            !pump.IsRequired
            && first.HeadM <= leastStartM
            && first.CostRs - last.CostRs <= pump.CostRs(pump.LeastLiftM)
        )
        {
            // Even the smallest pump costs more than any amount of head could save.
            return;
        }

        var lifts = stretches.Options.WithPump([default], pump.NoHigherThan(last.HeadM - leastStartM + 1));
        convolution.Apply(result.Pieces, lifts, candidate);
        candidate.Clip(starts);
        CurveAlgebra.Least(pump.IsRequired ? [] : result.Pieces, candidate.Pieces, envelope);
        result.SwapWith(envelope);
    }
}
