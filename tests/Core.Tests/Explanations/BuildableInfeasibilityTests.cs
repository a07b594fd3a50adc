using WaterOpt.Core.Explanations;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Hillside;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Explanations;

public class BuildableInfeasibilityTests
{
    private static readonly Scheme Gravity = Hillside.Scheme with { Pumps = null };

    [Theory]
    [InlineData("tree")]
    [InlineData("model4")]
    public void A_ridge_is_named_with_its_place_and_the_head_that_would_cross_it(string solver)
    {
        var scheme = Gravity.ChangeLink("1", link => link with { Profile = [Ground(1000, 205)] });

        var result = Of(scheme, solver);

        var neededM = 205 + 2 + Valley.HeadlossM(1000, 3, 90);
        var shortM = Math.Ceiling(100 * (neededM - 202)) / 100;
        Assert.Equal(neededM, result.LeastSourceHeadM.Value, 1e-6);
        Assert.Contains(
            FormattableString.Invariant($"1000 m from the source: it is {shortM:0.00} m short"),
            Cause(result, "ridge-too-high", "pipe 1")
        );
    }

    [Theory]
    [InlineData("tree")]
    [InlineData("model4")]
    public void A_valley_is_named_with_its_pressure_and_the_strongest_class(string solver)
    {
        var scheme = Gravity.ChangeLink("1", link => link with { Profile = [Ground(1000, 90)] }) with
        {
            PressureBreaks = [],
        };

        var message = Cause(Of(scheme, solver), "no-class-stands", "pipe 1");

        Assert.Contains("1000 m from the source", message);
        Assert.Contains("112 m of pressure, but the strongest pipe that the limits allow stands 100 m", message);
        Assert.Contains("offer pressure breaks", message);
    }

    [Fact]
    public void Breaks_are_not_advised_for_a_valley_that_the_water_must_climb_out_of()
    {
        var scheme = Gravity.ChangeLink("1", link => link with { Profile = [Ground(1000, 50)] });

        var message = Cause(Of(scheme), "no-class-stands", "pipe 1");

        Assert.Contains("for the water to reach the ground beyond", message);
        Assert.DoesNotContain("breaks", message);
    }

    [Fact]
    public void An_existing_pipe_that_is_too_weak_is_to_be_replaced()
    {
        var scheme = Gravity.ChangeLink("1", link => link with { ExistingDiameterMm = 100, ExistingRatingM = 70 });

        Assert.Contains(
            "the existing pipe stands 70 m. Replace the pipe",
            Cause(Of(scheme), "no-class-stands", "pipe 1")
        );
    }

    [Fact]
    public void A_zone_beyond_the_standard_tanks_is_named_with_its_capacity()
    {
        var scheme = Gravity.ChangeNode("B", node => node with { DemandLps = 2.5 });

        Assert.Contains(
            "108000 litres or more, and the largest standard tank holds 100000 litres",
            Cause(Of(scheme), "tank-not-priced", "node B")
        );
    }

    [Fact]
    public void A_village_that_no_tank_is_high_enough_for_is_named()
    {
        var scheme = Gravity.ChangeNode("A", node => node with { MinPressureM = 12 });

        Assert.Contains(
            "must stand 12 m high to serve its own village",
            Cause(Of(scheme), "tank-rules-leave-no-design", "node A")
        );
    }

    [Fact]
    public void No_cause_is_found_in_a_scheme_that_has_a_design_and_a_head_that_is_offered_does()
    {
        var codes = new HashSet<string>();
        BuildableSchemes.Small.Check(300, scheme =>
        {
            var result = Of(scheme);
            if (result.Status == ResultStatus.Optimal)
            {
                var network = Network.From(scheme);
                var best = new BestCase(network, HeadlossCalculator.Compute(network));
                Assert.Empty(best.Roles.Conflicts);
                Assert.Empty(Shortfalls.Find(best).Concat(Valleys.Find(best)));
                return;
            }

            Assert.Equal(ResultStatus.Infeasible, result.Status);
            codes.UnionWith(result.Diagnostics.Select(reason => reason.Code));
            if (result.LeastSourceHeadM is { } headM)
            {
                Assert.Equal(ResultStatus.Optimal, Of(scheme.WithSourceHead(headM)).Status);
            }
            else
            {
                Assert.Contains("The trouble is at", result.Diagnostics[0].Message);
            }
        });

        Assert.Superset(new HashSet<string> { "ridge-too-high", "no-class-stands", "tank-not-priced" }, codes);
    }

    [Fact]
    public void The_explanation_gets_only_the_time_that_the_solver_left()
    {
        var network = Network.From(Valley.Pipes.WithSourceHead(108));
        var options = new SolverOptions { TimeLimit = TimeSpan.FromMilliseconds(300) };

        var result = Designer.Design(
            network,
            HeadlossCalculator.Compute(network),
            new LastMomentSolver(),
            options,
            TestContext.Current.CancellationToken
        );

        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Contains("There was not time", result.Diagnostics[0].Message);
        Assert.Equal(["", "node A", "node B"], result.Diagnostics.Select(reason => reason.Location));
    }

    private static string Cause(DesignResult result, string code, string location)
    {
        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Equal((code, location), (result.Diagnostics[1].Code, result.Diagnostics[1].Location));
        return result.Diagnostics[1].Message;
    }

    /// <summary>Finds that there is no design as its time runs out.</summary>
    private sealed class LastMomentSolver : ISolver
    {
        public string Name => "late";

        public SolverOutcome Solve(
            Network network,
            HeadlossTables tables,
            SolverOptions options,
            CancellationToken cancellation
        )
        {
            var deadline = new Deadline(options.TimeLimit, cancellation);
            SpinWait.SpinUntil(() => deadline.IsSpent);
            return new SolverOutcome(SolveStatus.Infeasible);
        }
    }
}
