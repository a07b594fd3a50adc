using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>Makes a buildable sizing of one that mixes sizes on edges that must take one whole.</summary>
internal sealed class Rounding(LoopProblem problem, Descent descent, Random random)
{
    private const int FreeRounds = 5;
    private const int Repairs = 6;

    /// <summary>Pins the mixed edges, and lets the others make up for it or use what it leaves to spare.</summary>
    /// <param name="daring">The chance that an edge takes the narrower size, as a share of its length in it.</param>
    /// <returns>Null if it was given up, as unlikely to get below the target.</returns>
    public Sizing? Round(Sizing mixed, double daring, double targetRs)
    {
        var sizing = mixed.Copy();
        for (var round = 0; round < FreeRounds && PinMixed(sizing, daring) > 0; round++)
        {
            descent.Adjust(sizing, onlyWiden: false);
            if (sizing.ValueRs >= targetRs)
            {
                return null;
            }
        }

        return Finish(sizing);
    }

    /// <summary>
    /// Takes the wider size of each mix. In a loop that can rob a node, so it may have to widen again.
    /// </summary>
    public Sizing? Finish(Sizing mixed)
    {
        Sizing? best = null;
        var sizing = mixed.Copy();
        for (var repair = 0; ; repair++)
        {
            foreach (var edge in problem.ChoiceEdges)
            {
                sizing.PinCorner(edge, sizing.Curves[edge].CornerAt(sizing.Resistances[edge]));
            }

            var polished = descent.Polish(sizing);
            best = polished?.IsBetterThan(best) == true ? polished : best;
            if (best?.IsFeasible == true || problem.ChoiceEdges.Length == 0 || repair == Repairs)
            {
                return best;
            }

            sizing.Release(problem.ChoiceEdges);
            descent.Adjust(sizing, onlyWiden: true);
        }
    }

    private int PinMixed(Sizing sizing, double daring)
    {
        var count = 0;
        foreach (var edge in problem.ChoiceEdges)
        {
            var (curve, resistance) = (sizing.Curves[edge], sizing.Resistances[edge]);
            var share = curve.NarrowerShare(resistance);
            if (share > 0)
            {
                var isNarrowed = random.NextDouble() < daring * share;
                sizing.PinCorner(edge, curve.CornerAt(resistance) + (isNarrowed ? 1 : 0));
                count++;
            }
        }

        return count;
    }
}
