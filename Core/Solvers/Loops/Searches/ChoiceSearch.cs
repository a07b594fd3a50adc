using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>Searches for whole sizes near good layouts, and then near the best design that those give.</summary>
internal sealed class ChoiceSearch(
    LoopProblem problem,
    FlowSolver hydraulics,
    Descent descent,
    Incumbent incumbent,
    Random random,
    Effort effort
)
{
    // The walk keeps a number for each pair of edges.
    private const int MostEdgesToWalk = 2000;
    private const int MostKept = 8;

    private readonly Rounding rounding = new(problem, descent, random);
    private readonly SizeWalk? walk =
        problem.Edges.Length <= MostEdgesToWalk && problem.Edges.All(edge => edge.IsOneSize)
            ? new SizeWalk(problem, hydraulics, incumbent, random, effort)
            : null;

    /// <param name="layouts">With sizes mixed, the cheapest first.</param>
    public void Run(List<Sizing> layouts, long steps)
    {
        var (begun, until) = (effort.Steps, effort.Steps + steps);
        List<Sizing> found = [];
        foreach (var layout in layouts.TakeWhile(_ => effort.Steps <= begun + (steps / 3)))
        {
            Keep(Choose(layout, until));
        }

        while (effort.Steps < until && layouts.Count > 0)
        {
            var progress = (double)(effort.Steps - begun) / steps;
            var among = (int)Math.Min(found.Count, 1 + (MostKept * (1 - progress)));
            var isFresh = found.Count == 0 || random.Next(10) == 0;
            var start = isFresh ? layouts[random.Next(layouts.Count)] : found[random.Next(among)];
            var mixed = Loosened(start);
            effort.Spend(100 * problem.Edges.Length);
            if (descent.Estimate(mixed, incumbent.CostRs))
            {
                Keep(Choose(mixed, until));
            }
        }

        void Keep(Sizing? sizing)
        {
            if (sizing is { IsFeasible: true } && found.All(other => other.CostRs != sizing.CostRs))
            {
                found = [.. found.Append(sizing).OrderBy(kept => kept.CostRs).Take(MostKept)];
            }
        }
    }

    /// <summary>Frees most of a design's choices, and often changes its layout too.</summary>
    private Sizing Loosened(Sizing start)
    {
        var mixed = start.Copy();
        var keep = random.NextDouble() / 2;
        mixed.Release(problem.ChoiceEdges.Where(_ => random.NextDouble() >= keep));
        if (problem.LoopCount == 0 || random.NextDouble() < 0.3 || !descent.Estimate(mixed))
        {
            return mixed;
        }

        return new Changes(mixed, random, effort).Draw(mixed);
    }

    private Sizing? Choose(Sizing mixed, long until)
    {
        if (walk is not null)
        {
            return walk.Run(mixed, patience: 2 * problem.ChoiceEdges.Length, until);
        }

        var rounded = rounding.Round(mixed, daring: random.NextDouble(), incumbent.CostRs);
        incumbent.Offer(rounded);
        return rounded;
    }
}
