using System.Text;
using System.Text.RegularExpressions;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>Tells the files that people upload by mistake what they are.</summary>
internal static partial class FileKinds
{
    private const int SampleBytes = 1 << 16;

    private static readonly (string Start, string What, string? Advice)[] Binaries =
    [
        ("%PDF-", "a PDF document", null),
        ("\u0089PNG", "a picture", null),
        ("\u00FF\u00D8\u00FF", "a picture", null),
        ("GIF8", "a picture", null),
        ("{\\rtf", "a word-processor document", null),
        ("\u001F\u008B", "a gzip archive", "Unpack it, and give the file inside."),
        ("7z\u00BC\u00AF", "a 7-Zip archive", "Unpack it, and give the file inside."),
        ("Rar!\u001A", "a RAR archive", "Unpack it, and give the file inside."),
        (
            "\0\0'\n",
            "one file of a shapefile",
            "Pack the points and the lines, each with its .dbf and .prj, in one zip."
        ),
        ("SQLite format 3", "a database or GeoPackage", "If it is a map, export it from QGIS as GeoJSON."),
        ("\u0006\u0009<EPANET2>", "an EPANET project", "In EPANET, choose File, Export, Network, and give that file."),
    ];

    public static bool IsTiff(Stream stream) =>
        Encoding.Latin1.GetString(Start(stream, 4)) is "II*\0" or "MM\0*" or "II+\0" or "MM\0+";

    public static bool IsEpanet(ReadOnlySpan<byte> utf8)
    {
        var text = Sample(utf8).TrimStart();
        return !text.StartsWith('<') && !text.StartsWith('{') && EpanetSection().IsMatch(text);
    }

    public static bool IsKml(ReadOnlySpan<byte> utf8) => RootElementOf(Sample(utf8).TrimStart()) == "kml";

    public static void RefuseKnownBinaries(Stream stream)
    {
        if (IsTiff(stream))
        {
            throw RefusalException.NotAScheme(
                "a picture or a terrain",
                "If it holds ground levels, name it terrain.tif, and put it in the folder of the schemes."
            );
        }

        var start = Encoding.Latin1.GetString(Start(stream, 16));
        if (
            Array.Find(Binaries, kind => start.StartsWith(kind.Start, StringComparison.Ordinal)) is
            { What: not null } found
        )
        {
            throw RefusalException.NotAScheme(found.What, found.Advice);
        }

        if (AutoCad().IsMatch(start))
        {
            throw RefusalException.NotAScheme("an AutoCAD drawing");
        }
    }

    public static void RefuseKnownTexts(ReadOnlySpan<byte> utf8)
    {
        var text = Sample(utf8).TrimStart();
        if (text.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter)) > text.Length / 20)
        {
            throw RefusalException.NotAScheme("a binary file of a kind that is not known");
        }

        var markup = RootElementOf(text) switch
        {
            "html" or "table" => RefusalException.NotAScheme(
                "a web page",
                "If it opens in Excel as a scheme, save it as an Excel workbook (.xlsx)."
            ),
            "workbook" => RefusalException.NotAScheme(
                "a spreadsheet in Excel's 2003 XML format",
                "Open it in Excel, and save it as an Excel workbook (.xlsx)."
            ),
            "gpx" => RefusalException.NotAScheme("a GPX track", "Open it in Google Earth, and save it as KML."),
            "svg" => RefusalException.NotAScheme("a picture"),
            _ => null,
        };
        if (markup is not null)
        {
            throw markup;
        }
    }

    public static RefusalException UnknownText(ReadOnlySpan<byte> utf8)
    {
        var text = Sample(utf8).TrimStart();
        if (text.Contains("Source Node ID", StringComparison.OrdinalIgnoreCase))
        {
            return RefusalException.NotAScheme(
                "a workbook's sheet saved as text (CSV)",
                "Open it in Excel, and save it as an Excel workbook (.xlsx)."
            );
        }

        return text.Contains("Reference Node", StringComparison.OrdinalIgnoreCase)
            ? new(
                InputDiagnostics.Damaged.At(
                    "line 5",
                    "This looks like a BRANCH file, but the line \"Pipe Data\" is missing from its head. "
                        + "Put it after the line of unit codes."
                )
            )
            : RefusalException.NotAScheme($"text that starts with {Names.Quote(text.Split('\n')[0].Trim())}");
    }

    /// <summary>The first bytes of a seekable stream, which is left at its start.</summary>
    public static byte[] Start(Stream stream, int count)
    {
        var bytes = new byte[Math.Min(count, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        stream.Position = 0;
        return bytes;
    }

    private static string RootElementOf(string text) => FirstElement().Match(text).Groups[1].Value.ToLowerInvariant();

    private static string Sample(ReadOnlySpan<byte> utf8) =>
        Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, SampleBytes)]);

    [GeneratedRegex(@"^AC10[0-9]{2}\0")]
    private static partial Regex AutoCad();

    [GeneratedRegex(
        @"^[ \t]*\[(?:TITLE|JUNCTIONS|RESERVOIRS|TANKS|PIPES|OPTIONS|COORDINATES)\]",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EpanetSection();

    [GeneratedRegex(
        @"^(?>(?:<!--.*?-->|<!DOCTYPE[^>\[]*\[.*?\]\s*>|<[?!][^>]*>)\s*)*<(?:\w+:)?(\w+)",
        RegexOptions.Singleline
    )]
    private static partial Regex FirstElement();
}
