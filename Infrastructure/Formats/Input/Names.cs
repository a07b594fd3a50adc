using System.Globalization;
using System.Text;
using Fastenshtein;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>Compares the keys, labels and headings that people type with the ones that we know.</summary>
internal static class Names
{
    private const int MaxQuotedChars = 60;

    private static readonly string[] Remarks =
    [
        "comment",
        "comments",
        "note",
        "notes",
        "remark",
        "remarks",
        "description",
        "author",
        "date",
    ];

    private static readonly string[] Serials =
    [
        "srno",
        "sr",
        "sno",
        "slno",
        "sn",
        "no",
        "serialno",
        "serialnumber",
        "itemno",
        "itemcode",
        "code",
        "",
    ];

    /// <summary>Letters and digits alone, in lower case: "Min. Pressure " and "min_pressure" have one key.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>The most similar of some known names, however far off; null if there are none.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var key = ShortKey(name);
        return known.MinBy(candidate => Difference(key, Key(candidate)));
    }

    /// <summary>Whether a name looks like a misspelt, shortened or lengthened form of a known one.</summary>
    public static bool IsNear(string name, string known) => Difference(ShortKey(name), Key(known)) <= 0.34;

    /// <summary>A sentence that offers the nearest known name.</summary>
    public static string Suggest(string name, IEnumerable<string> known) =>
        Nearest(name, known) switch
        {
            null => "",
            var nearest when IsNear(name, nearest) => $"Did you mean \"{nearest}\"?",
            var nearest => $"The nearest known one is \"{nearest}\".",
        };

    /// <summary>Whether a name says that its value is only for people to read.</summary>
    public static bool IsRemark(string name) =>
        name.StartsWith("//", StringComparison.Ordinal) || name.StartsWith('#') || Remarks.Contains(Key(name));

    /// <summary>Whether a heading is that of remarks or of serial numbers.</summary>
    public static bool IsForPeople(string heading) => IsRemark(heading) || Serials.Contains(Key(heading));

    /// <summary>Users' text as a message shows it: in quotes, on one line, and short.</summary>
    public static string Quote(string text)
    {
        var shown = text;
        if (text.Length > MaxQuotedChars)
        {
            var splitsPair = char.IsHighSurrogate(text[MaxQuotedChars - 1]);
            shown = text[..(splitsPair ? MaxQuotedChars - 1 : MaxQuotedChars)] + "…";
        }

        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    /// <summary>Without the spaces and invisible marks that pasting leaves at either end.</summary>
    public static string Trim(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsInvisible(text[start]))
        {
            start++;
        }

        while (end > start && IsInvisible(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    // The joiners shape Devanagari letters, so they belong to a name even at its end.
    private static bool IsInvisible(char letter) =>
        char.IsWhiteSpace(letter)
        || (letter is not ('\u200C' or '\u200D') && char.GetUnicodeCategory(letter) == UnicodeCategory.Format);

    private static string ShortKey(string name) => Key(name.Length > MaxQuotedChars ? name[..MaxQuotedChars] : name);

    /// <summary>From 0 for the same key to 1 for nothing in common.</summary>
    private static double Difference(string key, string known)
    {
        var (shorter, longer) = key.Length < known.Length ? (key, known) : (known, key);
        var edits = (double)Levenshtein.Distance(key, known) / Math.Max(1, longer.Length);
        var isPart = shorter.Length >= 4 && longer.Contains(shorter, StringComparison.Ordinal);
        var isShuffled = key.Length == known.Length && Sorted(key) == Sorted(known);
        return Math.Min(isPart || isShuffled ? edits / 3 : edits, 1 - SharedPairs(key, known));
    }

    /// <summary>
    /// The share of adjacent letters that two keys have in common, which is high for the same words in another order.
    /// </summary>
    private static double SharedPairs(string key, string known) =>
        PairsOf(key).Intersect(PairsOf(known)).Count() / Math.Max(1.0, Math.Max(key.Length, known.Length) - 1);

    private static IEnumerable<string> PairsOf(string key)
    {
        for (var start = 0; start + 1 < key.Length; start++)
        {
            yield return key.Substring(start, 2);
        }
    }

    private static string Sorted(string key)
    {
        var letters = key.ToCharArray();
        Array.Sort(letters);
        return new(letters);
    }
}
