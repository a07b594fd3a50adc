using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Faults;

public sealed class OddBlobTests(SharedSite shared)
{
    private readonly Site _site = shared.Site;

    [Fact]
    public async Task Odd_names_are_designed_each_in_a_folder_of_its_own()
    {
        string[] plain =
        [
            "odd/block 7/scheme (final).json",
            "odd/no #1.json",
            "odd/100%.json",
            "odd/a%20b.json",
            "odd/a b.json",
            "odd/v1..2+x?.json",
            "odd/ठाणे/खर्डी.json",
        ];
        string[] awkward =
        [
            "odd/ends in dots../a.json",
            "odd/" + new string('x', 1015) + ".json",
            "odd/" + new string('ख', 300) + ".json",
            "odd/status.json",
        ];
        var uploads = plain
            .Concat(awkward)
            .Select((path, index) => (Path: path, Scheme: Samples.Lengthened(100 * index)))
            .ToList();

        await Task.WhenAll(
            uploads.Select(async upload =>
            {
                var status = await _site.RunAsync(upload.Path, upload.Scheme.Bytes());
                Samples.AssertDesigned(upload.Scheme, status);
                Assert.Equal(upload.Path, (await _site.ReadAsync<DesignResult>(status, "result.json")).File);
            })
        );

        var reports = await _site.ReportsBelowAsync("odd/");
        Assert.All(plain, path => Assert.Contains($"{path}/status.json", reports));
        Assert.All(awkward, path => Assert.Contains(ReportLayout.StatusOf(path), reports));

        // Azurite takes any length, and Azure does not.
        Assert.All(reports, name => Assert.InRange(name.Length, 1, 1024));
    }

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(SchemeReader.MaxBytes + 1, "too-large")]
    public async Task An_empty_or_oversized_blob_is_refused(long bytes, string code)
    {
        var status = await _site.RunAsync($"sizes/{code}.xml", new byte[bytes]);

        Assert.Equal(RunState.Invalid, status.State);
        Assert.Contains(
            code,
            Assert.Single((await _site.ReadAsync<DesignResult>(status, "result.json")).Diagnostics).Code
        );
    }

    [Fact]
    public async Task A_lock_file_starts_nothing()
    {
        await _site.SubmitAsync("litter/~$khardi.xlsx", "owner".Bytes());

        await _site.EventsHandledAsync();
        Assert.Empty(await _site.OrchestrationStatesAsync("litter/"));
        Assert.DoesNotContain(_site.Log, line => line.Contains("litter/"));
    }
}
