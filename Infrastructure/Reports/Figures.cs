using System.Globalization;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>Numbers as Indian engineers write them, whatever the machine's locale.</summary>
public static class Figures
{
    private const double Lakh = 1e5;
    private const double Crore = 1e7;

    // Below this a double holds every whole number, so its digits can be taken from a long.
    private const double GreatestExact = 1e15;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
    private static readonly NumberFormatInfo Indian = NumberFormatInfo.ReadOnly(
        new() { NumberGroupSizes = [3, 2], NegativeSign = "−" }
    );

    /// <summary>12,34,567.89. What rounds to zero has no sign.</summary>
    /// <param name="decimals">At most 6.</param>
    public static string Fixed(double value, int decimals = 0)
    {
        var units = Math.Round(Math.Abs(value) * PowersOfTen[decimals], MidpointRounding.AwayFromZero);
        return units < GreatestExact
            ? Digits((long)units, decimals, isNegative: value < 0 && units > 0)
            : value.ToString($"N{decimals}", Indian);
    }

    /// <summary>A figure that someone typed: the decimals that it needs, and no more.</summary>
    public static string Plain(double value) => Fixed(value, 6).TrimEnd('0').TrimEnd('.');

    public static string Rupees(double rupees) => "₹" + Fixed(rupees);

    /// <summary>
    /// "₹4.92 crore", "₹3.64 lakh" or "₹8,200". The unit goes by the rounded figure, so there is no "100.00 lakh".
    /// </summary>
    public static string Headline(double rupees)
    {
        if (Math.Round(rupees / Lakh, 2) >= 100)
        {
            return $"₹{Fixed(rupees / Crore, 2)} crore";
        }

        return Math.Round(rupees) >= Lakh ? $"₹{Fixed(rupees / Lakh, 2)} lakh" : Rupees(rupees);
    }

    /// <summary>The unit in which to label an axis that reaches this sum.</summary>
    internal static (double Rupees, string Name) UnitFor(double rupees) =>
        rupees switch
        {
            >= Crore => (Crore, "₹ crore"),
            >= Lakh => (Lakh, "₹ lakh"),
            _ => (1, "₹"),
        };

    public static string Percent(double share) =>
        Math.Abs(share) is > 0 and < 0.0005 ? "under 0.1%" : Fixed(100 * share, 1) + "%";

    public static string Length(double metres) =>
        metres >= 1000 ? Fixed(metres / 1000, 1) + " km" : Fixed(metres) + " m";

    public static string Count(int count, string noun) => $"{Fixed(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>
    /// The framework's grouping gives the same at several times the cost, which a page pays in every cell.
    /// </summary>
    private static string Digits(long units, int decimals, bool isNegative)
    {
        Span<char> text = stackalloc char[32];
        var start = text.Length;

        // The place of the ones is 0, that of the thousands 3, that of the lakhs 5, and so on by twos.
        for (var place = -decimals; place <= 0 || units > 0; place++)
        {
            if (place == 0 && decimals > 0)
            {
                text[--start] = '.';
            }
            else if (place >= 3 && place % 2 == 1)
            {
                text[--start] = ',';
            }

            text[--start] = (char)('0' + (units % 10));
            units /= 10;
        }

        return string.Concat(isNegative ? Indian.NegativeSign : "", text[start..]);
    }
}
