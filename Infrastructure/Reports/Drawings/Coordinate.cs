using System.Globalization;
using System.Text;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// Drawings are made to a tenth of a pixel. Writing such a number as a whole one and a digit is several times quicker
/// than the general way, and a page has tens of thousands.
/// </summary>
internal static class Coordinate
{
    public static double Round(double value) => Math.Round(10 * value) / 10;

    /// <summary>Any other number is written in full.</summary>
    public static void Append(StringBuilder text, double value)
    {
        var tenths = (int)Math.Round(10 * Math.Abs(value));
        if (tenths / 10.0 != Math.Abs(value))
        {
            text.Append(value.ToString(CultureInfo.InvariantCulture));
            return;
        }

        text.Append(value < 0 ? "-" : null).Append(tenths / 10);
        if (tenths % 10 > 0)
        {
            text.Append('.').Append((char)('0' + (tenths % 10)));
        }
    }
}
