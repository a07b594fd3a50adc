using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class PumpingTests
{
    [Theory]
    [InlineData(10, 10, 1, 11)]
    [InlineData(10, 15, 1, 15)]
    [InlineData(0.1, 15, 1, 0.37)]
    [InlineData(400, 15, 2, 250)]
    public void A_motor_has_a_margin_and_a_standard_size(double powerKw, double margin, int sets, double motorKw) =>
        Assert.Equal((sets, motorKw), PumpingStations.Motors(powerKw, new() { MotorMarginPercent = margin }));

    [Fact]
    public void The_table_of_sizes_agrees_with_a_hand_calculation()
    {
        var scheme = Lift with { Catalogue = [Size(100, 500), Size(150, 900), Size(200, 1500)] };

        var station = Assert.Single(scheme.Designed().Sanction.Stations);

        // In 100 mm friction is 33.19 m, so the pump lifts 83.19 m with 9.80665 × 0.01 × 83.19 / 0.7 = 11.655 kW.
        // A kW costs 40,000 with its standby, and 365 × 24 × 5 × 10 = 4,38,000 to run.
        var narrow = station.RisingMain[1];
        Assert.Equal(
            [null, "100 mm, C 140", "150 mm, C 140", "200 mm, C 140"],
            station.RisingMain.Select(row => row.Pipe)
        );
        Assert.Equal(83.19, narrow.HeadM, 0.01);
        Assert.Equal(1_000_000 + 300_000 + (11.655 * 478_000), narrow.LifetimeRs(), 500.0);

        // In 150 mm friction is 4.607 m: 7.650 kW, and 8.80 kW with the margin.
        Assert.Equal(station.RisingMain[0].LifetimeRs(), station.RisingMain[2].LifetimeRs(), 0.01);
        Assert.Equal((9.3, 1, 1, null), (station.MotorKw, station.DutySets, station.StandbySets, station.SumpL));
    }

    [Fact]
    public void Sizes_are_laid_beside_an_existing_main()
    {
        var link = Lift.Links[0] with { ExistingDiameterMm = 100, ParallelAllowed = true };

        var station = (Lift with { Links = [link] }).Designed().Sanction.Stations[0];

        // Each of the two takes 5 L/s, and loses 4.597 m in a kilometre.
        Assert.Equal("Existing + 100 mm, C 140", station.RisingMain[1].Pipe);
        Assert.Equal(50 + 9.194, station.RisingMain[1].HeadM, 0.005);
    }

    [Fact]
    public void The_surge_is_taken_at_the_lowest_ground()
    {
        var scheme = Lift with
        {
            Links = [Pipe("p", "s", "v", 2000, (500, 90))],
            Catalogue = [Size(150, 900) with { RatingM = 100, WaveSpeedMPerS = 300 }],
            Pipework = new() { SurgeAllowancePercent = 25 },
        };

        var result = scheme.Designed();

        // 154.607 − 90 static, and 300 × 0.5659 / 9.80665 of surge.
        var surge = result.Sanction.Stations[0].Surge;
        Assert.Equal((500, 125, false), (surge.ChainageM, surge.AllowedM, surge.IsWaveSpeedAssumed));
        Assert.Equal(64.607, surge.StaticM, 0.005);
        Assert.Equal(17.311, surge.SurgeM, 0.005);
        Assert.DoesNotContain("surge-over-rating", result.Codes());
    }

    [Fact]
    public void A_pipe_without_a_wave_speed_is_checked_at_the_assumed_one()
    {
        var result = (Lift with { Catalogue = [Size(150, 900) with { RatingM = 100 }] }).Designed();

        Assert.Equal(57.70, result.Sanction.Stations[0].Surge.SurgeM, 0.01);
        Assert.Contains("surge-over-rating", result.Codes());
    }

    private static PipeSize Size(double boreMm, double rupees) => new() { DiameterMm = boreMm, CostRsPerM = rupees };
}
