using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>
/// A tabu search over whole sizes. Each move takes one edge a size up or down. Shortfalls are charged at weights that
/// rise while they last, so the walk keeps crossing between designs that fall short and designs that do not.
/// </summary>
internal sealed class SizeWalk(
    LoopProblem problem,
    FlowSolver hydraulics,
    Incumbent incumbent,
    Random random,
    Effort effort
)
{
    /// <summary>It keeps a number for each pair of edges.</summary>
    public const int MostEdges = 2000;

    private const float WeightRise = 1.2f;
    private const float WeightFall = 0.9f;
    private const int MostBarredTurns = 10;
    private const double RoughM = 1e-3;
    private const int RefreshesPerMove = 4;

    private readonly SizeMoves moves = new(problem, hydraulics, effort);
    private readonly int[][] ladders = [.. problem.Edges.Select(edge => edge.WorthwhileOptions())];
    private readonly int[] rungs = new int[problem.Edges.Length];

    // For the move to a wider size at 2 × edge, and to a narrower one after it.
    private readonly double[] lossMultiples = new double[2 * problem.Edges.Length];
    private readonly (double ExtraRs, double LimitLps)[] candidates =
    [
        .. Enumerable.Repeat((double.PositiveInfinity, 0.0), 2 * problem.Edges.Length),
    ];
    private readonly int[] barredUntil = new int[2 * problem.Edges.Length];

    /// <param name="mixed">Where to start, at the nearest whole sizes.</param>
    /// <returns>The cheapest feasible sizing on the way, if there was one.</returns>
    public Sizing? Run(Sizing mixed, long untilSteps)
    {
        var sizing = Begin(mixed);

        // The highest price is that of all the tight heads together, so each starts at a share of it.
        var priceRsPerM = Math.Max(mixed.PricesRsPerM.Max(Math.Abs), 0.01 * mixed.ValueRs / problem.HeadScaleM);
        var firstWeight = (float)(0.3 * priceRsPerM);
        Array.Fill(moves.HeadWeights, firstWeight);
        Array.Fill(moves.FlowWeights, firstWeight);
        var patience = 2 * problem.SizableEdges.Length;
        Sizing? best = null;
        var costRs = problem.PumpsRs + sizing.Curves.Sum(curve => curve.Corners[0].CostRs);
        var (moved, nextRefresh) = (0, 0);
        for (int turn = 0, lastBest = 0; turn < lastBest + patience && effort.Steps < untilSteps; turn++)
        {
            if (!hydraulics.Solve(sizing, RoughM))
            {
                break;
            }

            moves.Observe(sizing);
            var isFeasible = moves.ShortNeeds.Count + moves.BrokenLimits.Count == 0;
            var bestRs = (best?.CostRs ?? double.PositiveInfinity) * (1 - 1e-9);
            if (isFeasible && costRs < bestRs && Confirm(sizing))
            {
                (best, lastBest) = (sizing.Copy(), turn);
            }

            Reweigh(isFeasible, firstWeight / 20);
            Refresh(moved);
            for (var count = turn == 0 ? problem.SizableEdges.Length : RefreshesPerMove; count > 0; count--)
            {
                Refresh(problem.SizableEdges[nextRefresh++ % problem.SizableEdges.Length]);
            }

            if (BestMove(turn, bestRs - costRs) is { } move)
            {
                moved = move / 2;
                costRs += Target(move)!.Value.CostRs - Present(moved).CostRs;
                rungs[moved] += Direction(move);
                sizing.Pin(moved, ladders[moved][rungs[moved]]);
                var moveBack = move - Direction(move);
                barredUntil[moveBack] = turn + random.Next(2, MostBarredTurns);
            }
        }

        return best;
    }

    private static int Direction(int move) => move % 2 == 0 ? -1 : 1;

    private Sizing Begin(Sizing mixed)
    {
        var sizing = mixed.Copy();
        Array.Clear(barredUntil);
        for (var edge = 0; edge < rungs.Length; edge++)
        {
            var (options, ladder, wanted) = (problem.Edges[edge].Options, ladders[edge], mixed.Resistances[edge]);
            rungs[edge] = Enumerable
                .Range(0, ladder.Length)
                .MinBy(rung => Math.Abs(options[ladder[rung]].Resistance - wanted));
            sizing.Pin(edge, ladder[rungs[edge]]);
        }

        effort.Spend(200 * rungs.Length);
        return sizing;
    }

    private bool Confirm(Sizing sizing)
    {
        if (!hydraulics.Solve(sizing, FlowSolver.ExactM))
        {
            return false;
        }

        sizing.Assess();
        incumbent.Offer(sizing);
        return sizing.IsFeasible;
    }

    private void Reweigh(bool isFeasible, float leastWeight)
    {
        // Far above any cost, and far below overflow.
        const float mostWeight = 1e25f;
        moves.ShortNeeds.ForEach(need =>
            moves.HeadWeights[need] = Math.Min(mostWeight, WeightRise * moves.HeadWeights[need])
        );
        moves.BrokenLimits.ForEach(limit =>
            moves.FlowWeights[limit] = Math.Min(mostWeight, WeightRise * moves.FlowWeights[limit])
        );
        if (isFeasible)
        {
            Lighten(moves.HeadWeights);
            Lighten(moves.FlowWeights);
        }

        void Lighten(Span<float> weights)
        {
            foreach (ref var weight in weights)
            {
                weight = float.MaxNative(leastWeight, WeightFall * weight);
            }
        }
    }

    private PipeOption Present(int edge) => problem.Edges[edge].Options[ladders[edge][rungs[edge]]];

    /// <returns>Null at the end of the ladder.</returns>
    private PipeOption? Target(int move)
    {
        var (edge, rung) = (move / 2, rungs[move / 2] + Direction(move));
        return rung >= 0 && rung < ladders[edge].Length ? problem.Edges[edge].Options[ladders[edge][rung]] : null;
    }

    private void Refresh(int edge)
    {
        moves.Refresh(edge);
        for (var move = 2 * edge; move < (2 * edge) + 2; move++)
        {
            if (Target(move) is { } target)
            {
                lossMultiples[move] = moves.LossMultiple(edge, target.Resistance / Present(edge).Resistance);
                candidates[move] = (target.CostRs - Present(edge).CostRs, target.MostFlowLps);
            }
            else
            {
                candidates[move] = (double.PositiveInfinity, 0);
            }
        }

        effort.Spend(200);
    }

    /// <param name="recordRs">A barred move is allowed if it leaves nothing short and adds less than this.</param>
    private int? BestMove(int turn, double recordRs)
    {
        int? best = null;
        var bestRs = double.PositiveInfinity;

        // The narrowing moves first, as the best of them rules out most of the others at a glance.
        for (var first = 1; first >= 0; first--)
        {
            for (var move = first; move < candidates.Length; move += 2)
            {
                var (extraRs, limitLps) = candidates[move];
                var isBarred = barredUntil[move] > turn;
                if (extraRs >= bestRs || (isBarred && extraRs >= recordRs))
                {
                    continue;
                }

                var lossM = (float)(lossMultiples[move] * hydraulics.LossesM[move / 2]);
                var penaltyRs = moves.PenaltyRs(move / 2, lossM, limitLps, isBarred ? 0 : bestRs - extraRs);
                if (extraRs + penaltyRs < bestRs && !(isBarred && penaltyRs > 0))
                {
                    (best, bestRs) = (move, extraRs + penaltyRs);
                }
            }
        }

        effort.Spend(candidates.Length * (4 + moves.ShortNeeds.Count));
        return best;
    }
}
