using System.Globalization;

namespace WaterOpt.Core.Diagnostics;

/// <summary>Numbers and lists as messages spell them.</summary>
internal static class Wording
{
    private static readonly NumberFormatInfo Indian = NumberFormatInfo.ReadOnly(new() { NumberGroupSizes = [3, 2] });

    /// <summary>"Rs 12,34,568".</summary>
    public static string Rupees(double rupees) => "Rs " + rupees.ToString("N0", Indian);

    /// <summary>Metres rounded up to the centimetre, so that the figure which an engineer copies is enough.</summary>
    public static double UpToCentimetre(double metres) => Math.Ceiling((metres * 100) - 1e-8) / 100;

    /// <summary>Without binary noise, and without an exponent unless the number is extreme.</summary>
    public static string Number(double value) =>
        value.ToString(
            value == 0 || Math.Abs(value) is >= 1e-6 and <= 1e15 ? "0.#########" : "G6",
            CultureInfo.InvariantCulture
        );

    /// <summary>"a", "a and b", "a, b and c", or "a, b and 7 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 10) =>
        items.Count switch
        {
            0 => "",
            1 => items[0],
            _ when items.Count > most => InvariantText.Of(
                $"{string.Join(", ", items.Take(most))} and {items.Count - most} more"
            ),
            _ => $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}",
        };

    /// <summary>"pipe 7" or "pipes 7 and 9".</summary>
    public static string Named(string noun, IReadOnlyList<string> ids, int most = 10) =>
        $"{noun}{(ids.Count == 1 ? "" : "s")} {List(ids, most)}";

    public static string Capitalised(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
