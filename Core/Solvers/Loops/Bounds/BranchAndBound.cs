using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;

namespace WaterOpt.Core.Solvers.Loops.Bounds;

/// <summary>Raises a bound on the cost by halving boxes, the one with the lowest bound first.</summary>
internal sealed class BranchAndBound
{
    /// <summary>With no more than this between cost and bound, a design is called the cheapest.</summary>
    public const double ProvenGap = 1e-4;

    // Once there is a proof, a few more boxes are tried for this, as small problems close it at once.
    private const double ClosedGap = 5e-7;
    private const int BoxesAfterProof = 50;

    // On a large network the relaxation is no guide to a design, and a descent costs more than the box.
    private const int MostEdgesToDescend = 500;

    private readonly LoopProblem problem;
    private readonly Descent descent;
    private readonly Incumbent incumbent;
    private readonly Effort effort;
    private readonly Relaxation relaxation;
    private readonly Branching branching;
    private readonly PriorityQueue<Box, double> open = new();

    // The least bound of the boxes that are no longer open.
    private double closedBoundRs = double.PositiveInfinity;

    public BranchAndBound(
        LoopProblem problem,
        Descent descent,
        HighsSimplex simplex,
        Incumbent incumbent,
        Effort effort
    )
    {
        (this.problem, this.descent, this.incumbent, this.effort) = (problem, descent, incumbent, effort);
        relaxation = new Relaxation(problem, simplex, effort);
        branching = new Branching(problem);
        open.Enqueue(
            new Box(problem),
            problem.PumpsRs + problem.Edges.Sum(edge => edge.Options.Min(option => option.CostRs))
        );
    }

    /// <summary>No design costs less; infinite if there is none.</summary>
    public double BoundRs =>
        Math.Min(
            incumbent.CostRs,
            open.TryPeek(out _, out var boundRs) ? Math.Min(boundRs, closedBoundRs) : closedBoundRs
        );

    /// <summary>Whether the incumbent is proven cheapest, or it is proven that there is no design.</summary>
    public bool HasProof => BoundRs >= incumbent.CostRs * (1 - ProvenGap);

    /// <summary>Goes on from where it last stopped, for at least one box.</summary>
    public void Run(long steps)
    {
        var until = effort.Steps + steps;
        var spare = BoxesAfterProof;
        while (open.TryPeek(out var box, out var boundRs) && !IsBeaten(boundRs) && spare > 0)
        {
            // The box stays open until it has been dealt with, so that the bound holds if time runs out meanwhile.
            var (newBoundRs, halves) = Explore(box, boundRs);
            open.Dequeue();
            open.EnqueueRange(halves, newBoundRs);
            closedBoundRs = halves.Length == 0 ? Math.Min(closedBoundRs, newBoundRs) : closedBoundRs;
            spare -= HasProof ? 1 : 0;
            if (effort.Steps >= until)
            {
                return;
            }
        }
    }

    private bool IsBeaten(double boundRs) => boundRs >= incumbent.CostRs * (1 - ClosedGap);

    private (double BoundRs, Box[] Halves) Explore(Box box, double boundRs)
    {
        if (!box.Tighten(effort))
        {
            return (double.PositiveInfinity, []);
        }

        var relaxed = relaxation.Solve(box);
        boundRs = Math.Max(boundRs, relaxed.BoundRs);
        if (!IsBeaten(boundRs) && relaxed.Edges is { } mixtures && problem.Edges.Length <= MostEdgesToDescend)
        {
            DescendFrom(mixtures);
        }

        return (boundRs, IsBeaten(boundRs) ? [] : branching.Split(box, relaxed));
    }

    private void DescendFrom(EdgeMixture[] mixtures)
    {
        var sizing = new Sizing(problem);
        foreach (var (edge, mixture) in mixtures.Index())
        {
            var resistance =
                mixture.FlowLps == 0 ? double.PositiveInfinity : mixture.LossM / LoopProblem.UnitLossM(mixture.FlowLps);
            sizing.Resize(edge, resistance, mixture.FlowLps * (1 - 1e-6));
            sizing.FlowsLps[edge] = mixture.FlowLps;
            if (problem.Edges[edge].IsOneSize)
            {
                sizing.Pin(edge, mixture.Widest);
            }
        }

        if (descent.Estimate(sizing, incumbent.CostRs * (1 - ClosedGap)))
        {
            incumbent.Offer(descent.Polish(sizing));
        }
    }
}
