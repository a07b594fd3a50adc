namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>A label or column heading, divided into a name and what may be its unit.</summary>
/// <param name="Key">The name in a form that ignores case, spacing and the usual abbreviations.</param>
/// <param name="Unit">The rest, without its brackets.</param>
/// <param name="IsBracketed">Whether the rest was set apart from the name, as a unit is.</param>
internal readonly record struct Heading(string Key, string Unit, bool IsBracketed)
{
    private const int MaxChars = 100;

    private static readonly char[] Openers = [.. " \t\r\n\u00A0(（[,:_*?=-"];
    private static readonly char[] Closers = [.. " \t\r\n\u00A0)）]:*?="];

    /// <summary>Divides at the first bracket: "Cost (Rs/m)".</summary>
    public static Heading Of(string text) =>
        Readings(text).FirstOrDefault(reading => reading.IsBracketed, new(KeyOf(text), "", false));

    /// <summary>
    /// Every way to divide it between words, the longest name first: "Cost Rs/m", "Length in m", "length_m".
    /// </summary>
    public static IEnumerable<Heading> Readings(string text)
    {
        for (var end = text.Length > MaxChars ? 0 : text.Length; end > 0; end--)
        {
            if (char.IsLetterOrDigit(text[end - 1]) && (end == text.Length || !char.IsLetterOrDigit(text[end])))
            {
                var rest = text[end..].TrimStart(' ', '.', '\'', '’', '\n', '\r', '\u00A0');
                var isBracketed = rest is ['(' or '[' or '（', ..];
                yield return new(KeyOf(text[..end]), rest.TrimStart(Openers).TrimEnd(Closers), isBracketed);
            }
        }
    }

    public static string KeyOf(string name) =>
        Names
            .Key(name)
            .Replace("minimum", "min")
            .Replace("maximum", "max")
            .Replace("tank", "esr")
            .Replace("velocity", "speed");
}
