namespace WaterOpt.Core.Schemes;

/// <summary>A shift with its length settled. It may run past midnight.</summary>
public readonly record struct SupplyPeriod(double StartHour, double Hours);

/// <summary>Fits shifts to the supply hours, which the design rests on and shifts therefore cannot change.</summary>
internal static class Timetable
{
    public const double HoursPerDay = 24;

    /// <summary>Hours typed to two decimals, such as three shifts of 2.33, still add up.</summary>
    public const double ToleranceHours = 0.02;

    private static readonly Shift[] FromMidnight = [new() { StartHour = 0 }];
    private static readonly Shift[] MorningAndEvening = [new() { StartHour = 6 }, new() { StartHour = 18 }];

    public static IReadOnlyList<Shift> ShiftsOf(Scheme scheme, LinkRole role) =>
        role == LinkRole.Primary
            ? scheme.Sanction?.SourceShifts ?? FromMidnight
            : scheme.Sanction?.TankShifts ?? MorningAndEvening;

    /// <summary>In the order given. Lengths that do not add up to the supply hours are scaled to fit.</summary>
    public static SupplyPeriod[] Of(Scheme scheme, LinkRole role)
    {
        var shifts = ShiftsOf(scheme, role);
        var supplyHours = scheme.SupplyHoursOf(role);
        var lengths = AskedHours(shifts, supplyHours);
        var scale = supplyHours / lengths.Sum();
        return [.. shifts.Select((shift, index) => new SupplyPeriod(shift.StartHour, scale * lengths[index]))];
    }

    /// <summary>
    /// Where the stated lengths leave nothing over, a shift without one is taken as of their average.
    /// </summary>
    public static double[] AskedHours(IReadOnlyList<Shift> shifts, double supplyHours)
    {
        var statedHours = shifts.Sum(shift => shift.Hours ?? 0);
        var unstated = shifts.Count(shift => shift.Hours is null);
        var shareHours =
            statedHours < supplyHours
                ? (supplyHours - statedHours) / unstated
                : statedHours / (shifts.Count - unstated);
        return [.. shifts.Select(shift => shift.Hours ?? shareHours)];
    }
}
