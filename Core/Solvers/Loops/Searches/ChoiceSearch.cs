using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>
/// Searches for whole sizes near good layouts, and then near the best designs that those give. Split pipes need it too
/// where flows are limited, as a descent cannot see that a little less flow would admit a narrower size.
/// </summary>
/// <param name="walk">Null for a problem that is too large for one.</param>
internal sealed class ChoiceSearch(
    LoopProblem problem,
    Descent descent,
    SizeWalk? walk,
    Incumbent incumbent,
    Random random,
    Effort effort
)
{
    private const int MostKept = 8;

    private readonly Rounding rounding = new(problem, descent, random);
    private readonly int[] splitEdges =
    [
        .. Enumerable.Range(0, problem.Edges.Length).Where(edge => !problem.Edges[edge].IsOneSize),
    ];
    private List<Sizing> kept = [];

    /// <param name="layouts">With sizes mixed, the cheapest first.</param>
    public void Run(List<Sizing> layouts, long steps)
    {
        var (begun, until) = (effort.Steps, effort.Steps + steps);
        foreach (var layout in layouts.TakeWhile(_ => effort.Steps <= begun + (steps / 3)))
        {
            Choose(layout, until);
        }

        while (effort.Steps < until && layouts.Count > 0)
        {
            var among = (int)Math.Min(kept.Count, 1 + (MostKept * (until - effort.Steps) / steps));
            var isFresh = kept.Count == 0 || random.Next(10) == 0;
            var mixed = Loosened(isFresh ? layouts[random.Next(layouts.Count)] : kept[random.Next(among)]);

            // With limits, a walk can end below the optimum that it starts from.
            var targetRs = incumbent.CostRs * (problem.LimitedEdges.Length > 0 ? 1.02 : 1);
            if (descent.Estimate(mixed, targetRs))
            {
                Choose(mixed, until);
            }
        }
    }

    /// <summary>Frees most of a design's choices, and often changes its layout too.</summary>
    private Sizing Loosened(Sizing start)
    {
        var mixed = start.Copy();
        var stayingShare = random.NextDouble() / 2;
        mixed.Release(problem.ChoiceEdges.Where(_ => random.NextDouble() >= stayingShare));
        effort.Spend(100 * problem.Edges.Length);
        var changesLayout = problem.LoopCount > 0 && random.NextDouble() < 0.7 && descent.Estimate(mixed);
        return changesLayout ? new Changes(mixed, random, effort).Draw(mixed) : mixed;
    }

    private void Choose(Sizing mixed, long until)
    {
        // A walk treats split pipes as whole, which misjudges the choices among them, so there it takes turns.
        var hasBothKinds = splitEdges.Length > 0 && problem.ChoiceEdges.Length > 0;
        var design =
            walk is null || (hasBothKinds && random.Next(2) == 0)
                ? rounding.Round(mixed, daring: kept.Count == 0 ? 0 : random.NextDouble(), incumbent.CostRs)
                : SplitAgain(walk.Run(mixed, until));
        incumbent.Offer(design);
        if (
            design is { IsFeasible: true }
            && kept.All(other => Math.Abs(other.CostRs - design.CostRs) > 1e-7 * design.CostRs)
        )
        {
            kept = [.. kept.Append(design).OrderBy(other => other.CostRs).Take(MostKept)];
        }
    }

    private Sizing? SplitAgain(Sizing? whole)
    {
        if (whole is null || splitEdges.Length == 0)
        {
            return whole;
        }

        whole.Release(splitEdges);
        return descent.Estimate(whole, 1.01 * incumbent.CostRs) ? descent.Polish(whole) : null;
    }
}
