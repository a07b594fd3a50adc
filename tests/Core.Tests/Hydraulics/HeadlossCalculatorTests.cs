using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests.Hydraulics;

public class HeadlossCalculatorTests
{
    [Fact]
    public void Each_role_carries_the_demand_below_within_its_own_hours()
    {
        var tables = Tables(Valley.Tanks);

        Assert.Equal(7, tables.FlowLps(1, LinkRole.Primary));
        Assert.Equal(14, tables.FlowLps(1, LinkRole.Secondary));
        Assert.Equal(Valley.HeadlossM(1, 7, 90), tables.HeadlossMPerM(1, LinkRole.Primary)[1], 1e-14);
        Assert.Equal(Valley.HeadlossM(1, 14, 63), tables.HeadlossMPerM(1, LinkRole.Secondary)[0], 1e-14);
    }

    [Fact]
    public void Limits_rule_out_sizes_role_by_role()
    {
        var tables = Tables(
            Valley.Tanks with
            {
                Limits = new Limits
                {
                    MinPressureM = 7,
                    MaxSpeedMPerS = 2,
                    MinHeadlossMPerKm = 2,
                },
            }
        );

        Assert.Equal([false, true, false, false], Allowed(tables, 1, LinkRole.Primary));
        Assert.Equal([false, false, true, false], Allowed(tables, 1, LinkRole.Secondary));
    }

    [Theory]
    [InlineData(false, new[] { false, false, false, true })]
    [InlineData(true, new[] { true, true, true, true })]
    public void An_existing_pipe_offers_a_parallel_one_only_when_allowed(bool parallel, bool[] expected)
    {
        var tables = Tables(
            Valley.Pipes.ChangeLink("1", link =>
                link with
                {
                    ExistingDiameterMm = 101.6,
                    ExistingRoughness = 110,
                    ParallelAllowed = parallel,
                }
            )
        );

        Assert.Equal(expected, Allowed(tables, 1, LinkRole.Primary));
        Assert.Equal(
            Valley.HeadlossM(1, 7, 101.6, 110),
            tables.HeadlossMPerM(1, LinkRole.Primary)[tables.ExistingAlone],
            1e-14
        );
    }

    [Fact]
    public void A_minimum_that_no_size_can_meet_is_dropped_for_that_pipe_alone()
    {
        var network = Network.From(
            Valley.Pipes.ChangeNode("C", node => node with { DemandLps = 0 }) with
            {
                Limits = new Limits { MinPressureM = 7, MinHeadlossMPerKm = 2 },
            }
        );
        var tables = HeadlossCalculator.Compute(network);

        Assert.Equal([true, true, true, false], Allowed(tables, 3, LinkRole.Primary));
        Assert.Equal([true, true, false, false], Allowed(tables, 2, LinkRole.Primary));
        Assert.Equal("pipe 3", Assert.Single(HeadlossCalculator.Warnings(network, tables)).Location);
    }

    [Fact]
    public void Minor_losses_count_before_the_limits()
    {
        var scheme = Valley.Pipes with
        {
            MinorLossPercent = 25,
            Limits = new Limits { MinPressureM = 7, MaxHeadlossMPerKm = 1200 * Valley.HeadlossM(1, 7, 90) },
        };

        var tables = Tables(scheme);

        Assert.Equal([false, false, true, false], Allowed(tables, 1, LinkRole.Primary));
        Assert.Equal(1.25 * Valley.HeadlossM(1, 7, 140), tables.HeadlossMPerM(1, LinkRole.Primary)[2], 1e-14);
    }

    [Theory]
    [InlineData("leaves the source")]
    [InlineData("leads to a required tank")]
    [InlineData("every village has a tank")]
    public void A_pipe_that_can_only_be_primary_drops_a_minimum_that_only_its_secondary_flow_meets(string why)
    {
        // The smallest size loses 2.1 m/km with C's primary flow, and 7.4 m/km with its secondary flow.
        var free = Valley.Tanks with
        {
            Limits = new Limits { MinPressureM = 7, MinHeadlossMPerKm = 5 },
        };
        var scheme = why switch
        {
            "leaves the source" => free.ChangeLink("3", link => link with { From = "S" }),
            "leads to a required tank" => free.ChangeTanks(tanks => tanks with { RequiredAt = ["C"] }),
            _ => free.ChangeTanks(tanks => tanks with { Placement = TankPlacement.EveryVillage }),
        };

        var result = Support.Designs.Of(scheme);

        Assert.Equal(LinkRole.Primary, result.Links[2].Role);
        Assert.Equal(
            "pipe 3",
            Assert.Single(result.Diagnostics, found => found.Code == "min-headloss-dropped").Location
        );
        Assert.DoesNotContain(true, Allowed(Tables(free), 3, LinkRole.Primary));
        Assert.NotEqual(HeadlossCalculator.Key(Network.From(free)), HeadlossCalculator.Key(Network.From(scheme)));
    }

    [Fact]
    public void Schemes_with_equal_keys_have_equal_tables()
    {
        Scheme[] same =
        [
            Valley.Tanks,
            Valley.Tanks.WithSourceHead(170),
            Valley.Tanks.ChangeTanks(tanks => tanks with { Placement = TankPlacement.EveryVillage }),
            Valley.Tanks with
            {
                Pumps = Valley.Pumps,
            },
            Valley.Tanks.ChangeTanks(tanks => tanks with { ForbiddenAt = ["B"] }),
        ];
        Scheme[] different =
        [
            Valley.Tanks,
            Valley.Pipes,
            Valley.Tanks with
            {
                DemandFactor = 1.1,
            },
            Valley.Tanks with
            {
                MinorLossPercent = 5,
            },
            Valley.Tanks with
            {
                SupplyHours = 16,
            },
            Valley.Tanks with
            {
                DefaultRoughness = 130,
            },
            Valley.Tanks with
            {
                Limits = new Limits { MinPressureM = 7, MaxSpeedMPerS = 2 },
            },
            Valley.Tanks.ChangeTanks(tanks => tanks with { SecondarySupplyHours = 8 }),
            Valley.Tanks.ChangeLink("2", link => link with { ExistingDiameterMm = 90 }),
            Valley.Tanks.ChangeLink("2", link => link with { ExistingDiameterMm = 90, ParallelAllowed = true }),
        ];

        Assert.Single(same.Select(scheme => HeadlossCalculator.Key(Network.From(scheme))).Distinct());
        Assert.All(same, scheme => Assert.Equal(Tables(same[0]).Values, Tables(scheme).Values));
        Assert.Distinct(different.Select(scheme => HeadlossCalculator.Key(Network.From(scheme))));
    }

    private static HeadlossTables Tables(Scheme scheme) => HeadlossCalculator.Compute(Network.From(scheme));

    private static bool[] Allowed(HeadlossTables tables, int link, LinkRole role) =>
        [.. tables.HeadlossMPerM(link, role).ToArray().Select(double.IsFinite)];
}
