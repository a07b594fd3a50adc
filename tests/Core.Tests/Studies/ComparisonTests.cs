using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Core.Tests.Schemes;
using static WaterOpt.Core.Results.ResultStatus;

namespace WaterOpt.Core.Tests.Studies;

public class ComparisonTests
{
    private static readonly Variant Base = Variants.Of(new Study(), "tree")[0];

    [Theory]
    [InlineData(Optimal, 1e7 + 5, 0, false)]
    [InlineData(Optimal, 1e7 + 20, 0, true)]
    [InlineData(Optimal, 1e7 - 20, 0, true)]
    [InlineData(Optimal, 1e7 + 900, 1e-4, false)]
    [InlineData(Feasible, 1.1e7, 0.2, false)]
    [InlineData(Feasible, 1.1e7, 0.01, true)]
    [InlineData(Feasible, 0.9e7, 0.2, true)]
    [InlineData(Infeasible, null, 0, true)]
    [InlineData(TimedOut, null, 0, false)]
    [InlineData(Failed, null, 0, false)]
    public void A_second_solver_that_contradicts_a_proven_crore_is_flagged(
        ResultStatus status,
        double? costRs,
        double gap,
        bool disagrees
    )
    {
        var comparison = Comparison.Of([Row("tree", Optimal, 1e7), Row("model4", status, costRs) with { Gap = gap }]);

        Assert.Equal(
            disagrees ? [("solvers-disagree", Severity.Error)] : [],
            comparison.Diagnostics.Select(found => (found.Code, found.Severity))
        );
    }

    [Fact]
    public void The_flag_gives_each_solvers_claim() =>
        Assert.Contains(
            "tree gives Rs 1000.50 as the least cost; edge says that there is no design",
            Comparison.Of([Row("tree", Optimal, 1000.5), Row("edge", Infeasible, null)]).Diagnostics[0].Message
        );

    [Fact]
    public void Other_iterations_and_sweep_values_may_differ() =>
        Assert.Empty(
            Comparison
                .Of([
                    Row("tree", Optimal, 100),
                    Row("tree", Optimal, 200) with
                    {
                        Sweep = new Dictionary<string, double> { ["tariff"] = 8 },
                    },
                    Row("tree", Optimal, 300) with
                    {
                        Sweep = new Dictionary<string, double> { ["tariff"] = 9 },
                    },
                    Row("tree", Infeasible, null) with
                    {
                        Iteration = "no-pumps",
                    },
                    Row("edge", Infeasible, null) with
                    {
                        Iteration = "no-pumps",
                    },
                ])
                .Diagnostics
        );

    [Fact]
    public void A_row_sums_up_a_design()
    {
        var result = Support.Designs.Of(
            SampleScheme
                .Sound.WithNode("b", node => node with { ElevationM = 230 })
                .WithTanks(tanks => tanks with { RequiredAt = ["b", "c"] })
        );

        var row = ComparisonRow.Of(Base, ["a change"], result);

        Assert.Equal(
            (Optimal, result.Cost, 3, 1, null, "a change"),
            (row.Status, row.Cost, row.TankCount, row.PumpCount, row.Reason, row.Changes[0])
        );
    }

    [Fact]
    public void A_row_without_a_design_gives_the_first_error_briefly()
    {
        Diagnostic[] found =
        [
            new("w", Severity.Warning, "Beside the point.", ""),
            new("e", Severity.Error, new string('x', 9000), ""),
        ];

        Assert.Equal(
            new string('x', 500) + "…",
            ComparisonRow.Of(Base, [], new() { Status = Failed, Diagnostics = found }).Reason
        );
        Assert.Contains("time limit", ComparisonRow.Of(Base, [], new() { Status = TimedOut }).Reason);
    }

    private static ComparisonRow Row(string solver, ResultStatus status, double? costRs) =>
        ComparisonRow.Of(
            Base with
            {
                Solver = solver,
            },
            [],
            new() { Status = status, Cost = costRs is { } rs ? new(rs, 0, 0, 0) : null }
        );
}
