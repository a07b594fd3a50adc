using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Optimisation;

public class DesignerTests
{
    [Fact]
    public void A_design_that_fails_the_verifier_is_withheld() =>
        AssertWithheld(outcome => outcome with { Design = outcome.Design! with { Tanks = [] } }, "design-bad-tank");

    [Fact]
    public void A_design_that_costs_other_than_claimed_is_withheld() =>
        AssertWithheld(outcome => outcome with { CostRs = outcome.CostRs - 10 }, "design-rejected");

    [Fact]
    public void A_false_claim_of_infeasibility_is_a_fault() =>
        AssertWithheld(_ => new SolverOutcome(SolveStatus.Infeasible), "design-rejected");

    [Fact]
    public void A_design_found_as_time_ran_out_says_so_with_its_gap()
    {
        var result = Tampered(outcome => outcome with { Status = SolveStatus.Feasible, Gap = 0.025 });

        Assert.Equal((ResultStatus.Feasible, 0.025), (result.Status, result.Solver!.Gap));
        Assert.Contains("2.5%", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_population_gives_the_demand_and_the_cost_per_person()
    {
        var scheme = Valley.Pipes with
        {
            Nodes = [.. Valley.Pipes.Nodes.Select(node => node with { DemandLps = null, Population = 1440 })],
            PerCapita = new PerCapita { LossAllowancePercent = 20, MaxCapitalCostRs = 50 },
        };

        var result = Of(scheme);

        Assert.All(result.Nodes, node => Assert.Equal(1.1, node.DemandLps, 1e-12));
        Assert.Equal(new PerCapitaCost(4320, false, result.Cost!.TotalRs / 4320, 50), result.PerCapita);
        Assert.Equal("over-cost-ceiling", Assert.Single(result.Diagnostics).Code);
    }

    [Fact]
    public void Cost_per_person_leaves_out_energy_and_can_be_worked_back_from_demands()
    {
        var result = Of(
            Valley.Pipes.WithSourceHead(110) with
            {
                Pumps = Valley.Pumps,
                PerCapita = new PerCapita { MaxCapitalCostRs = 5000 },
            }
        );

        Assert.True(result.PerCapita!.Estimated);
        Assert.Equal(3.5 * 86_400 / 55, result.PerCapita.Population, 1e-9);
        Assert.Equal(
            (result.Cost!.PipesRs + result.Cost.PumpCapitalRs) / result.PerCapita.Population,
            result.PerCapita.CapitalCostRs,
            1e-9
        );
        Assert.Equal(result.Links[0].Pump!.PowerKw * 365 * 12 * 6, result.YearlyEnergyRs!.Value, 1e-6);
        Assert.Empty(result.Diagnostics);
    }

    [Fact]
    public void The_smallest_pump_on_a_trickle_is_flagged_for_its_lift()
    {
        var result = Of(
            Valley.Pipes.ChangeNode("C", node => node with { ElevationM = 160, DemandLps = 0.05 }) with
            {
                Pumps = Valley.Pumps with { ForbiddenOn = ["1"] },
            }
        );

        var warning = Assert.Single(result.Diagnostics, finding => finding.Code == "pump-lift-very-high");
        Assert.Equal("pipe 3", warning.Location);
        Assert.Contains(
            "lifts 0.1 L/s by 714 m. It is the smallest pump allowed",
            warning.Message,
            StringComparison.Ordinal
        );
    }

    private static void AssertWithheld(Func<SolverOutcome, SolverOutcome> tamper, string code)
    {
        var result = Tampered(tamper);

        Assert.Equal(ResultStatus.Failed, result.Status);
        Assert.Null(result.Cost);
        Assert.Empty(result.Links);
        Assert.Contains(code, result.Diagnostics.Select(finding => finding.Code));
    }

    private static DesignResult Tampered(Func<SolverOutcome, SolverOutcome> tamper)
    {
        var network = Network.From(Valley.Tanks);
        return Designer.Design(
            network,
            HeadlossCalculator.Compute(network),
            new TamperingSolver(tamper),
            new SolverOptions(),
            TestContext.Current.CancellationToken
        );
    }

    private sealed class TamperingSolver(Func<SolverOutcome, SolverOutcome> tamper) : ISolver
    {
        public string Name => "tampering";

        public SolverOutcome Solve(
            Network network,
            HeadlossTables tables,
            SolverOptions options,
            CancellationToken cancellation
        ) => tamper(Designer.Tree.Solve(network, tables, options, cancellation));
    }
}
