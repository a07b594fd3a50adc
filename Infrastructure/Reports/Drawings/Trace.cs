namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// A line from left to right that keeps at most four points in a pixel's width, however many are added.
/// </summary>
internal sealed class Trace
{
    private readonly List<Point> points = [];
    private int firstInPixel;

    public IReadOnlyList<Point> Points => points;

    public void Add(Point point)
    {
        if (points.Count > 0 && points[^1] == point)
        {
            return;
        }

        if (points.Count > 0 && (int)points[firstInPixel].X != (int)point.X)
        {
            firstInPixel = points.Count;
        }

        if (points.Count - firstInPixel == 4)
        {
            KeepExtremes();
        }

        points.Add(point);
    }

    /// <summary>The parts that are not above this edge, which is a least y.</summary>
    public List<List<Point>> Below(double edge)
    {
        List<List<Point>> parts = [];
        for (var index = 0; index < points.Count; index++)
        {
            var (point, isInside) = (points[index], points[index].Y >= edge);
            var wasInside = index > 0 && points[index - 1].Y >= edge;
            if (isInside && !wasInside)
            {
                parts.Add([]);
            }

            if (index > 0 && isInside != wasInside)
            {
                var before = points[index - 1];
                parts[^1].Add(before.Towards(point, (edge - before.Y) / (point.Y - before.Y)));
            }

            if (isInside)
            {
                parts[^1].Add(point);
            }
        }

        return parts;
    }

    /// <summary>
    /// Of the three points after the pixel's first, drops the one that is neither highest nor lowest.
    /// </summary>
    private void KeepExtremes()
    {
        var (a, b, c) = (points[^3].Y, points[^2].Y, points[^1].Y);
        var middle = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
        points.RemoveAt(points.FindLastIndex(point => point.Y == middle));
    }
}
