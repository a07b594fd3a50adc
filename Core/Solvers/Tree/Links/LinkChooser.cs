using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>The best way to begin a link, or the rest of one, from a known head.</summary>
/// <param name="HeadM">
/// Where what has been chosen ends: after the pump or break, and after the pipe if there is one.
/// </param>
/// <param name="TotalRs">The link and everything below it; infinite where there is no design.</param>
internal readonly record struct ChosenLink(PipeChoice Pipe, double PumpKw, double HeadM, double TotalRs)
{
    public static ChosenLink None => new(default, 0, 0, double.PositiveInfinity);

    /// <summary>Of the water that goes on. It matters only in a rated scheme.</summary>
    public ZoneLevel Zone { get; init; }
}

/// <summary>
/// Finds the best way to build the stretch that is loaded: the inverse, at a point, of a convolution.
/// </summary>
internal sealed class LinkChooser(LinkOptions options)
{
    public void Improve(ref ChosenLink best, ReadOnlySpan<Piece> below, double startHeadM)
    {
        for (var index = 0; index < options.ChainCount; index++)
        {
            var chain = options.Chain(index);
            Improve(ref best, chain, 0, options.AboveGround(chain, below), startHeadM);
        }
    }

    public void ImproveWithPump(ref ChosenLink best, ReadOnlySpan<Piece> below, double fromHeadM, PumpOffer pump)
    {
        for (var index = 0; index < options.ChainCount && !below.IsEmpty; index++)
        {
            var chain = options.Chain(index);
            if (chain[^1].CostRs + below[^1].CostRs + pump.CostRs(pump.LeastLiftM) < best.TotalRs)
            {
                var fed = options.AboveGround(chain, below);
                var usefulLiftM = fed[^1].HeadM + chain[^1].LossM - fromHeadM + 1;
                Improve(ref best, options.WithPump(chain, pump.NoHigherThan(usefulLiftM)), pump.KwPerM, fed, fromHeadM);
            }
        }
    }

    /// <summary>The least of a sum of two piecewise-linear functions lies at a breakpoint of one of them.</summary>
    private static void Improve(
        ref ChosenLink best,
        ReadOnlySpan<Corner> chain,
        double pumpKwPerM,
        ReadOnlySpan<Piece> below,
        double startHeadM
    )
    {
        var (bestCorner, bestPastM, bestHeadM, bestTotalRs) = (-1, 0.0, 0.0, double.PositiveInfinity);
        var piece = Piece.IndexAt(below, startHeadM - chain[0].LossM + Piece.HeadToleranceM);
        for (var index = 0; index < chain.Length && piece >= 0; index++)
        {
            // Handing a breakpoint down exactly keeps rounding from building up along a main.
            var corner = chain[index];
            var cornerHeadM = startHeadM - corner.LossM;
            var headM = double.MaxNative(cornerHeadM, below[piece].HeadM);
            var totalRs = corner.CostRs + below[piece].CostAt(headM);
            if (totalRs <= bestTotalRs)
            {
                (bestCorner, bestPastM, bestHeadM, bestTotalRs) = (index, 0, headM, totalRs);
            }

            var nextHeadM = index + 1 < chain.Length ? startHeadM - chain[index + 1].LossM : double.PositiveInfinity;
            for (; piece >= 0 && below[piece].HeadM > nextHeadM + Piece.HeadToleranceM; piece--)
            {
                var pastM = cornerHeadM - below[piece].HeadM;
                totalRs = corner.CostRs + (corner.SlopeRsPerM * pastM) + below[piece].CostRs;
                if (pastM > Piece.HeadToleranceM && totalRs <= bestTotalRs)
                {
                    (bestCorner, bestPastM, bestHeadM, bestTotalRs) = (index, pastM, below[piece].HeadM, totalRs);
                }
            }
        }

        if (bestTotalRs < best.TotalRs)
        {
            var (from, to) = (chain[bestCorner], chain[bestPastM > 0 ? bestCorner + 1 : bestCorner]);
            var isSplit = from.Option != to.Option;
            var pipe = new PipeChoice(from.Option, to.Option, isSplit ? bestPastM / (to.LossM - from.LossM) : 0);
            var liftM = isSplit ? from.LiftM : double.MaxNative(from.LiftM - bestPastM, to.LiftM);
            best = new ChosenLink(pipe, liftM * pumpKwPerM, bestHeadM, bestTotalRs);
        }
    }
}
