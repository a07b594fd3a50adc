using System.Globalization;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// The room that a label needs. The server has no fonts and the reader's are unknown, so the widths err on the wide
/// side.
/// </summary>
internal static class Lettering
{
    /// <summary>The font size of every label, as in the style sheet.</summary>
    public const double Size = 11;

    public const double LineHeight = 15;

    private const int LongestLabel = 60;

    public static double Width(string text)
    {
        var width = 0.0;
        foreach (var letter in text)
        {
            width += Width(letter);
        }

        return Size * width;
    }

    /// <summary>The text, cut short if it is wider than this.</summary>
    public static string Fit(string text, double width)
    {
        var fitted = UserText.Line(text, LongestLabel);
        for (var length = fitted.Length - 1; length > 1 && Width(fitted) > width; length--)
        {
            fitted = UserText.Line(text, length);
        }

        return fitted;
    }

    private static double Width(char letter) =>
        letter switch
        {
            ' ' or '.' or ',' or ':' or '\'' or 'i' or 'j' or 'l' => 0.3,
            '(' or ')' or '-' or '/' or 'f' or 'r' or 't' or 'I' => 0.42,
            'm' or 'w' or 'M' or 'W' or '@' or '%' or '…' => 0.98,
            (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.61,
            < '\u0250' => 0.76,
            _ => char.GetUnicodeCategory(letter) switch
            {
                UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
                UnicodeCategory.SpacingCombiningMark => 0.35,
                _ => letter < '\u0B80' ? 0.78 : 1.1,
            },
        };
}
