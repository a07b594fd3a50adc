using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class TankDayTests
{
    private const double DailyL = 432_000;

    [Fact]
    public void A_steady_fill_and_two_shifts_of_three_hours_need_three_eighths_of_a_day()
    {
        var result = WithTank.Designed();

        // The surplus is a quarter at 06:00, and the deficit an eighth at 09:00. The spare eighth is halved.
        var day = Assert.Single(result.Sanction.TankDays);
        Assert.Equal([new SupplyPeriod(0, 24)], result.Sanction.SourceShifts);
        Assert.Equal([new SupplyPeriod(6, 3), new SupplyPeriod(18, 3)], result.Sanction.TankShifts);
        Assert.Equal((DailyL, 5, 20, 0), (day.DailyL, day.FillLps, day.DrawLps, day.ShortfallL));
        Assert.Equal(0.375 * DailyL, day.NeededL, 1e-6);
        Assert.Equal((0.125 + 0.0625) * DailyL, day.AtMidnightL, 1e-6);
        Assert.DoesNotContain("tank-too-small-for-shifts", result.Codes());
    }

    [Fact]
    public void A_short_fill_overflows_and_leaves_the_evening_dry()
    {
        var result = (WithTank with { SupplyHours = 8 }).Designed();

        // Three quarters arrive by 06:00, and the tank holds a half.
        var day = Assert.Single(result.Sanction.TankDays);
        Assert.Equal(0.75 * DailyL, day.NeededL, 1e-6);
        Assert.Equal(0.25 * DailyL, day.ShortfallL, 1e-6);
        var warning = Assert.Single(result.Diagnostics, finding => finding.Code == "tank-too-small-for-shifts");
        Assert.Contains("capacity factor to 0.75", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_tank_that_is_just_large_enough_gets_no_warning()
    {
        var result = (WithTank with { SupplyHours = 12 }).Designed();

        Assert.Equal(0.5 * DailyL, result.Sanction.TankDays[0].NeededL, 1e-6);
        Assert.DoesNotContain("tank-too-small-for-shifts", result.Codes());
    }

    [Fact]
    public void Shifts_may_be_unequal_and_run_past_midnight()
    {
        var shifts = new SanctionSettings
        {
            SourceShifts = [new() { StartHour = 22 }],
            TankShifts = [new() { StartHour = 5, Hours = 4 }, new() { StartHour = 17 }],
        };

        var papers = (WithTank with { SupplyHours = 8, Sanction = shifts }).Designed().Sanction;

        // From 22:00 to 05:00 seven eighths arrive, and nothing leaves.
        Assert.Equal([new SupplyPeriod(5, 4), new SupplyPeriod(17, 2)], papers.TankShifts);
        Assert.Equal(0.875 * DailyL, papers.TankDays[0].NeededL, 1e-6);
    }

    [Fact]
    public void Water_that_only_reaches_the_outlet_cannot_fill_the_tank()
    {
        var scheme = WithTank with
        {
            Limits = new() { MinPressureM = 0 },
            Source = WithTank.Source with { ElevationM = 110, HeadM = 114.62 },
            Tanks = WithTank.Tanks with { WaterDepthM = 0 },
        };

        Assert.Contains("tank-cannot-fill", scheme.Designed().Codes());
        Assert.DoesNotContain("tank-cannot-fill", WithTank.Designed().Codes());
    }

    [Fact]
    public void A_tank_below_its_own_villages_pressure_is_reported()
    {
        var low = WithTank with { Tanks = WithTank.Tanks with { MinHeightM = 6, MaxHeightM = 6 } };

        Assert.Contains("tank-too-low-for-village", low.Designed().Codes());
        Assert.DoesNotContain("tank-too-low-for-village", WithTank.Designed().Codes());
    }

    [Theory]
    [InlineData(6, null, 8, null, "shifts-overlap")]
    [InlineData(1, null, 23, null, "shifts-overlap")]
    [InlineData(6, 2.0, 18, 2.0, "shifts-rescaled")]
    [InlineData(6, 6.0, 18, null, "shifts-rescaled")]
    [InlineData(6, null, 1800, null, "number-out-of-range")]
    [InlineData(6, null, 9, null, null)]
    public void Shifts_are_held_to_the_day(double first, double? hours, double second, double? more, string? code)
    {
        Shift[] shifts = [new() { StartHour = first, Hours = hours }, new() { StartHour = second, Hours = more }];

        var findings = (WithTank with { Sanction = new() { TankShifts = shifts } }).Findings();

        Assert.Equal(code is null ? [] : [code], findings);
    }

    [Fact]
    public void An_empty_list_is_refused() =>
        Assert.Equal(["sanction-list-unusable"], (WithTank with { Sanction = new() { SourceShifts = [] } }).Findings());
}
