using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>
/// Searches for the ways that the water should take, with every edge free to mix sizes. Several local optima are
/// changed in turn and borrow from each other, and the worst are dropped as the effort runs out.
/// </summary>
/// <param name="onBest">Called with each optimum that is the cheapest so far.</param>
internal sealed class LayoutSearch(
    LoopProblem problem,
    Descent descent,
    Random random,
    Effort effort,
    Action<Sizing> onBest
)
{
    private const int Population = 12;
    private const int MostRounds = 6;

    // Values nearer than this are taken for the same optimum.
    private const double Alike = 5e-6;

    // Enough for a few changes to every loop.
    private readonly double stepsPerLine = 1e4 * problem.Edges.Length * Math.Max(1, problem.LoopCount);

    private double bestRs = double.PositiveInfinity;

    /// <summary>The optima below the two plain starts, and below as many random ones as the steps allow.</summary>
    public List<Sizing> Start(long steps)
    {
        var until = effort.Steps + steps;
        List<Sizing> optima = [];
        for (var start = 0; start < 4 * Population; start++)
        {
            var noise = start < 2 ? 0 : random.NextDouble();
            var sizing =
                start % 2 == 0 ? Starts.ShortestPaths(problem, random, noise) : Starts.Wide(problem, random, noise / 2);
            if (descent.Estimate(sizing) && !optima.Any(other => AreAlike(other, sizing)))
            {
                optima.Add(Noted(sizing));
            }
            else if (bestRs == double.PositiveInfinity)
            {
                // A descent that never settled may still have come near a design.
                onBest(sizing);
            }

            // Without loops there is one optimum. Without any optimum, a few starts are tried whatever they take.
            var isSpent = effort.Steps >= until || problem.LoopCount == 0;
            if (isSpent && (optima.Count > 0 || start >= 3))
            {
                break;
            }
        }

        return optima;
    }

    /// <returns>The end of each line of descent, the cheapest first.</returns>
    public List<Sizing> Improve(IEnumerable<Sizing> optima, long steps)
    {
        var until = effort.Steps + steps;
        List<Changes> living = [.. optima.Select(sizing => new Changes(sizing, random, effort))];
        List<Sizing> retired = [];

        // On a large network the effort covers few changes, and is better spent on few lines.
        var lines = Math.Min(Population, steps / stepsPerLine);
        for (var turn = 0; effort.Steps < until && living.Count > 0 && problem.LoopCount > 0; turn++)
        {
            while (living.Count > 1 + (lines * (until - effort.Steps) / steps))
            {
                var worst = living.MaxBy(line => line.Sizing.ValueRs)!;
                living.Remove(worst);
                retired.Add(worst.Sizing);
            }

            var line = turn % living.Count;
            var child = living[line].Draw(living[random.Next(living.Count)].Sizing);
            var isBetter = descent.Estimate(child, living[line].Sizing.ValueRs * (1 - Alike));
            if (isBetter && !living.Any(other => AreAlike(other.Sizing, child)))
            {
                living[line] = new Changes(Noted(child), random, effort);
            }
        }

        return [.. retired.Concat(living.Select(line => line.Sizing)).OrderBy(sizing => sizing.ValueRs)];
    }

    /// <summary>
    /// Several separate searches, each of which may end in another valley, and then one among their best.
    /// </summary>
    public List<Sizing> Run(IEnumerable<Sizing> known, long steps)
    {
        var rounds = (int)Math.Min(MostRounds, steps / (5 * stepsPerLine));
        var until = effort.Steps + steps;
        List<Sizing> finalists = [.. known];
        for (var round = 0; round < rounds; round++)
        {
            var share = steps / (rounds + 2);
            finalists.AddRange(Improve(Start(share / 6), 5 * share / 6).Take(2));
        }

        var distinct = finalists.Where((sizing, index) => !finalists.Take(index).Any(other => AreAlike(other, sizing)));
        return Improve(distinct, until - effort.Steps);
    }

    private static bool AreAlike(Sizing first, Sizing second) =>
        Math.Abs(first.ValueRs - second.ValueRs) <= Alike * first.ValueRs;

    private Sizing Noted(Sizing optimum)
    {
        if (optimum.ValueRs < bestRs)
        {
            bestRs = optimum.ValueRs;
            onBest(optimum);
        }

        return optimum;
    }
}
