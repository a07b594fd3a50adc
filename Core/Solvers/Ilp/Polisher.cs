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
        for (var link = 1; link < plan.Links.Length; link++)
        {
            Choose(plan, problem, hydraulics, link, solution.Values!);
        }

        return new PricedDesign(DesignAssembly.Assemble(plan), tankCostRs + model.CostRsAt(solution.Values!));
    }

    private static void Choose(
        DesignPlan plan,
        IlpProblem problem,
        HydraulicModel hydraulics,
        int link,
        double[] values
    )
    {
        var role = hydraulics.Primary[link].ValueAt(values) > 0.5 ? LinkRole.Primary : LinkRole.Secondary;
        var shares = role == LinkRole.Primary ? hydraulics.Pipes[link].Primary : hydraulics.Pipes[link].Secondary;

        // A link's lengths stand in two equations only, so a vertex uses two sizes at most.
        var used = shares
            .Select((share, option) => (Share: share.ValueAt(values), Option: option))
            .OrderDescending()
            .Take(2)
            .ToArray();
        var otherShare = problem.IsExisting(link) ? 0 : Math.Max(0, used[1].Share);

        var pump = hydraulics.Pumps[link];
        var hasPump =
            pump.Switches.Count > 0
                ? pump.Switches.Any(installed => installed.ValueAt(values) > 0.5)
                : problem.Network[link].MayChoosePump && pump.LiftM.ValueAt(values) > NegligibleLiftM;
        var pumpKw = hasPump
            ? Math.Clamp(pump.ChosenKw.ValueAt(values), problem.Pumps!.MinPowerKw, problem.Pumps.MaxPowerKw)
            : 0;
        plan.Links[link] = new LinkChoice(role, pumpKw);
        plan.Pipes(link).Fill(new PipeChoice(used[0].Option, used[1].Option, otherShare));
    }
}
