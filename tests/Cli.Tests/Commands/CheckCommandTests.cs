using System.Text.Json.Nodes;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Commands;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string Examples = Repository.PathOf("examples");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Sound_files_are_summed_up_in_any_locale()
    {
        var start = Wateropt.StartInfo(Examples, "check", "three-villages.xlsx", "hill-villages.study.json");
        start.Environment["LC_ALL"] = "de_DE.UTF-8";

        var finished = await Wateropt.RunAsync(start);

        Assert.Equal(0, finished.ExitCode);
        Assert.Equal(
            "three-villages.xlsx: valid: 4 nodes and a source, 6.1 km in 4 pipes, 6 sizes, a demand of 2.80 "
                + "L/s, tanks off, pumps off\nhill-villages.study.json: valid: a study\n",
            finished.Output.ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task Every_fault_is_listed_with_its_place_and_nothing_is_written()
    {
        File.WriteAllText(
            folder.PathOf("a.xml"),
            File.ReadAllText(Path.Combine(Examples, "three-villages.xml"))
                .Replace("demand=\"1.4\"", "demnad=\"1.4\"")
                .Replace("\"900\"", "\"-900\"")
        );

        var finished = await Wateropt.RunAsync(folder.Path, "check", "a.xml");

        Assert.Equal(2, finished.ExitCode);
        Assert.StartsWith("a.xml: refused, with 2 errors", finished.Output);
        Assert.Contains(
            "error, line 10: The attribute \"demnad\" is not known. Did you mean \"demand\"?",
            finished.Output
        );
        Assert.Contains("[number-out-of-range]", finished.Output);
        Assert.Single(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task Json_gives_each_file_a_line_and_one_bad_file_fails_the_check()
    {
        File.Copy(Path.Combine(Examples, "three-villages.xlsx"), folder.PathOf("योजना.pdf"));
        File.WriteAllText(folder.PathOf("~$a.xlsx"), "lock");
        File.WriteAllText(folder.PathOf("rates.json"), """{ "tariffRsPerKwh": "dear" }""");

        var finished = await Wateropt.RunAsync(
            folder.Path,
            "check",
            "--json",
            "absent.xml",
            "rates.json",
            "~$a.xlsx",
            "योजना.pdf"
        );
        var lines = finished
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line));

        Assert.Equal(2, finished.ExitCode);
        Assert.Equal(
            [
                ("absent.xml", "invalid", "file-cannot-be-opened"),
                ("rates.json", "invalid", "value-unreadable"),
                ("~$a.xlsx", "ignored", null),
                ("योजना.pdf", "valid", null),
            ],
            lines.Select(line =>
                (
                    (string)line["file"],
                    (string)line["status"],
                    (string)line["diagnostics"].AsArray().FirstOrDefault()?["code"]
                )
            )
        );
    }
}
