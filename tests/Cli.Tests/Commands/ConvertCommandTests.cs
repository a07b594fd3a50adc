using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Commands;

public sealed class ConvertCommandTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples", "river-lift.json");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_scheme_goes_to_a_workbook_and_back_unchanged()
    {
        var toWorkbook = await Wateropt.RunAsync(folder.Path, "convert", Example, "new/a.xlsx");
        var back = await Wateropt.RunAsync(folder.Path, "convert", "new/a.xlsx", "back.json");
        var direct = await Wateropt.RunAsync(folder.Path, "convert", Example, "direct.json");

        Assert.Equal([0, 0, 0], [toWorkbook.ExitCode, back.ExitCode, direct.ExitCode]);
        Assert.Contains(
            "Demand Factor, Minimum ESR Height, Maximum Pump Size, ids that are not whole numbers. [beyond-jaltantra]",
            toWorkbook.Output
        );
        Assert.Equal(File.ReadAllText(folder.PathOf("direct.json")), File.ReadAllText(folder.PathOf("back.json")));
    }

    [Fact]
    public async Task The_input_is_never_replaced_even_through_a_link()
    {
        File.Copy(Example, folder.PathOf("a.json"));
        Directory.CreateSymbolicLink(folder.PathOf("here"), folder.Path);

        var finished = await Wateropt.RunAsync(folder.Path, "convert", "a.json", "here/a.json", "--force");

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains("never replaced", finished.Error);
        Assert.Equal(File.ReadAllText(Example), File.ReadAllText(folder.PathOf("a.json")));
    }

    [Fact]
    public async Task Another_file_is_replaced_only_on_request()
    {
        File.WriteAllText(folder.PathOf("b.json"), "mine");

        Assert.Equal(2, (await Wateropt.RunAsync(folder.Path, "convert", Example, "b.json")).ExitCode);
        Assert.Equal("mine", File.ReadAllText(folder.PathOf("b.json")));
        Assert.Equal(0, (await Wateropt.RunAsync(folder.Path, "convert", Example, "b.json", "--force")).ExitCode);
        Assert.Contains("Kavathmal", File.ReadAllText(folder.PathOf("b.json")));
    }

    [Theory]
    [InlineData("%PDF-1.7", "b.json", "This is a PDF document")]
    [InlineData("{}", "b.xls", "must end in .json or .xlsx")]
    public async Task A_refusal_writes_nothing(string content, string output, string words)
    {
        File.WriteAllText(folder.PathOf("a.xml"), content);

        var finished = await Wateropt.RunAsync(folder.Path, "convert", "a.xml", output);

        Assert.Equal(2, finished.ExitCode);
        Assert.Contains(words, finished.Output + finished.Error);
        Assert.Single(Directory.GetFileSystemEntries(folder.Path));
    }
}
