using System.Text;
using CsCheck;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests;

public sealed class ReportLayoutTests
{
    private const string Run = "20260101T000000.000Z";

    private static readonly string[] Parts =
    [
        "a",
        "a.json",
        "",
        ".",
        "..",
        "a.",
        "a ",
        @"a\b",
        @"..\..",
        "a\nb",
        "status.json",
        "Status.JSON",
        "_portfolio",
        Run,
        "input",
        "result.json",
        ReportLayout.FolderOf(".."),
        ReportLayout.FolderOf("status.json"),
        new string('x', 250),
        new string('ख', 100),
        string.Concat(Enumerable.Repeat("🚰", 70)),
    ];

    [Theory]
    [InlineData("khardi.xml")]
    [InlineData("महाराष्ट्र/ठाणे/खर्डी योजना #2 (100%) a..b.xlsx")]
    public void An_ordinary_path_is_its_own_folder(string path) => Assert.Equal(path, ReportLayout.FolderOf(path));

    [Fact]
    public void Any_path_gets_a_safe_folder_of_its_own_in_its_agencys()
    {
        Dictionary<string, string> owners = [];
        Gen.Frequency(
                (9, Gen.Int[0, Parts.Length - 1].Select(index => Parts[index]).Array[1, 5]),
                (1, Gen.Const("a").Array[40, 250])
            )
            .Check(3000, parts =>
            {
                var path = "thane/" + string.Join('/', parts);
                var folder = ReportLayout.FolderOf(path);
                var names = folder.Split('/');

                Assert.Equal("thane", names[0]);
                Assert.True(StorePath.IsAddressable($"{folder}/{Run}/input/{ReportLayout.SafeName(parts[^1])}"));
                Assert.InRange(names.Length, 2, 55);
                Assert.All(names, name => Assert.InRange(Encoding.UTF8.GetByteCount(name), 1, 255));

                // So no upload's folder lies among the files of another upload's runs, or of a portfolio.
                Assert.DoesNotContain(names, name =>
                    name == Run
                    || name == "_portfolio"
                    || name.Equals("status.json", StringComparison.OrdinalIgnoreCase)
                );
                Assert.True(owners.TryAdd(folder, path) || owners[folder] == path);
            });
    }
}
