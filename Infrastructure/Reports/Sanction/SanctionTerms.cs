using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>What the papers call things, so that the page and the workbook agree.</summary>
internal static class SanctionTerms
{
    /// <summary>"1+250" for 1,250 m, as surveyors write it.</summary>
    public static string Chainage(double metres)
    {
        var (kilometres, rest) = Math.DivRem((long)Math.Round(metres), 1000);
        return InvariantText.Of($"{kilometres}+{rest:D3}");
    }

    /// <summary>"06:00 to 09:00 and 18:00 to 21:00".</summary>
    public static string Of(IReadOnlyList<SupplyPeriod> shifts) =>
        shifts is [{ Hours: >= 24 }]
            ? "round the clock"
            : string.Join(
                " and ",
                shifts.Select(shift => $"from {Clock(shift.StartHour)} to {Clock(shift.StartHour + shift.Hours)}")
            );

    public static string Clock(double hour)
    {
        var (hours, minutes) = Math.DivRem((int)Math.Round(hour * 60), 60);
        return InvariantText.Of($"{hours % 24:00}:{minutes:00}");
    }

    public static string Of(FittingKind kind) =>
        kind switch
        {
            FittingKind.AirValve => "Air valve",
            FittingKind.ScourValve => "Scour valve",
            _ => "Isolating valve",
        };

    public static string Of(FittingReason reason) =>
        reason switch
        {
            FittingReason.Summit => "summit",
            FittingReason.Interval => "interval",
            FittingReason.LowPoint => "low point",
            FittingReason.Outlet => "outlet of a source, tank or pump",
            FittingReason.Branch => "branch",
            _ => "meets another main",
        };

    public static string Of(ForecastMethod method) =>
        method switch
        {
            ForecastMethod.Arithmetic => "arithmetic increase",
            ForecastMethod.Geometric => "geometric increase",
            _ => "incremental increase",
        };

    public static string Of(RisingMainObjection objection) =>
        objection switch
        {
            RisingMainObjection.TooFast => "Too fast",
            RisingMainObjection.HeadlossTooHigh => "Over the greatest headloss",
            RisingMainObjection.HeadlossTooLow => "Under the least headloss",
            RisingMainObjection.PumpTooLarge => "Needs a larger pump than is allowed",
            _ => "Pipes beyond would need a higher class",
        };

    public static string Of(FlowControl control) =>
        control switch
        {
            { Device: ControlDevice.Valve } => "A flow-control valve",
            { Plates: 1 } => "One plate",
            { PlateBoreMm: { } boreMm } => InvariantText.Of($"{control.Plates} plates of {boreMm:0.0} mm, in series"),
            _ when CannotFill(control) => "The water cannot enter",
            _ => "None needed",
        };

    public static bool CannotFill(FlowControl control) => control.HeadToBurnM < -0.001;

    /// <summary>The pipe that goes on from a point: its trade name, or else its bore.</summary>
    public static string PipeAt(LinkState link, GradePoint point) =>
        link.Segments switch
        {
            [{ Kind: SegmentKind.Existing } laid] => $"{PipeNames.Of(laid)} existing",
            [{ Kind: SegmentKind.Existing } laid, var beside] =>
                $"{PipeNames.Of(laid)} existing + {PipeNames.Of(beside)}",
            _ => PipeNames.Of(link.Segments[point.Segment]),
        };
}
