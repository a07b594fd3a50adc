using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;
using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Solvers.Ilp;

internal sealed record PricedDesign(Design Design, double CostRs);

/// <summary>
/// A back end's solution holds only to its tolerances, which a big-M multiplies. This keeps its yes-or-no choices and
/// works out lengths, lifts and heights again, as a linear programme whose vertex is good to rounding error.
/// </summary>
internal static class Polisher
{
    // Less lift than this is rounding noise, and not a pump.
    private const double NegligibleLiftM = 1e-9;

    /// <returns>The cheapest design with the solution's choices; null if they allow none.</returns>
    /// <exception cref="TimeoutException">The budget's time ran out.</exception>
    public static PricedDesign? Polish(IlpProblem problem, DesignModel solved, double[] values, Budget budget)
    {
        if (solved.TankCostRsAt(values) is not { } tankCostRs)
        {
            return null;
        }

        var model = new LinearModel(budget);
        var hydraulics = new HydraulicModel(
            model,
            problem,
            solved.Bounds,
            new PipeLengthsByRole(),
            ignoredFrictionM: 0
        );
        foreach (var (decision, isSet) in hydraulics.Decisions.Zip(solved.DecisionsAt(values)))
        {
            model.Require(new("decided"), decision.Is(isSet ? 1 : 0));
        }

        var solution = BackEnd.SolveRelaxation(model, budget);
        if (solution.Status != SolveStatus.Optimal)
        {
            return solution.Status == SolveStatus.Infeasible ? null : throw new TimeoutException();
        }

        var plan = new DesignPlan(problem.Network, problem.Tables);
        var costRs = tankCostRs + model.CostRsAt(solution.Values!);
        for (var link = 1; link < problem.Network.NodeCount; link++)
        {
            costRs -= Plan(plan, problem, hydraulics, link, solution.Values!);
        }

        return new PricedDesign(DesignAssembly.Assemble(plan), costRs);
    }

    /// <returns>What the solution pays for a station whose pump lifts nothing, and so is not built.</returns>
    private static double Plan(
        DesignPlan plan,
        IlpProblem problem,
        HydraulicModel hydraulics,
        int link,
        double[] values
    )
    {
        var (primary, pump, stretches) = hydraulics.Links[link];
        var role = primary.ValueAt(values) > 0.5 ? LinkRole.Primary : LinkRole.Secondary;
        foreach (var (index, stretch) in stretches.Index())
        {
            plan.Pipes(link)[index] = ChoiceAt(stretch, role, problem.Cut(link).IsOneSize, values);
        }

        var isInstalled = pump.Switches.Any(installed => installed.ValueAt(values) > 0.5);
        var hasPump = problem.SmallestPumpKw > 0 ? isInstalled : pump.AboveMinM.ValueAt(values) > NegligibleLiftM;
        var pumpKw = hasPump
            ? Math.Clamp(pump.ChosenKw.ValueAt(values), problem.SmallestPumpKw, problem.Pumps!.MaxPowerKw)
            : 0;
        plan.Links[link] = new LinkChoice(role, pumpKw, hydraulics.Tanks[link].StandardHeightMAt(values));
        return isInstalled && !hasPump ? problem.Pumps!.StationCostRs : 0;
    }

    private static PipeChoice ChoiceAt(StretchVariables stretch, LinkRole role, bool isOneSize, double[] values)
    {
        // A stretch's lengths stand in two equations only, so a vertex uses two sizes at most.
        var used = stretch
            .Pipes.Shares.In(role)
            .Select((share, option) => (Share: share.ValueAt(values), Option: option))
            .OrderDescending()
            .Take(2)
            .ToArray();
        var otherShare = isOneSize ? 0 : Math.Max(0, used[1].Share);
        var kind = Array.FindIndex(stretch.Breaks, built => built.ValueAt(values) > 0.5);
        return new PipeChoice(used[0].Option, used[1].Option, otherShare, kind < 0 ? null : kind);
    }
}
