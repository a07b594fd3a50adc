using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Core.Tests.Schemes;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Studies;

public class RatesTests
{
    private static readonly Scheme Pumped = Sound
        .WithNode("b", node => node with { ElevationM = 230 })
        .WithTanks(tanks => tanks with { HeightCostRsPerM = 1000, MinHeightM = 5 });

    private static readonly Rates Doubled = new()
    {
        Catalogue = [Size(125, 1500), Size(90, 800), Size(63, 400), Size(50, 300), Size(200, 4000)],
        TankCosts = [Sound.Tanks.Costs[0] with { BaseCostRs = 600_000, UnitCostRsPerL = 20 }],
        TankHeightCostRsPerM = 2000,
        PumpCapitalCostRsPerKw = 80_000,
        TariffRsPerKwh = 14,
    };

    [Fact]
    public void Doubled_rates_double_both_the_old_design_and_the_optimum()
    {
        var (before, today) = (Support.Designs.Of(Pumped), Doubled.Apply(Pumped));
        var after = Support.Designs.Of(today.Scheme);

        Assert.Empty(today.Diagnostics);
        Assert.True(before.Cost.PumpEnergyRs > 0);
        Assert.Equal([50, 63, 90, 125], today.Scheme.Catalogue.Select(size => size.DiameterMm));
        Assert.Equal(2 * before.Cost.TotalRs, Repricing.CostRs(before, today.Scheme).Value, 0.01);
        Assert.Equal(2 * before.Cost.TotalRs, after.Cost.TotalRs, 0.01);
        Assert.Contains("Tariff from Rs 7/kWh to Rs 14/kWh", today.Changes);
    }

    [Fact]
    public void A_size_that_the_rates_do_not_price_is_dropped_with_a_warning()
    {
        var today = (Doubled with { Catalogue = [Size(90, 800), Size(125, 1500)] }).Apply(Pumped);

        Assert.Equal([Size(90, 800), Size(125, 1500)], today.Scheme.Catalogue);
        Assert.Equal(
            ("size-not-in-rates", Severity.Warning),
            (Assert.Single(today.Diagnostics).Code, today.Diagnostics[0].Severity)
        );
        Assert.Contains("sizes 50 mm and 63 mm", today.Diagnostics[0].Message);
        Assert.Null(Repricing.CostRs(Support.Designs.Of(Pumped), today.Scheme));
    }

    [Fact]
    public void Rates_that_price_no_size_stop_the_scheme()
    {
        var today = (Doubled with { Catalogue = [Size(63, 400, 100)] }).Apply(Sound);

        Assert.Null(today.Scheme);
        Assert.Contains("63 mm (C 140)", Assert.Single(today.Diagnostics).Message);
    }

    [Fact]
    public void A_price_for_the_sizes_own_roughness_wins_over_one_for_any()
    {
        var scheme = Sound with { Catalogue = [Size(63, 1), Size(63, 2, 100), Size(304.8, 3, 100)] };

        var today = (Doubled with { Catalogue = [Size(63, 150), Size(63, 200, 140), Size(12 * 25.4, 3000)] }).Apply(
            scheme
        );

        Assert.Equal([Size(63, 200), Size(63, 150, 100), Size(304.8, 3000, 100)], today.Scheme.Catalogue);
        Assert.Empty(today.Diagnostics);
        Assert.Equal(
            "rates-ignore-roughness",
            Assert
                .Single((Doubled with { Catalogue = [Size(63, 150), Size(304.8, 3000)] }).Apply(scheme).Diagnostics)
                .Code
        );
    }

    [Fact]
    public void What_the_rates_leave_out_altogether_keeps_its_price_with_a_note()
    {
        var today = new Rates { TariffRsPerKwh = 9 }.Apply(Pumped);

        Assert.Equal(["Tariff from Rs 7/kWh to Rs 9/kWh"], today.Changes);
        Assert.Contains("pipes, tanks, tank height and pumps", Assert.Single(today.Diagnostics).Message);
    }

    [Fact]
    public void An_iteration_finds_the_rates_on_pumps_that_it_switches_on_and_a_sweep_overrides_them()
    {
        var today = Doubled.Apply(Pumped.WithPumps(pumps => pumps with { Enabled = false })).Scheme;
        var study = new Study
        {
            Iterations =
            [
                new()
                {
                    Name = "pumped",
                    Set = System.Text.Json.Nodes.JsonNode.Parse("""{ "pumps": { "enabled": true } }""").AsObject(),
                },
            ],
            Sweep = new Dictionary<string, IReadOnlyList<double>> { ["tariff"] = [3] },
        };

        var pumps = Variants.Of(study, "tree")[^1].Apply(today).Scheme.PumpsInUse();

        Assert.Equal((80_000, 3), (pumps.CapitalCostRsPerKw, pumps.TariffRsPerKwh));
    }

    [Fact]
    public void Rates_are_held_to_the_rules_for_a_schemes_own_prices()
    {
        var bad = new Rates
        {
            Catalogue = [Size(63, 200), Size(63, 210), Size(90, -1)],
            TankCosts = [],
            TariffRsPerKwh = double.NaN,
        };

        Assert.Empty(Doubled.Validate());
        Assert.Equal(
            ["rates-empty", "number-out-of-range", "duplicate-size", "number-not-finite"],
            bad.Validate().Select(found => found.Code)
        );
        Assert.Equal("rates-empty", Assert.Single(new Rates { Name = "Nothing" }.Validate()).Code);
    }
}
