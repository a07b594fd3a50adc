using System.Globalization;
using System.Text;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>Makes names that users typed fit for a cell, a label or a comment.</summary>
internal static class UserText
{
    /// <summary>
    /// Control characters and broken code points become spaces, and what is too long is cut between letters and ends in
    /// "…".
    /// </summary>
    /// <param name="maxLength">In UTF-16 units, the mark included.</param>
    public static string Line(string text, int maxLength)
    {
        if (text.Length <= maxLength && !text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var line = new StringBuilder(Math.Min(text.Length, maxLength));
        Span<char> letter = stackalloc char[2];
        foreach (var rune in (text.Length > maxLength ? Cut(text, maxLength - 1) + "…" : text).EnumerateRunes())
        {
            var isUnfit = Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or (>= 0xFFFD and <= 0xFFFF);
            line.Append(isUnfit ? " " : letter[..rune.EncodeToUtf16(letter)]);
        }

        return line.ToString();
    }

    private static string Cut(string text, int maxLength)
    {
        var length = 0;
        while (true)
        {
            var next = length + StringInfo.GetNextTextElementLength(text, length);
            if (next > maxLength)
            {
                return text[..length];
            }

            length = next;
        }
    }
}
