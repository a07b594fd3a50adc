using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Schemes.EstimateBasis;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class EstimateTests
{
    private static readonly EstimateItem[] Items =
    [
        Item("Contingencies", Percent, 5) with
        {
            Of = EstimateSubject.Works,
        },
        Item("GST", Percent, 18),
        Item("Excavation", Metre, 200),
        Item("Wide trench", Metre, 999) with
        {
            MinDiameterMm = 150,
        },
        Item("Specials", Percent, 10) with
        {
            Of = EstimateSubject.Pipes,
        },
        Item("Air valves", Piece, 6000) with
        {
            Of = EstimateSubject.AirValves,
        },
        Item("Signboards", Piece, 2000) with
        {
            Quantity = 2,
        },
        Item("Connections", Household, 1000),
        Item("Chlorinator", LumpSum, 39_000),
        Item("Operator", LumpSum, 60_000) with
        {
            Yearly = true,
        },
        Item("Bleach", Kilolitre, 0.5),
    ];

    private static Scheme Estimated =>
        WithTank with
        {
            Nodes = [WithTank.Nodes[0] with { Population = 1001 }],
            PerCapita = new() { MaxCapitalCostRs = 2000 },
            Estimate = new() { Items = Items },
        };

    [Fact]
    public void The_abstract_agrees_with_a_hand_calculation()
    {
        var estimate = Estimated.Designed().Sanction.Estimate;

        Assert.Equal(
            [500_000, 1_000_000, 200_000, 0, 50_000, 6_000, 4_000, 201_000, 39_000],
            estimate.Works.Select(line => line.AmountRs)
        );
        Assert.Equal([100_000, 378_000], estimate.Charges.Select(line => line.AmountRs));
        Assert.Equal((2_000_000, 2_478_000), (estimate.WorksRs, estimate.TotalRs));

        // 432 kL a day. At 7% over 30 years, a rupee is repaid by 0.0805864 a year.
        Assert.Equal([20_000, 60_000, 78_840], estimate.Running.Select(line => line.AmountRs));
        Assert.Equal(158_840.0 / 157_680, estimate.RunningRsPerKl.Value, 1e-9);
        Assert.Equal((158_840 + (0.0805864 * 2_478_000)) / 157_680, estimate.FullRsPerKl.Value, 1e-6);
    }

    [Fact]
    public void The_ceiling_is_tested_against_the_estimate_where_there_is_one()
    {
        var (itemised, bare) = (Estimated.Designed(), (Estimated with { Estimate = null }).Designed());

        Assert.Equal(bare.Cost, itemised.Cost);
        Assert.Equal((2_478_000.0 / 1001, true), (itemised.PerCapita.CapitalCostRs, itemised.PerCapita.OfEstimate));
        Assert.Equal((1_500_000.0 / 1001, false), (bare.PerCapita.CapitalCostRs, bare.PerCapita.OfEstimate));
        Assert.Contains("over-cost-ceiling", itemised.Codes());
        Assert.DoesNotContain("over-cost-ceiling", bare.Codes());
    }

    [Fact]
    public void With_no_items_it_is_the_designs_own_cost()
    {
        var result = Lift.Designed();

        Assert.Equal(result.Cost.CapitalRs, result.Sanction.Estimate.TotalRs, 1e-6);
        Assert.Equal(result.YearlyEnergyRs.Value, result.Sanction.Estimate.Running[0].AmountRs, 1e-6);
    }

    [Fact]
    public void Without_interest_the_capital_is_spread_evenly() => Assert.Equal(0.05, Estimator.CapitalRecovery(0, 20));

    [Fact]
    public void A_schedules_items_replace_their_namesakes_and_follow_the_rest()
    {
        var own = new EstimateSettings { Items = [Item("Excavation", Metre, 200), Item("GST", Percent, 18)] };

        var priced = own.WithItems([Item("Fencing", LumpSum, 9), Item("excavation ", Metre, 250)]);

        Assert.Equal([250, 18, 9], priced.Items.Select(item => item.Rate));
    }

    [Fact]
    public void An_item_that_cannot_be_measured_is_refused()
    {
        EstimateItem[] faulty =
        [
            Item(" ", LumpSum, 1),
            Item("gst", LumpSum, 1),
            Item("a", Piece, 1),
            Item("a", Piece, 1) with
            {
                Of = EstimateSubject.Works,
            },
            Item("a", Percent, 1) with
            {
                Of = EstimateSubject.Villages,
            },
            Item("a", Percent, 1) with
            {
                Quantity = 2,
            },
            Item("a", Household, 1) with
            {
                Of = EstimateSubject.Tanks,
            },
            Item("a", LumpSum, 1) with
            {
                MaxDiameterMm = 100,
            },
            Item("a", Metre, 1) with
            {
                MinDiameterMm = 200,
                MaxDiameterMm = 100,
            },
            Item("a", Kilolitre, 1) with
            {
                Yearly = false,
            },
        ];

        Assert.All(faulty, item =>
        {
            var scheme = Gravity with { Estimate = new() { Items = [.. Items, item] } };
            Assert.Equal(["estimate-item-unusable"], scheme.Findings());
        });
    }

    private static EstimateItem Item(string name, EstimateBasis per, double rate) =>
        new()
        {
            Name = name,
            Per = per,
            Rate = rate,
        };
}
