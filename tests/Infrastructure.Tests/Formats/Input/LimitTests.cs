using System.IO.Compression;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Input;

public class LimitTests
{
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using var folder = new TemporaryFolder();
        using var file = new FileStream(folder.PathOf("huge"), FileMode.Create, FileAccess.Write);
        file.SetLength(SchemeReader.MaxBytes + 1);

        Assert.Contains(
            "the limit is 128 MB",
            SchemeReader.Read(file, TestContext.Current.CancellationToken).Refused("file-too-large")
        );
    }

    [Fact]
    public void A_list_past_the_limit_is_refused()
    {
        Samples
            .Read(
                Samples.Xml.With(
                    "<valves>",
                    Repeat("<valve pipeid='1' valvesetting='1'/>", InputLimits.MaxItems + 1) + "<valves>"
                )
            )
            .Refused("file-too-large");
        Samples
            .Read(Samples.Json.With("[\"14\"]", $"[{Repeat("\"1\",", InputLimits.MaxItems + 1)}]"))
            .Refused("file-too-large");
    }

    [Fact]
    public void Deep_nesting_is_refused_in_every_format()
    {
        Samples.Read(Samples.Xml.With("<valves>", Repeat("<a>", 100_000))).Refused("file-too-deep");
        Samples.Read(Samples.Json.With("\"valves\":", $"\"notes\": {Repeat("[", 100_000)}")).Refused("file-too-deep");
        Samples
            .Read(WorkbookWith(SheetPart, xml => xml.With("<sheetData>", Repeat("<a>", 100_000))))
            .Refused("file-too-deep");
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() =>
        Assert.Contains(
            "unpacks to 41 MB",
            Samples
                .Read(WorkbookWith(SheetPart, xml => xml + new string(' ', 40 * InputLimits.Megabyte)))
                .Refused("file-too-large")
        );

    [Theory]
    [InlineData("<row r=\"1000000\"><c r=\"XFD1000000\"><v>1</v></c></row>", "file-too-large")]
    [InlineData("<row r=\"2000000000\"><c><v>1</v></c></row>", "file-damaged")]
    public void A_far_off_cell_is_refused_rather_than_walked_to(string row, string code) =>
        Samples.Read(WorkbookWith(SheetPart, xml => xml.With("</sheetData>", row + "</sheetData>"))).Refused(code);

    [Fact]
    public void No_entity_is_ever_read()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("secret"), "classified");
        var doctype = $"<!DOCTYPE root [<!ENTITY x SYSTEM \"{new Uri(folder.PathOf("secret"))}\">]>";

        Assert.DoesNotContain(
            "classified",
            Samples
                .Read(Samples.Xml.With("<root>", doctype + "<root>").With("&amp;", "&x;"))
                .Refused("xml-doctype at line 2")
        );
        Samples
            .Read(WorkbookWith(SheetPart, xml => xml.With("<worksheet", doctype + "<worksheet")))
            .Refused("file-damaged");
    }

    [Fact]
    public void A_flood_of_one_fault_is_counted_rather_than_listed()
    {
        var reading = Samples.Read(Samples.Xml.With("<valves>", Repeat("<valf a='1'/>", 1000) + "<valves>"));

        Assert.Equal(InputLimits.MaxFindingsListed + 1, reading.Diagnostics.Count);
        Assert.StartsWith("950 more", reading.Diagnostics[^1].Message);
    }

    [Fact]
    public void Endless_unknown_names_stop_the_reading() =>
        Assert.Contains(
            "reading stopped",
            Samples
                .Read(
                    Samples.Json.With(
                        "\"valves\"",
                        string.Concat(Enumerable.Range(0, 10_001).Select(key => $"\"k{key}\": 1,")) + "\"valves\""
                    )
                )
                .Diagnostics[^1]
                .Message
        );

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            SchemeReader.Read(new MemoryStream(Samples.Xlsx), new CancellationToken(canceled: true))
        );

    /// <summary>The sample workbook, with the text of one part changed.</summary>
    internal static byte[] WorkbookWith(string part, Func<string, string> change, byte[] workbook = null)
    {
        using var stream = new MemoryStream();
        stream.Write(workbook ?? Samples.Xlsx);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update))
        {
            string text;
            using (var reader = new StreamReader(zip.GetEntry(part).Open()))
            {
                text = reader.ReadToEnd();
            }

            zip.GetEntry(part).Delete();
            using var writer = new StreamWriter(zip.CreateEntry(part).Open());
            writer.Write(change(text));
        }

        return stream.ToArray();
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
