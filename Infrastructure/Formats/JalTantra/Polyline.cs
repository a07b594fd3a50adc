using System.Text;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Google's encoded polyline: steps in latitude and longitude, in 1e-5 degree, five bits to a character.
/// </summary>
internal static class Polyline
{
    private const double StepsPerDegree = 1e5;
    private const int FirstCharacter = 63;
    private const int BitsPerCharacter = 5;
    private const int More = 1 << BitsPerCharacter;
    private const int MaxBits = 30;

    public static int CountPoints(string text) => text.Count(letter => letter < FirstCharacter + More) / 2;

    /// <returns>Null if the text is not a path on the globe.</returns>
    public static GeoPoint[]? Decode(string text)
    {
        var points = new GeoPoint[CountPoints(text)];
        var (position, latitude, longitude) = (0, 0L, 0L);
        for (var index = 0; index < points.Length; index++)
        {
            if (ReadStep(text, ref position) is not { } north || ReadStep(text, ref position) is not { } east)
            {
                return null;
            }

            (latitude, longitude) = (latitude + north, longitude + east);
            points[index] = new() { Latitude = latitude / StepsPerDegree, Longitude = longitude / StepsPerDegree };
        }

        return position == text.Length && points.All(IsOnGlobe) ? points : null;
    }

    public static string Encode(IEnumerable<GeoPoint> points)
    {
        var text = new StringBuilder();
        var (latitude, longitude) = (0L, 0L);
        foreach (var point in points)
        {
            WriteStep(text, point.Latitude, ref latitude);
            WriteStep(text, point.Longitude, ref longitude);
        }

        return text.ToString();
    }

    public static bool IsOnGlobe(GeoPoint point) => Math.Abs(point.Latitude) <= 90 && Math.Abs(point.Longitude) <= 180;

    private static int? ReadStep(string text, ref int position)
    {
        var bits = 0;
        for (var shift = 0; shift < MaxBits && position < text.Length; shift += BitsPerCharacter)
        {
            var group = text[position] - FirstCharacter;
            if (group is < 0 or >= 2 * More)
            {
                return null;
            }

            position++;
            bits |= (group % More) << shift;
            if (group < More)
            {
                return bits % 2 == 0 ? bits / 2 : ~(bits / 2);
            }
        }

        return null;
    }

    private static void WriteStep(StringBuilder text, double degrees, ref long previous)
    {
        var step = (long)Math.Round(degrees * StepsPerDegree) - previous;
        previous += step;
        var bits = step < 0 ? ~(step * 2) : step * 2;
        for (; bits >= More; bits /= More)
        {
            text.Append((char)(FirstCharacter + More + (bits % More)));
        }

        text.Append((char)(FirstCharacter + bits));
    }
}
