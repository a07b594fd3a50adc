using System.Globalization;
using System.Text.RegularExpressions;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>What the marks in a number show about the way that its writer writes numbers.</summary>
[Flags]
internal enum NumberMarks
{
    None = 0,
    DecimalPoint = 1,
    GroupingComma = 2,
    DecimalComma = 4,
    GroupingPoint = 8,
}

/// <summary>
/// A number as someone typed it, read in both conventions. A reading that the text does not allow is NaN.
/// </summary>
/// <param name="WithPoint">Its value if the point is the decimal mark, as in 1,25,000.5.</param>
/// <param name="WithComma">Its value if the comma is, as in 125.000,5.</param>
/// <param name="Suffix">What follows the number, such as a unit.</param>
internal readonly partial record struct NumberText(
    double WithPoint,
    double WithComma,
    bool HasPoint,
    bool HasComma,
    string Suffix
)
{
    private const int MaxChars = 400;
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public bool IsNumber => double.IsFinite(WithPoint) || double.IsFinite(WithComma);

    public bool HasTwoReadings => double.IsFinite(WithPoint) && double.IsFinite(WithComma) && WithPoint != WithComma;

    public NumberMarks Marks
    {
        get
        {
            if (!IsNumber || HasTwoReadings)
            {
                return NumberMarks.None;
            }

            var isPointDecimal = double.IsFinite(WithPoint);
            var point = isPointDecimal ? NumberMarks.DecimalPoint : NumberMarks.GroupingPoint;
            var comma = isPointDecimal ? NumberMarks.GroupingComma : NumberMarks.DecimalComma;
            return (HasPoint ? point : NumberMarks.None) | (HasComma ? comma : NumberMarks.None);
        }
    }

    /// <param name="isMoney">Whether "Rs" may come before it and "/-" after.</param>
    public static NumberText Parse(string text, bool isMoney = false)
    {
        var point = text.IndexOf('.');
        if (
            (point < 0 || point != text.Length - 4)
            && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var plain)
        )
        {
            return new(plain, point < 0 ? plain : double.NaN, point >= 0, false, "");
        }

        var parts = text.Length > MaxChars ? Match.Empty : Parts().Match(WithAsciiDigits(text));
        if (!parts.Success || (!isMoney && parts.Groups["money"].Success))
        {
            return new(double.NaN, double.NaN, false, false, "");
        }

        var (sign, digits, exponent) = (
            parts.Groups["sign"].Value,
            parts.Groups["digits"].Value,
            parts.Groups["exponent"].Value
        );
        return new(
            PointStyle().IsMatch(digits) ? Value(sign, digits, '.', exponent) : double.NaN,
            CommaStyle().IsMatch(digits) ? Value(sign, digits, ',', exponent) : double.NaN,
            digits.Contains('.'),
            digits.Contains(','),
            parts.Groups["suffix"].Value
        );
    }

    /// <summary>Devanagari and other digits as 0 to 9, and typographic minus signs and spaces as plain ones.</summary>
    public static string WithAsciiDigits(string text) =>
        System.Text.Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        '\u2212' or '\u2013' => '-',
                        '\u2019' => '\'',
                        _ when char.IsWhiteSpace(letter) => ' ',
                        _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
                        _ => letter,
                    }
                )
            );

    private static double Value(string sign, string digits, char decimalMark, string exponent) =>
        double.Parse(
            sign
                + string.Concat(digits.Where(letter => char.IsAsciiDigit(letter) || letter == decimalMark))
                    .Replace(',', '.')
                + exponent,
            Plain,
            CultureInfo.InvariantCulture
        );

    [GeneratedRegex(
        @"^'?(?<money>(?:₹|Rs\.?|INR) *)?(?<sign>[-+]?)(?<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*)"
            + @"(?<exponent>e[-+]?[0-9]+)? *(?:(?<money>/-)|(?<suffix>[\p{L}%°₹/].*))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Parts();

    // Digits ungrouped, in threes, or the Indian way: the last three, and twos before them.
    [GeneratedRegex(
        @"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '][0-9]{3})+|[1-9][0-9]?(?:[, ][0-9]{2})+[, ][0-9]{3})(?:\.[0-9]*)?$"
    )]
    private static partial Regex PointStyle();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[. '][0-9]{3})+)(?:,[0-9]+)?$")]
    private static partial Regex CommaStyle();
}
