using System.Text;
using static WaterOpt.Infrastructure.Reports.Drawings.Coordinate;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// A picture as plain data. A page turns it into SVG.
/// </summary>
/// <param name="Top">Where its view begins; above 0 in the later strips of a tall picture.</param>
internal sealed record Drawing(
    string Description,
    double Width,
    double Height,
    IReadOnlyList<Shape> Shapes,
    double Top = 0
);

/// <summary>A picture drawn twice, since one scaled down to a phone could not be read.</summary>
internal sealed record Picture(Drawing Wide, Drawing Narrow)
{
    public const double WideWidth = 960;
    public const double NarrowWidth = 350;
}

/// <summary>One of a path, a symbol and a text.</summary>
/// <param name="Style">CSS classes.</param>
internal sealed record Shape(string Style)
{
    public string? Path { get; init; }

    public string? Symbol { get; init; }

    public string? Text { get; init; }

    public double X { get; init; }

    public double Y { get; init; }

    /// <summary>Null leaves it to the style.</summary>
    public double? Thickness { get; init; }

    /// <summary>Shown when the pointer rests on it.</summary>
    public string? Tip { get; init; }

    public static Shape Line(string style, params IEnumerable<Point> points)
    {
        var path = new StringBuilder(capacity: 48);
        var (lastX, lastY) = (double.NaN, double.NaN);
        foreach (var point in points)
        {
            var (x, y) = (Round(point.X), Round(point.Y));
            if (x != lastX || y != lastY)
            {
                Coordinate.Append(path.Append(path.Length == 0 ? 'M' : 'L'), x);
                Coordinate.Append(path.Append(' '), y);
                (lastX, lastY) = (x, y);
            }
        }

        return new(style) { Path = path.ToString() };
    }

    public static Shape Mark(string symbol, Point at, string style = "", string? tip = null) =>
        new(style)
        {
            Symbol = symbol,
            X = Round(at.X),
            Y = Round(at.Y),
            Tip = tip,
        };

    /// <param name="at">The middle of the text, unless the style is "start" or "end".</param>
    public static Shape Label(string text, Point at, string style = "") =>
        new(style)
        {
            Text = text,
            X = Round(at.X),
            Y = Round(at.Y + (0.35 * Lettering.Size)),
        };
}

internal readonly record struct Point(double X, double Y)
{
    public Point Moved(double right, double down) => new(X + right, Y + down);

    public Point Towards(Point other, double share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));

    public double DistanceTo(Point other) =>
        Math.Sqrt(((other.X - X) * (other.X - X)) + ((other.Y - Y) * (other.Y - Y)));
}
