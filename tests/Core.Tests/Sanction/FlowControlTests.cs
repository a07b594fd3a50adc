using WaterOpt.Core.Sanction;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class FlowControlTests
{
    // 10.68 × 1000 × (0.005 / 140)^1.852 / 0.1^4.87
    private const double FrictionM = 4.597;

    [Fact]
    public void One_plate_burns_the_head_above_the_top_water_level()
    {
        var scheme = WithTank with { Source = WithTank.Source with { ElevationM = 130, HeadM = 133 + FrictionM } };

        var result = scheme.Designed();

        // A = 0.005 / (0.6 × √(2 × 9.80665 × 20)) = 420.75 mm².
        var control = Assert.Single(result.Sanction.FlowControls);
        Assert.Equal(
            (5, 113, ControlDevice.Plates, 1),
            (control.FlowLps, control.TopWaterLevelM, control.Device, control.Plates)
        );
        Assert.Equal(20, control.HeadToBurnM, 0.005);
        Assert.Equal(23.146, control.BoreMm.Value, 0.005);
        Assert.DoesNotContain("orifice-not-enough", result.Codes());
    }

    [Fact]
    public void A_great_head_is_shared_among_plates_with_a_warning()
    {
        var scheme = WithTank with { Source = WithTank.Source with { HeadM = 193 + FrictionM } };

        var result = scheme.Designed();

        // 80 m takes three plates of 26.67 m: A = 0.005 / (0.6 × 22.870) = 364.38 mm².
        var control = Assert.Single(result.Sanction.FlowControls);
        Assert.Equal(3, control.Plates);
        Assert.Equal(16.366, control.BoreMm.Value, 0.005);
        Assert.Equal(21.539, control.PlateBoreMm.Value, 0.005);
        Assert.Contains("orifice-not-enough", result.Codes());
    }

    [Theory]
    [InlineData(0.2, ControlDevice.Plates, 2)] // One plate would be 4.63 mm, and two are 5.50 mm.
    [InlineData(0.05, ControlDevice.Valve, 0)] // 2.31 mm: it would take 22 plates to reach 5 mm.
    public void A_hole_that_would_clog_is_not_scheduled(double demandLps, ControlDevice device, int plates)
    {
        var source = WithTank.Source with { ElevationM = 130, HeadM = 133 };

        var result = (WithTank with { Source = source, Nodes = [Village("v", 100, demandLps)] }).Designed();

        var control = Assert.Single(result.Sanction.FlowControls);
        Assert.Equal((device, plates), (control.Device, control.Plates));
        Assert.Contains("orifice-not-enough", result.Codes());
    }

    [Fact]
    public void A_sump_is_held_to_its_pumps_flow()
    {
        var scheme = Lift with
        {
            Source = Gravity.Source,
            Nodes = [Village("foot", 140, 0), Village("v", 200, 5)],
            Links = [Pipe("down", "s", "foot", 1000), Pipe("up", "foot", "v", 1000)],
            Pumps = Lift.Pumps with { DrawFromSump = true, ForbiddenOn = ["down"] },
        };

        var papers = scheme.Designed().Sanction;

        var control = Assert.Single(papers.FlowControls);
        Assert.Equal(("foot", "up", 5, 140), (control.Node, control.Pump, control.FlowLps, control.TopWaterLevelM));
        Assert.Equal(20 - FrictionM, control.HeadToBurnM, 0.005);
        Assert.Equal(18_000, Assert.Single(papers.Stations).SumpL.Value, 1e-6);
    }
}
