using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>Takes a sizing to a local optimum, by solving its flows and then a linear program around them.</summary>
internal sealed class Descent(LoopProblem problem, FlowSolver hydraulics, IStepSolver solver)
{
    // About two sizes either way.
    private const double FirstReach = 12;
    private const int MostSteps = 50;
    private const int StepsBeforeCaution = 12;
    private const double RoughM = 1e-4;

    private readonly FlowLimits limits = new(problem, hydraulics);
    private readonly Reaches reaches = new(problem);
    private readonly double[] planned = new double[problem.Edges.Length];

    // Shortfalls are charged lightly at first, so that a poor start is mended without widening everything.
    private readonly double firstPenaltyRsPerM = 10 * Math.Max(1, problem.DearestRs) / problem.HeadScaleM;
    private readonly double lastPenaltyRsPerM = 1000 * Math.Max(1, problem.DearestRs);

    /// <summary>Descends until its value is known to a few millionths. The sizing may be left a little short.</summary>
    /// <param name="onlyWiden">Whether edges of one size are kept from narrowing.</param>
    /// <returns>Whether it settled below the target. It gives up as soon as that looks unlikely.</returns>
    public bool Estimate(Sizing sizing, double targetRs = double.PositiveInfinity, bool onlyWiden = false)
    {
        reaches.Begin(FirstReach, onlyWiden);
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

            if (step >= StepsBeforeCaution && valueRs > previousRs && sizing.ShortfallM > 0)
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
            var shortfallM = Plan(sizing, lastPenaltyRsPerM, marginM);
            best = sizing.IsBetterThan(best) ? sizing.Copy() : best;
            if (
                shortfallM is null
                || (sizing.IsFeasible && (isLate || PlannedRs(sizing) >= sizing.CostRs * (1 - 1e-9)))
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
