using Microsoft.Extensions.Configuration;
using WaterOpt.Functions;
using WaterOpt.Functions.Setup;

namespace WaterOpt.Deployment.Tests.App;

public sealed class HistoryRetentionTests
{
    [Theory]
    [InlineData("0")]
    [InlineData("-1")]
    [InlineData("NaN")]
    [InlineData("1e9")]
    [InlineData("a week")]
    public void A_time_that_cannot_work_is_refused_by_name(string days)
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new(AppSettings.HistoryRetentionDays, days)])
            .Build();

        var refusal = Assert.Throws<InvalidOperationException>(() => HistoryRetention.Read(configuration));

        Assert.Contains(AppSettings.HistoryRetentionDays, refusal.Message);
    }
}
