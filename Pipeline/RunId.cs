using System.Globalization;

namespace WaterOpt.Pipeline;

/// <summary>A run is named after the moment it began, in UTC, so that names sort by time.</summary>
internal static class RunId
{
    private const string Format = "yyyyMMdd'T'HHmmss.fff'Z'";

    /// <summary>
    /// Always later than <paramref name="last"/>, even within one millisecond or on a clock that runs behind.
    /// </summary>
    public static string After(string? last, DateTimeOffset now)
    {
        var earliest = TimeOf(last)?.AddMilliseconds(1) ?? now;
        return (now > earliest ? now : earliest).UtcDateTime.ToString(Format, CultureInfo.InvariantCulture);
    }

    public static bool IsValid(string text) => TimeOf(text) is not null;

    private static DateTimeOffset? TimeOf(string? run) =>
        DateTimeOffset.TryParseExact(
            run,
            Format,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : null;
}
