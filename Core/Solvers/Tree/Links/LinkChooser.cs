using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <param name="TotalRs">The link and everything below it; infinite where there is no design.</param>
internal readonly record struct ChosenLink(LinkChoice Choice, double EndHeadM, double TotalRs)
{
    public static ChosenLink None => new(default, 0, double.PositiveInfinity);
}

/// <summary>
/// Finds the best way to build a link from one known head: the inverse, at a point, of <see cref="LinkCurves"/>.
/// </summary>
internal sealed class LinkChooser(TreeProblem problem)
{
    private readonly LinkOptions options = new(problem);

    public ChosenLink Choose(int link, LinkRole role, ReadOnlySpan<Piece> below, double startHeadM)
    {
        var best = ChosenLink.None;
        if (below.IsEmpty)
        {
            return best;
        }

        options.Load(link, role);
        for (var index = 0; index < options.ChainCount; index++)
        {
            Improve(ref best, role, options.Chain(index), 0, below, startHeadM);
        }

        for (var index = 0; index < options.ChainCount && options.Pump is { } pump; index++)
        {
            var chain = options.Chain(index);
            if (chain[^1].CostRs + below[^1].CostRs + (pump.LeastLiftM * pump.CostRsPerM) < best.TotalRs)
            {
                var usefulLiftM = below[^1].HeadM + chain[^1].LossM - startHeadM + 1;
                Improve(
                    ref best,
                    role,
                    options.WithPump(chain, pump.NoHigherThan(usefulLiftM)),
                    pump.KwPerM,
                    below,
                    startHeadM
                );
            }
        }

        return best;
    }

    /// <summary>The least of a sum of two piecewise-linear functions lies at a breakpoint of one of them.</summary>
    private static void Improve(
        ref ChosenLink best,
        LinkRole role,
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
            var choice =
                from.Option == to.Option
                    ? new LinkChoice(
                        role,
                        from.Option,
                        PumpKw: double.MaxNative(from.LiftM - bestPastM, to.LiftM) * pumpKwPerM
                    )
                    : new LinkChoice(
                        role,
                        from.Option,
                        to.Option,
                        bestPastM / (to.LossM - from.LossM),
                        from.LiftM * pumpKwPerM
                    );
            best = new ChosenLink(choice, bestHeadM, bestTotalRs);
        }
    }
}
