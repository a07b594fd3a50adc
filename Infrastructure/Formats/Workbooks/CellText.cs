using System.Text.RegularExpressions;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <summary>Text on its way into a cell of any workbook that we write.</summary>
internal static partial class CellText
{
    /// <summary>The most that a cell of Excel holds.</summary>
    public const int MaxChars = 32_767;

    /// <summary>As much of a text as a cell can hold.</summary>
    public static string Storable(string text) => Unstorable().Replace(text[..Math.Min(text.Length, MaxChars)], "");

    /// <summary>Excel reads "_x0041_" as "A" unless its underscore is itself written that way.</summary>
    public static string Escaped(string text) => EscapeStart().Replace(text, "_x005F_");

    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unstorable();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeStart();
}
