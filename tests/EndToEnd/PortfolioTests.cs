using System.Net;
using Azure;
using Azure.Storage.Sas;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.EndToEnd;

/// <summary>
/// Only one portfolio runs at a time, so every test that starts one on the shared site is in this class.
/// </summary>
public sealed class PortfolioTests(SharedSite shared)
{
    private readonly Site _site = shared.Site;

    [Fact]
    public async Task New_rates_reprice_only_the_schemes_under_them()
    {
        var before = await Task.WhenAll(
            _site.RunAsync("state/thane/block/a.json", Samples.Small.Bytes()),
            _site.RunAsync("state/thane-rural/b.json", Samples.Small.Bytes()),
            _site.RunAsync("state-elsewhere/c.json", Samples.Small.Bytes())
        );
        var dearer = Samples.Small with
        {
            Catalogue = [.. Samples.Small.Catalogue.Select(size => size with { CostRsPerM = 2 * size.CostRsPerM })],
        };
        using var rates = new MemoryStream();
        StoredJson.Write(rates, new Rates { Catalogue = dearer.Catalogue });
        Assert.Equal(RunState.Accepted, (await _site.RunAsync("state/thane/rates.json", rates.ToArray())).State);

        var portfolio = await _site.ReoptimiseAsync("state/");

        Assert.Equal((PortfolioState.Completed, 2, 1), (portfolio.State, portfolio.Schemes, portfolio.Skipped));
        var repriced = await _site.FinishedAsync(before[0].File);
        Samples.AssertDesigned(dearer, repriced);
        Assert.Equal("state/thane/rates.json", repriced.Rates);
        Assert.Equal([before[0].Run, repriced.Run], await _site.RunsAsync(before[0].File));
        Assert.Equal([before[1].Run], await _site.RunsAsync(before[1].File));
        Assert.Equal([before[2].Run], await _site.RunsAsync(before[2].File));

        Assert.Equal($"state/_portfolio/{portfolio.Run}", portfolio.Folder);
        Assert.Equal(
            ["portfolio.html", "portfolio.json", "portfolio.xlsx"],
            (await _site.ReportsBelowAsync(portfolio.Folder + "/portfolio.")).Select(Path.GetFileName)
        );
        var row = Assert.Single(await _site.PortfolioRowsAsync(portfolio.Folder), row => !row.Skipped);
        Assert.Equal((before[0].File, before[0].Cost.TotalRs), (row.File, row.PreviousCostRs));
        Samples.AssertLeastCost(dearer, row.PreviousDesignAtTodaysRatesRs);
    }

    [Fact]
    public async Task A_second_portfolio_is_refused_while_one_runs_and_the_first_can_be_cancelled()
    {
        await _site.UploadAsync("busy/a.json", Samples.Small.Bytes());
        using var reading = _site.SchemesRelay.Hold("GET ", "/networks/busy/a.json");
        var address = await _site.PostAcceptedAsync("api/portfolios?prefix=busy/");
        await reading.CaughtAsync();

        using var second = await _site.CallAsync("POST", "api/portfolios?prefix=other/");
        await second.AssertProblemAsync(HttpStatusCode.Conflict);
        Assert.Equal(address, second.Headers.Location.AbsoluteUri);

        Assert.Equal(address, await _site.PostAcceptedAsync($"{address}/cancel"));
        reading.Release();
        Assert.Equal(PortfolioState.Cancelled, (await _site.PortfolioEndedAsync(address)).State);
        await (await _site.CallAsync("POST", $"{address}/cancel")).AssertProblemAsync(HttpStatusCode.Conflict);

        Assert.Equal(PortfolioState.Completed, (await _site.ReoptimiseAsync("busy/")).State);
        Samples.AssertDesigned(Samples.Small, await _site.FinishedAsync("busy/a.json"));
    }

    [Fact]
    public async Task A_name_with_a_parent_folder_in_it_is_refused_and_never_taken_for_its_neighbour()
    {
        const string path = "dots/inner/../a.json";
        var neighbour = await _site.RunAsync("dots/a.json", Samples.Small.Bytes());

        // An address resolves "..", so storage tools cannot make this name. Escaped slashes can.
        var container = _site.Storage.Networks.GenerateSasUri(
            BlobContainerSasPermissions.Write,
            DateTimeOffset.UtcNow.AddHours(1)
        );
        using var content = new ByteArrayContent(Samples.Lengthened(500).Bytes())
        {
            Headers = { { "x-ms-blob-type", "BlockBlob" } },
        };
        using var stored = await SiteHttp.Client.PutAsync(
            $"{container.GetLeftPart(UriPartial.Path)}/{Uri.EscapeDataString(path)}{container.Query}",
            content,
            Wait.Token
        );
        await _site.DeliverAsync(
            BlobCreated.Of(_site.Storage.Networks, path, new ETag(stored.EnsureSuccessStatusCode().Headers.ETag.Tag))
        );
        var refused = await _site.FinishedAsync(path);

        var portfolio = await _site.ReoptimiseAsync("dots/");

        Assert.Equal(RunState.Invalid, refused.State);
        Assert.Contains(refused.Diagnostics, found => found.Code == "upload-name-unusable");
        Assert.Equal((2, 1), (portfolio.Schemes, portfolio.NeedAttention));
        Assert.Equal([neighbour.Run], await _site.RunsAsync(neighbour.File));
    }
}
