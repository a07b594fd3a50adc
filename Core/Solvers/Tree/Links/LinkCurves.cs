using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>The least cost of a link and all below it, against the head at the link's start.</summary>
internal sealed class LinkCurves(TreeProblem problem)
{
    private readonly LinkOptions options = new(problem);
    private readonly Convolution convolution = new();
    private readonly CurveBuffer candidate = new();
    private readonly CurveBuffer envelope = new();

    /// <param name="below">The curve of the node at the link's end.</param>
    /// <param name="start">The heads that the link can start from.</param>
    public void Compute(int link, LinkRole role, ReadOnlySpan<Piece> below, HeadRange start, CurveBuffer result)
    {
        result.Clear();
        if (below.IsEmpty || start.IsEmpty)
        {
            return;
        }

        options.Load(link, role);
        for (var chain = 0; chain < options.ChainCount; chain++)
        {
            convolution.Apply(below, options.Chain(chain), chain == 0 ? result : candidate);
            if (chain > 0)
            {
                TakeCheaper(result);
            }
        }

        if (options.Pump is { } pump && result.Count > 0)
        {
            result.Clip(start with { MostM = double.PositiveInfinity });
            AddPump(pump, start.LeastM, result);
        }

        result.Clip(start);
    }

    private void AddPump(PumpOffer pump, double leastStartM, CurveBuffer result)
    {
        var (first, last) = (result.Pieces[0], result.Pieces[^1]);
        if (first.HeadM <= leastStartM && first.CostRs - last.CostRs <= pump.LeastLiftM * pump.CostRsPerM)
        {
            // Even the smallest pump costs more than any amount of head could save.
            return;
        }

        convolution.Apply(
            result.Pieces,
            options.WithPump([default], pump.NoHigherThan(last.HeadM - leastStartM + 1)),
            candidate
        );
        candidate.Clip(new HeadRange(leastStartM, double.PositiveInfinity));
        TakeCheaper(result);
    }

    private void TakeCheaper(CurveBuffer result)
    {
        CurveAlgebra.Least(result.Pieces, candidate.Pieces, envelope);
        result.SwapWith(envelope);
    }
}
