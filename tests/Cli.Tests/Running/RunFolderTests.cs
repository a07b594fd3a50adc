using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Running;

public sealed class RunFolderTests
{
    [Fact]
    public async Task A_folder_is_a_portfolio_that_never_reads_reports_and_redoes_only_what_changed()
    {
        using var folder = new RunFolder()
            .With("goa/a.json", OnePipe.Json())
            .With("mh/b.json", OnePipe.Json())
            .With("mh/Thumbs.db", "");
        await folder.RunAsync(".", "--out", "earlier");
        var first = await folder.RunAsync(".", "--json");
        folder.With("mh/rates.csv", RunFolder.Rates(300));

        var second = await folder.RunAsync(".");

        Assert.Equal([("goa/a.json", "optimal", 100_000), ("mh/b.json", "optimal", 100_000)], RunFolder.Results(first));
        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.StartsWith(".: 2 schemes designed of 2, for ₹4.00 lakh in all; 1 unchanged", second.Output);
        Assert.Matches("Those designs at today's rates +₹3,00,000", second.Output);
        Assert.Equal(
            (1, 2),
            (
                Directory.GetDirectories(folder.PathOf("out/goa/a.json")).Length,
                Directory.GetDirectories(folder.PathOf("out/mh/b.json")).Length
            )
        );
        Assert.True(File.Exists(folder.PathOf(second.Output.Split("Report: ")[1].TrimEnd())));
        Assert.Empty(folder.Leftovers);
    }

    [Fact]
    public async Task Two_schemes_of_one_name_in_one_reports_folder_are_not_taken_for_one()
    {
        using var folder = new RunFolder()
            .With("a/scheme.json", OnePipe.Json(100))
            .With("b/scheme.json", OnePipe.Json(900));
        await folder.RunAsync("a");

        var other = await folder.RunAsync("b");
        folder.With("b/scheme.json", OnePipe.Json(1800));
        var edited = await folder.RunAsync("b");

        Assert.Contains("was of a different file in another folder", other.Output);
        Assert.DoesNotContain("risen", other.Output);
        Assert.Contains("The cost has risen by 100%", edited.Output);
        Assert.Equal(3, Directory.GetDirectories(folder.PathOf("out/scheme.json")).Length);
    }

    [Fact]
    public async Task A_bad_scheme_sets_the_exit_code_and_is_named_but_stops_nothing()
    {
        using var folder = new RunFolder().With("in/bad.json", "{").With("in/good.json", OnePipe.Json());

        var finished = await folder.RunAsync("in", "--json");

        Assert.Equal([("bad.json", "invalid", null), ("good.json", "optimal", 100_000)], RunFolder.Results(finished));
        Assert.Equal(2, finished.ExitCode);
        Assert.Contains("bad.json (invalid)", finished.Error);
    }

    [Fact]
    public async Task A_second_portfolio_on_the_same_reports_is_turned_away()
    {
        using var folder = new RunFolder().With("in/a.json", OnePipe.Json());
        using var first = FolderLock.TryTake(Directory.CreateDirectory(folder.PathOf("out")).FullName);

        var finished = await folder.RunAsync("in");

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains("Another portfolio run", finished.Error);
    }
}
