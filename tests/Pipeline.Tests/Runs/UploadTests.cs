using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Runs;

public sealed class UploadTests
{
    [Fact]
    public async Task An_upload_ends_in_a_whole_run_that_status_names()
    {
        using var rig = await Rig.StartAsync();

        var status = await rig.UploadAsync("thane/line.json", OnePipe.Json());

        Assert.Equal((RunState.Optimal, 100_000, null), (status.State, status.Cost.TotalRs, status.RunInProgress));
        Assert.Equal([status.Run], rig.RunsOf("thane/line.json"));
        Assert.Equal(
            ("thane/line.json", "base", 100_000),
            (rig.Result(status).File, rig.Result(status).Iteration, rig.Result(status).Cost.TotalRs)
        );
        Assert.Equal(OnePipe.Json(), File.ReadAllText(rig.PathIn(status, "input/line.json")));
        Assert.Equal(["design.inp", "design.xlsx", "report.html", "result.json", "sanction.html"], status.Files);
        Assert.Equal(
            File.ReadAllText(rig.PathIn(status, "../status.json")),
            File.ReadAllText(rig.PathIn(status, "run.json"))
        );
        Assert.Equal(
            ["thane/line.json/" + status.Run + "/run.json", "thane/line.json/status.json"],
            rig.Reports.Writes.TakeLast(2)
        );
    }

    [Fact]
    public async Task The_standard_study_shares_one_set_of_tables_and_reports_on_the_base_alone()
    {
        using var rig = await Rig.StartAsync(Rig.Stepwise);

        var status = await rig.UploadAsync("hill-villages.json", Samples.Example("hill-villages.json"));

        var rows = rig.ComparisonOf(status).Rows;
        Assert.Equal(["base", "no-pumps", "tanks-at-the-head", "tank-at-every-village"], rows.Select(row => row.Name));
        Assert.All(rows, row => Assert.Equal(row.Cost, rig.Result(status, row.Folder).Cost));
        Assert.Single(rig.Steps, step => step == Activities.ComputeTables);
        Assert.Equal(["result.json"], Directory.GetFiles(rig.PathIn(status, rows[2].Folder)).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("")]
    [InlineData("{ \"nodes\": ")]
    [InlineData("%PDF-1.7")]
    public async Task A_bad_file_is_refused_with_a_page_and_is_not_tried_again(string content)
    {
        using var rig = await Rig.StartAsync();

        var status = await rig.UploadAsync("bad.json", content);

        Assert.Equal((RunState.Invalid, ResultStatus.Invalid), (status.State, rig.Result(status).Status));
        Assert.Equal(rig.Result(status).Diagnostics[0].Message, status.Reason);
        Assert.Equal(["report.html", "result.json"], status.Files);
        Assert.Equal(content, File.ReadAllText(rig.PathIn(status, "input/bad.json")));
        Assert.Distinct(rig.Steps);
    }

    [Fact]
    public async Task An_infeasible_scheme_is_a_result()
    {
        using var rig = await Rig.StartAsync();

        var status = await rig.UploadAsync("low.json", OnePipe.Json(sourceHeadM: 105));

        Assert.Equal((RunState.Infeasible, null), (status.State, status.Cost));
        Assert.Contains("report.html", status.Files);
        Assert.Distinct(rig.Steps);
    }

    [Fact]
    public async Task An_oversized_file_is_refused_without_being_copied()
    {
        using var rig = await Rig.StartAsync();
        rig.Put("huge.xml", "");
        using (var file = File.OpenWrite(Path.Join(rig.Networks.Root, "huge.xml")))
        {
            file.SetLength(SchemeReader.MaxBytes + 1L);
        }

        await rig.Notify("huge.xml");

        var status = rig.Status("huge.xml");
        Assert.Equal((RunState.Invalid, "upload-too-large"), (status.State, Assert.Single(status.Diagnostics).Code));
        Assert.False(Directory.Exists(rig.PathIn(status, "input")));
    }

    [Theory]
    [InlineData("thane/~$khardi.xlsx")]
    [InlineData("thane/.DS_Store")]
    [InlineData("thane/")]
    public async Task Litter_and_folder_markers_are_ignored(string path)
    {
        using var rig = await Rig.StartAsync();

        await rig.Notify(path);

        Assert.Empty(rig.Steps);
    }

    [Theory]
    [InlineData("ठाणे/खर्डी योजना #2 (100%).json")]
    [InlineData("thane/a..b/..json")]
    [InlineData("thane/status.json")]
    [InlineData("_portfolio/20260101T000000.000Z/x.json")]
    public async Task Awkward_names_are_designed(string path)
    {
        using var rig = await Rig.StartAsync();

        var status = await rig.UploadAsync(path, OnePipe.Json());

        Assert.Equal((RunState.Optimal, path, path), (status.State, status.File, rig.Result(status).File));
    }

    [Fact]
    public async Task A_name_of_the_greatest_length_is_designed()
    {
        using var rig = await Rig.StartAsync();
        var path = $"thane/{string.Concat(Enumerable.Repeat(new string('x', 200) + "/", 5))}12345678.json";

        var status = await rig.UploadAsync(path, OnePipe.Json());

        Assert.Equal((1024, RunState.Optimal), (path.Length, status.State));
        Assert.All(rig.Reports.Writes, written => Assert.InRange(written.Length, 1, 1024));
    }

    [Theory]
    [InlineData("thane/../pune/line.json")]
    [InlineData(@"thane/x\..\..\pune\line.json")]
    public async Task A_name_that_climbs_is_refused_in_its_own_folder_and_reads_nothing(string path)
    {
        using var rig = await Rig.StartAsync();
        rig.Put("pune/line.json", OnePipe.Json());
        rig.Put("thane/other.json", OnePipe.Json());

        await rig.Notify(path);

        Assert.Equal("upload-name-unusable", Assert.Single(rig.Status(path).Diagnostics).Code);
        Assert.Equal(["thane"], Directory.GetFileSystemEntries(rig.Reports.Root).Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_damaged_status_file_does_not_block_the_next_upload()
    {
        using var rig = await Rig.StartAsync();
        var first = await rig.UploadAsync("line.json", OnePipe.Json());
        File.WriteAllText(rig.PathIn(first, "../status.json"), "{ oops");

        var status = await rig.UploadAsync("line.json", OnePipe.Json(200));

        Assert.Equal(200_000, status.Cost.TotalRs);
    }
}
