using Microsoft.Extensions.Configuration;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Functions.Setup;

/// <param name="Age">How long the history of a finished orchestration is kept, counted from its start.</param>
internal sealed record HistoryRetention(TimeSpan Age)
{
    private const double DefaultDays = 7;
    private const double MostDays = 3650;

    public static HistoryRetention Read(IConfiguration configuration)
    {
        var days = configuration.GetValue(AppSettings.HistoryRetentionDays, DefaultDays);
        if (days is > 0 and <= MostDays)
        {
            return new HistoryRetention(TimeSpan.FromDays(days));
        }

        throw new InvalidOperationException(
            InvariantText.Of(
                $"{AppSettings.HistoryRetentionDays} is {days}. Make it more than 0 and at most {MostDays}."
            )
        );
    }
}
