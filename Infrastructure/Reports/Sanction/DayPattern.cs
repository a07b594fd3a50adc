using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>Shifts as whole minutes, since an EPANET pattern has one step for the whole day.</summary>
internal sealed class DayPattern
{
    public const int MinutesPerDay = 24 * 60;

    private readonly bool[] supplying = new bool[MinutesPerDay];

    public DayPattern(string id, IReadOnlyList<SupplyPeriod> shifts)
    {
        Id = id;
        foreach (var shift in shifts)
        {
            var first = (int)Math.Floor(Math.Round(60 * shift.StartHour, 6));
            var end = (int)Math.Ceiling(Math.Round(60 * (shift.StartHour + shift.Hours), 6));
            for (var minute = first; minute < end; minute++)
            {
                supplying[minute % MinutesPerDay] = true;
            }
        }

        FlowFactor = 60 * shifts.Sum(shift => shift.Hours) / supplying.AsSpan().Count(true);
        Turns = [.. Enumerable.Range(0, MinutesPerDay).Where(IsTurn)];
    }

    public string Id { get; }

    /// <summary>
    /// A shift that was stretched to whole minutes runs this much slower, so that the day's water is exact.
    /// </summary>
    public double FlowFactor { get; }

    /// <summary>The minutes of the day at which supply starts or stops.</summary>
    public IReadOnlyList<int> Turns { get; }

    public bool IsOn(int minute) => supplying[minute];

    private bool IsTurn(int minute) => supplying[minute] != supplying[(minute + MinutesPerDay - 1) % MinutesPerDay];
}
