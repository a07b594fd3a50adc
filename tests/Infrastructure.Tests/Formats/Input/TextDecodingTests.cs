using System.Text;

namespace WaterOpt.Infrastructure.Tests.Formats.Input;

public class TextDecodingTests
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Every_unicode_encoding_reads_the_same_whatever_is_declared(string name, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes(text)];

        Samples.Read(Saved(Samples.Xml)).IsValley();
        Samples.Read(Saved(Samples.Json)).IsValley();
        Assert.Equal(
            Samples.JsonOf(Samples.Read(Samples.Branch).Clean()),
            Samples.JsonOf(Samples.Read(Saved(Samples.Branch)).Clean())
        );
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\r\n")]
    public void Line_ends_change_neither_the_scheme_nor_the_line_numbers(string end)
    {
        Samples.Read(Samples.Json.ReplaceLineEndings(end)).IsValley();
        Samples
            .Read(Samples.Xml.With("\"530.0\"", "\"low\"").ReplaceLineEndings(end))
            .Refused("value-unreadable at line 13");
        Samples
            .Read(Samples.Branch.With("530.00", "low").ReplaceLineEndings(end))
            .Refused("value-unreadable at line 15");
        Samples
            .Read(Samples.Json.With("\"supplyHours\": 12", "\"supplyHours\": \"all\"").ReplaceLineEndings(end))
            .Refused("value-unreadable at line 5, supplyHours");
    }

    [Fact]
    public void A_declared_code_page_is_followed()
    {
        var iscii = CodePagesEncodingProvider.Instance.GetEncoding("x-iscii-de");

        Assert.Equal(
            "Café Trust",
            Samples.Read(Western.GetBytes(Samples.Xml.With("UTF-8", "windows-1252"))).Clean().Organization
        );
        Assert.Equal(
            "चिंचमाळ",
            Samples.Read(iscii.GetBytes(Samples.Xml.With("UTF-8", "x-iscii-de"))).Clean().Nodes[1].Name
        );
    }

    [Fact]
    public void An_undeclared_code_page_is_assumed_with_a_warning() =>
        Assert.Equal(
            "Café Trust",
            Samples.Read(Western.GetBytes(Samples.Json)).Clean("encoding-assumed at line 4").Organization
        );

    [Fact]
    public void One_stray_byte_does_not_garble_the_other_names()
    {
        var bytes = Encoding.UTF8.GetBytes(Samples.Xml.With("Wadi", "Wad\u007F"));
        bytes[Array.IndexOf(bytes, (byte)0x7F)] = 0xE9;

        Assert.Equal(
            ["चिंचमाळ", "Borkhind", "Wadé"],
            Samples.Read(bytes).Clean("encoding-assumed at line 13").Nodes.Skip(1).Take(3).Select(node => node.Name)
        );
    }
}
