using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;

namespace WaterOpt.EndToEnd;

public sealed class TimerTests
{
    [Fact]
    public async Task The_timer_picks_up_uploads_whose_events_were_lost_and_then_skips_them()
    {
        await using var site = await Site.StartAsync((InstanceOptions.Schedule, "*/2 * * * * *"));
        await site.UploadAsync("pune/bad.json", "not a scheme".Bytes());
        await site.UploadAsync("thane/lost.json", Samples.Small.Bytes());

        var status = await site.FinishedAsync("thane/lost.json");

        Samples.AssertDesigned(Samples.Small, status);
        Assert.Equal(0, (await site.Instance.StatusAsync(Wait.Token)).Of(EventGridStandIn.Subscriber).Started);
        IReadOnlyList<PortfolioRow> rows = [];
        await Wait.UntilAsync(async () =>
            (rows = await NewestRowsAsync(site)) is [{ Skipped: true }, { Skipped: true }]
        );
        Assert.Equal([ResultStatus.Invalid, ResultStatus.Optimal], rows.Select(row => row.Status));
        Assert.Equal([status.Run], await site.RunsAsync(status.File));
    }

    private static async Task<IReadOnlyList<PortfolioRow>> NewestRowsAsync(Site site)
    {
        var reports = await site.ReportsBelowAsync("_portfolio/");
        var newest = reports.LastOrDefault(name => name.EndsWith("/portfolio.json", StringComparison.Ordinal));
        return newest is null ? [] : await site.PortfolioRowsAsync(newest[..newest.LastIndexOf('/')]);
    }
}
