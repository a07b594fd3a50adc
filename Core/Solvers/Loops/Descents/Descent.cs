using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>Takes a sizing to a local optimum, by solving its flows and then a linear program around them.</summary>
/// <param name="widening">If given, it is offered the sizing at every step.</param>
internal sealed class Descent(LoopProblem problem, FlowSolver hydraulics, IStepSolver solver, Widening? widening = null)
{
    // About two sizes either way.
    private const double FirstReach = 12;
    private const int MostSteps = 50;
    private const int StepsBeforeCaution = 12;
    private const int StepsBeforeEnding = 35;
    private const double RoughM = 1e-4;

    private readonly FlowLimits limits = new(problem, hydraulics);
    private readonly Reaches reaches = new(problem);
    private readonly double[] planned = new double[problem.Edges.Length];

    // Shortfalls are charged lightly at first, so that a poor start is mended without widening everything.
    private readonly double firstPenaltyRsPerM = 10 * Math.Max(1, problem.DearestRs) / problem.HeadScaleM;
    private readonly double lastPenaltyRsPerM = 1000 * Math.Max(1, problem.DearestRs);

    /// <summary>Descends until its value is known to a few millionths. The sizing may be left a little short.</summary>
    /// <returns>Whether it settled below the target. It gives up as soon as that looks unlikely.</returns>
    public bool Estimate(Sizing sizing, double targetRs = double.PositiveInfinity)
    {
        reaches.Begin(FirstReach, onlyWiden: false);
        var (penaltyRsPerM, previousRs, insist) = (firstPenaltyRsPerM, double.PositiveInfinity, false);
        for (var step = 0; step < MostSteps; step++)
        {
            if (!Settle(sizing, RoughM, insist) || Plan(sizing, penaltyRsPerM, marginM: 0) is not { } shortfallM)
            {
                return false;
            }

            var valueRs = sizing.ValueRs = PlannedRs(sizing) + (penaltyRsPerM * shortfallM);
            var progressRs = Math.Abs(previousRs - valueRs);
            if (valueRs - progressRs > targetRs)
            {
                return false;
            }

            var isStuckShort = shortfallM > 0 && progressRs <= 1e-3 * valueRs;
            if (isStuckShort ? penaltyRsPerM == lastPenaltyRsPerM : IsSettled(sizing, progressRs))
            {
                return valueRs < targetRs;
            }

            var hasOvershot = valueRs > previousRs && sizing.ShortfallM > 0;
            if (step >= StepsBeforeEnding || (step >= StepsBeforeCaution && hasOvershot))
            {
                reaches.Rein();
            }

            insist = isStuckShort;
            penaltyRsPerM = isStuckShort ? Math.Min(100 * penaltyRsPerM, lastPenaltyRsPerM) : penaltyRsPerM;
            previousRs = isStuckShort ? double.PositiveInfinity : valueRs;
            reaches.Move(sizing, planned);
        }

        return false;
    }

    /// <summary>A few steps, enough to make up for a small change, after which the value is roughly known.</summary>
    /// <param name="onlyWiden">Whether edges of one size are kept from narrowing.</param>
    public void Adjust(Sizing sizing, bool onlyWiden)
    {
        reaches.Begin(FirstReach, onlyWiden);
        for (var step = 0; step < 3 && Settle(sizing, RoughM, insist: onlyWiden); step++)
        {
            if (Plan(sizing, lastPenaltyRsPerM, marginM: onlyWiden ? RoughM : 0) is null)
            {
                return;
            }

            sizing.ValueRs = PlannedRs(sizing);
            reaches.Move(sizing, planned);
        }
    }

    /// <summary>Finishes a descent exactly.</summary>
    /// <returns>The cheapest feasible sizing on the way or, if there is none, the one that falls least short.</returns>
    public Sizing? Polish(Sizing start)
    {
        reaches.Begin(2, onlyWiden: false);
        Sizing? best = null;
        var (sizing, previousM, misses) = (start.Copy(), double.PositiveInfinity, 0);
        for (var step = 0; step < MostSteps && misses < 4 && Settle(sizing, FlowSolver.ExactM, misses > 1); step++)
        {
            if (!sizing.IsFeasible && sizing.ShortfallM > previousM / 2 && misses == 0)
            {
                reaches.Rein();
            }

            // Where the optimum is no corner, every step overshoots a little, so in the end it has to aim inside.
            var isLate = step >= MostSteps / 2;
            var marginM = isLate ? 2 * sizing.ShortfallM : 0;
            var isRigid = sizing.Curves.All(curve => curve.Slopes.Length == 0);
            var shortfallM = isRigid ? null : Plan(sizing, lastPenaltyRsPerM, marginM);
            best = sizing.IsBetterThan(best) ? sizing.Copy() : best;
            var leastGain = step < StepsBeforeCaution ? 1e-9 : 1e-6;
            if (
                shortfallM is null
                || (sizing.IsFeasible && (isLate || PlannedRs(sizing) >= sizing.CostRs * (1 - leastGain)))
            )
            {
                break;
            }

            misses = shortfallM > Sizing.ShortfallToleranceM + marginM ? misses + 1 : 0;
            previousM = sizing.ShortfallM;
            reaches.Move(sizing, planned);
        }

        return best;
    }

    /// <summary>Two steps that overshoot alike can agree by chance, so the sizing itself must be near too.</summary>
    private static bool IsSettled(Sizing sizing, double progressRs) =>
        progressRs <= 2e-6 * sizing.ValueRs
        && sizing.ShortfallM < 10 * RoughM
        && Math.Abs(sizing.CostRs - sizing.ValueRs) <= 1e-5 * sizing.ValueRs;

    private bool Settle(Sizing sizing, double toleranceM, bool insist)
    {
        for (var round = 0; hydraulics.Solve(sizing, toleranceM); round++)
        {
            if (round == 5 || !limits.Apply(sizing, insist))
            {
                sizing.Assess();
                widening?.Offer(sizing);
                return true;
            }
        }

        return false;
    }

    private double? Plan(Sizing sizing, double penaltyRsPerM, double marginM)
    {
        reaches.Surround(sizing);
        return solver.Solve(new StepRequest(sizing, reaches.Lowest, reaches.Highest, penaltyRsPerM, marginM), planned);
    }

    private double PlannedRs(Sizing sizing)
    {
        var costRs = problem.PumpsRs;
        for (var edge = 0; edge < planned.Length; edge++)
        {
            costRs += sizing.Curves[edge].CostRs(planned[edge]);
        }

        return costRs;
    }
}
