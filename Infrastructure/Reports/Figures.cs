using System.Globalization;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>Numbers as Indian engineers write them, whatever the machine's locale.</summary>
public static class Figures
{
    private const double Lakh = 1e5;
    private const double Crore = 1e7;

    private static readonly string[] FixedFormats = ["N0", "N1", "N2", "N3"];
    private static readonly NumberFormatInfo Indian = NumberFormatInfo.ReadOnly(
        new() { NumberGroupSizes = [3, 2], NegativeSign = "−" }
    );

    /// <summary>12,34,567.89. Adding zero turns the −0 left by rounding into 0.</summary>
    public static string Fixed(double value, int decimals = 0) =>
        (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString(FixedFormats[decimals], Indian);

    /// <summary>A figure that someone typed: the decimals that it needs, and no more.</summary>
    public static string Plain(double value) => (Math.Round(value, 6) + 0.0).ToString("#,0.######", Indian);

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
}
