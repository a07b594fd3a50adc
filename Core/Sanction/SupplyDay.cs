using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>The shares of a day's water that have entered and left a tank since midnight.</summary>
public readonly record struct MassPoint(double Hour, double Filled, double Drawn);

/// <summary>The mass curves of a day. All tanks keep the same hours, so they differ in scale alone.</summary>
public sealed class SupplyDay
{
    public SupplyDay(IReadOnlyList<SupplyPeriod> sourceShifts, IReadOnlyList<SupplyPeriod> tankShifts)
    {
        var turns = sourceShifts
            .Concat(tankShifts)
            .SelectMany(shift => new[] { shift.StartHour, shift.StartHour + shift.Hours })
            .Select(hour => hour % Timetable.HoursPerDay)
            .Append(0)
            .Append(Timetable.HoursPerDay);
        Points =
        [
            .. turns
                .Distinct()
                .Order()
                .Select(hour => new MassPoint(hour, ShareBy(hour, sourceShifts), ShareBy(hour, tankShifts))),
        ];
        LeastBalance = Points.Min(point => point.Filled - point.Drawn);
        Swing = Points.Max(point => point.Filled - point.Drawn) - LeastBalance;
    }

    /// <summary>At both midnights and wherever a shift starts or ends. The curves are straight between.</summary>
    public IReadOnlyList<MassPoint> Points { get; }

    /// <summary>The furthest that the fill falls behind the draw, as a share of the day's water: 0 or less.</summary>
    public double LeastBalance { get; }

    /// <summary>The share of the day's water that a tank must hold.</summary>
    public double Swing { get; }

    /// <summary>
    /// A day of a tank that is too small: its float valve turns water away while it is full, and it then runs dry.
    /// </summary>
    /// <returns>What it holds at midnight, and what it fails to supply each day, as shares like its capacity.</returns>
    internal (double AtMidnight, double Shortfall) Overdrawn(double capacity)
    {
        // It is both full and empty every day, so one day forgets how it began.
        var (settled, _) = Run(capacity, capacity);
        return Run(settled, capacity);
    }

    private static double ShareBy(double hour, IReadOnlyList<SupplyPeriod> shifts)
    {
        var (passedHours, allHours) = (0.0, 0.0);
        foreach (var shift in shifts)
        {
            var startHour = shift.StartHour % Timetable.HoursPerDay;
            var fromYesterday = Math.Max(0, startHour + shift.Hours - Timetable.HoursPerDay);
            passedHours += Math.Clamp(hour - startHour, 0, shift.Hours) + Math.Min(hour, fromYesterday);
            allHours += shift.Hours;
        }

        return allHours == 0 ? 0 : passedHours / allHours;
    }

    private (double Stored, double Shortfall) Run(double stored, double capacity)
    {
        var shortfall = 0.0;
        for (var index = 1; index < Points.Count; index++)
        {
            var (before, after) = (Points[index - 1], Points[index]);
            stored += after.Filled - before.Filled - (after.Drawn - before.Drawn);
            shortfall += Math.Max(0, -stored);
            stored = Math.Clamp(stored, 0, capacity);
        }

        return (stored, shortfall);
    }
}
