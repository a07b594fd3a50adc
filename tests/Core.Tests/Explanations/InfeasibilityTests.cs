using System.Globalization;
using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Support;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Explanations;

public class InfeasibilityTests
{
    [Theory]
    [InlineData("tree")]
    [InlineData("model4")]
    public void A_low_source_names_the_nodes_their_shortfall_and_the_head_that_would_do(string solver)
    {
        var neededAtA = 110 + 7 + Valley.HeadlossM(1000, 7, 140);
        var neededAtB = 100 + 7 + Valley.HeadlossM(1000, 7, 140) + Valley.HeadlossM(800, 4, 140);

        var result = Of(Valley.Pipes.WithSourceHead(108), solver);

        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Equal(neededAtA, result.LeastSourceHeadM!.Value, 1e-9);
        Assert.Equal(["source", "node A", "node B"], result.Diagnostics.Select(reason => reason.Location));
        Assert.Contains(
            $"is {RoundedUp(neededAtA - 108)} m short",
            result.Diagnostics[1].Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            $"is {RoundedUp(neededAtB - 108)} m short",
            result.Diagnostics[2].Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            $"A head of {RoundedUp(neededAtA)} m would do",
            result.Diagnostics[0].Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_least_source_head_does_and_less_does_not()
    {
        var (withHead, without) = (0, 0);
        RandomSchemes.Small.Check(3000, scheme =>
        {
            var result = Of(scheme.WithSourceHead(scheme.Source.HeadM - 25));
            if (result.LeastSourceHeadM is { } headM)
            {
                withHead++;
                var printedM = double.Parse(
                    Regex.Match(result.Diagnostics[0].Message, @"A head of (\S+) m").Groups[1].Value,
                    CultureInfo.InvariantCulture
                );
                Assert.Equal(ResultStatus.Optimal, Of(scheme.WithSourceHead(headM)).Status);
                Assert.Equal(ResultStatus.Optimal, Of(scheme.WithSourceHead(printedM)).Status);
                Assert.Equal(ResultStatus.Infeasible, Of(scheme.WithSourceHead(headM - 1e-5)).Status);
            }
            else if (result.Status == ResultStatus.Infeasible)
            {
                without++;
                Assert.Equal(ResultStatus.Infeasible, Of(scheme.WithSourceHead(5000)).Status);
            }

            // A summary, and at least one cause.
            Assert.True(
                result.Status == ResultStatus.Optimal
                    || result.Diagnostics.Count(reason => reason.Severity == Severity.Error) >= 2
            );
        });

        Assert.True(withHead > 200 && without > 200);
    }

    [Fact]
    public void A_pipe_with_no_primary_size_does_not_hide_the_head_that_would_do()
    {
        var scheme = RandomSchemes.FromSeed(18326);

        Assert.Equal(ResultStatus.Optimal, Of(scheme.WithSourceHead(Of(scheme).LeastSourceHeadM!.Value)).Status);
    }

    [Theory]
    [InlineData(1.0, null, "above the maximum headloss of 1 m/km")]
    [InlineData(null, 0.4, "faster than the maximum speed of 0.4 m/s")]
    public void A_pipe_that_no_size_fits_is_named_with_the_limit(double? maxHeadloss, double? maxSpeed, string expected)
    {
        var result = Of(
            Valley.Pipes with
            {
                Limits = new Limits
                {
                    MinPressureM = 7,
                    MaxHeadlossMPerKm = maxHeadloss,
                    MaxSpeedMPerS = maxSpeed,
                },
            }
        );

        Assert.Contains(expected, Cause(result, "no-size-fits", "pipe 1"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_tank_beyond_the_table_is_named_with_its_capacity()
    {
        var result = Of(Valley.Tanks.ChangeTanks(tanks => tanks with { Costs = [tanks.Costs[0]] }));

        Assert.Contains("86400 litres", Cause(result, "tank-not-priced", "node B"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_village_that_no_tank_may_serve_is_named()
    {
        var result = Of(Valley.Tanks.ChangeTanks(tanks => tanks with { ForbiddenAt = ["A"] }));

        Assert.Contains(
            "may not have a tank",
            Cause(result, "tank-rules-leave-no-design", "node A"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_village_above_the_highest_tank_is_not_told_to_raise_the_source()
    {
        var result = Of(
            Valley
                .Tanks.ChangeTanks(tanks => tanks with { ForbiddenAt = ["B"] })
                .ChangeNode("B", node => node with { ElevationM = 130 })
                .WithSourceHead(200)
        );

        Assert.Contains(
            $"is {RoundedUp(137 - 135 + Valley.HeadlossM(800, 8, 140))} m short",
            Cause(result, "node-short-of-head", "node B"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(120, "Raise the source")]
    [InlineData(200, "a higher tank above it")]
    public void The_advice_for_a_village_fed_from_a_tank_follows_what_limits_the_tank(double sourceHeadM, string advice)
    {
        var scheme = Valley
            .Tanks.ChangeTanks(tanks => tanks with { ForbiddenAt = ["B"] })
            .ChangeNode("B", node => node with { ElevationM = 130 });

        Assert.Contains(
            advice,
            Cause(Of(scheme.WithSourceHead(sourceHeadM)), "node-short-of-head", "node B"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Zones_that_all_fall_in_the_tables_gaps_are_traced_to_their_junction()
    {
        // A could fill a priced tank only by feeding B, which stands too high for it.
        var scheme = Valley
            .Tanks.ChangeTanks(tanks =>
                tanks with
                {
                    Costs = [tanks.Costs[0] with { MinCapacityL = 70_000, MaxCapacityL = 160_000 }],
                }
            )
            .ChangeNode("B", node => node with { ElevationM = 130 })
            .WithSourceHead(200);

        Assert.Contains(
            "No arrangement of tanks",
            Cause(Of(scheme), "no-tank-zoning", "node A"),
            StringComparison.Ordinal
        );
    }

    private static string Cause(DesignResult result, string code, string location)
    {
        Assert.Equal(ResultStatus.Infeasible, result.Status);
        Assert.Null(result.LeastSourceHeadM);
        Assert.Equal(
            [("no-design", ""), (code, location)],
            result.Diagnostics.Select(reason => (reason.Code, reason.Location))
        );
        return result.Diagnostics[1].Message;
    }

    private static string RoundedUp(double metres) =>
        (Math.Ceiling(metres * 100) / 100).ToString("0.00", CultureInfo.InvariantCulture);
}
