using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Faults;

public sealed class BurstTests
{
    [Fact]
    [Trait("Category", "Long")]
    public async Task A_burst_of_200_uploads_gives_each_exactly_one_run()
    {
        await using var site = await Site.StartAsync();
        var uploads = Enumerable
            .Range(0, 200)
            .Select(index => (Path: $"burst/{index % 10}/{index}.json", Scheme: Samples.Lengthened(index)))
            .ToList();
        var events = await Task.WhenAll(uploads.Select(upload => site.UploadAsync(upload.Path, upload.Scheme.Bytes())));

        // Every tenth event comes twice.
        var deliveries = events.Concat(events.Where((_, index) => index % 10 == 0)).ToList();
        await Task.WhenAll(deliveries.Select(site.DeliverAsync));

        // The runs advance side by side, so even the first ends late. Following them in stages keeps each wait short.
        foreach (var step in new[] { Activities.Snapshot, Activities.DesignWhole })
        {
            for (var runs = 25; runs <= uploads.Count; runs += 25)
            {
                await Wait.UntilAsync(
                    async () => (await site.Instance.StatusAsync(Wait.Token)).Of(step).Succeeded >= runs,
                    $"{step} of {runs} runs"
                );
            }
        }

        await site.SettledAsync("burst/", deliveries.Count);
        foreach (var (path, scheme) in uploads)
        {
            var status = await site.FinishedAsync(path);
            Samples.AssertDesigned(scheme, status);
            Assert.Equal([status.Run], await site.RunsAsync(path));
        }
    }
}
