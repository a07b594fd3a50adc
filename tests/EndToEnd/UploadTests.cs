using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;

namespace WaterOpt.EndToEnd;

public sealed class UploadTests(SharedSite shared)
{
    private readonly Site _site = shared.Site;

    [Fact]
    public async Task Our_example_comes_back_designed_and_compared_with_a_copy_of_the_input()
    {
        const string path = "uploads/nashik/hill-villages.json";
        var content = Samples.Example("hill-villages.json");
        var status = await _site.RunAsync(path, content);

        Samples.AssertDesigned(Samples.Read(content), status);
        var result = await _site.ReadAsync<DesignResult>(status, "result.json");
        Assert.Equal(
            (path, "base", "tree", status.Cost),
            (result.File, result.Iteration, result.Solver.Name, result.Cost)
        );
        Assert.Contains((await _site.ReadAsync<Comparison>(status, "comparison.json")).Rows, row =>
            row.Name == "tank-at-every-village"
        );
        Assert.Contains("design.geojson", status.Files);
        Assert.Equal(content, (await _site.ReadAsync(status, "input/hill-villages.json")).ToArray());
        var page = await _site
            .Storage.Reports.GetBlobClient($"{SiteReports.FolderOf(status)}/report.html")
            .GetPropertiesAsync(cancellationToken: Wait.Token);
        Assert.StartsWith("text/html", page.Value.ContentType);
        await Wait.UntilAsync(() => _site.Log.Any(line => line.Contains(path) && line.Contains(status.Run)));
    }

    [Theory]
    [InlineData("paper/khardi.xml")]
    [InlineData("paper/shahpur.xml")]
    [InlineData("paper/mokhada.xml")]
    [InlineData("saved/Sample_input_ESR_Pump.xls")]
    public async Task A_reference_network_comes_back_at_its_least_cost(string name)
    {
        var status = await _site.RunAsync(
            $"uploads/{name}",
            await File.ReadAllBytesAsync(ReferenceNetworks.PathOf(name), Wait.Token)
        );

        var result = await _site.ReadAsync<DesignResult>(status, "result.json");
        Assert.Equal(ResultStatus.Optimal, result.Status);
        ReferenceNetworks.AssertLeastCost(name, result.Cost.TotalRs);
    }

    [Fact]
    public async Task A_refused_file_is_told_what_to_mend_and_is_left_as_it_was()
    {
        const string path = "uploads/loose-end.json";
        var content = (
            Samples.Small with
            {
                Links = [.. Samples.Small.Links.SkipLast(1), Samples.Small.Links[^1] with { To = "nowhere" }],
            }
        ).Bytes();
        var created = await _site.UploadAsync(path, content);
        await _site.DeliverAsync(created);
        var status = await _site.FinishedAsync(path);

        Assert.Equal((RunState.Invalid, null), (status.State, status.Cost));
        Assert.Contains((await _site.ReadAsync<DesignResult>(status, "result.json")).Diagnostics, found =>
            found.Message.Contains("nowhere")
        );
        Assert.Contains("nowhere", (await _site.ReadAsync(status, "report.html")).ToString());
        var upload = await _site.Storage.Networks.GetBlobClient(path).GetPropertiesAsync(cancellationToken: Wait.Token);
        Assert.Equal(created.Data.ETag, upload.Value.ETag.ToString().Trim('"'));
    }

    [Fact]
    public async Task An_infeasible_scheme_gets_a_result_that_says_why()
    {
        var status = await _site.RunAsync("uploads/dry.json", Samples.Dry.Bytes());

        var result = await _site.ReadAsync<DesignResult>(status, "result.json");
        Assert.Equal((RunState.Infeasible, ResultStatus.Infeasible, null), (status.State, result.Status, result.Cost));
        Assert.Contains(result.Diagnostics, found => status.Reason.Contains(found.Message));
    }
}
