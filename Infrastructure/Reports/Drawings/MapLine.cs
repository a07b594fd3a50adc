namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>A route on the page.</summary>
internal sealed class MapLine
{
    private readonly List<Point> points;

    /// <summary>Leaves out the bends that are too close together to see.</summary>
    public MapLine(IReadOnlyList<Point> route)
    {
        points = [route[0]];
        for (var index = 1; index < route.Count; index++)
        {
            var step = route[index].DistanceTo(points[^1]);
            if (step > 2 || index == route.Count - 1)
            {
                points.Add(route[index]);
                Length += step;
            }
        }
    }

    public IReadOnlyList<Point> Points => points;

    public double Length { get; }

    public Point Along(double distance)
    {
        for (var index = 1; index < points.Count; index++)
        {
            var step = points[index - 1].DistanceTo(points[index]);
            if (distance < step)
            {
                return points[index - 1].Towards(points[index], distance / step);
            }

            distance -= step;
        }

        return points[^1];
    }

    /// <summary>Bent aside in the middle, to part it from another straight line between the same two places.</summary>
    public MapLine Bowed(double aside)
    {
        var (start, end) = (points[0], points[^1]);
        var middle = start
            .Towards(end, 0.5)
            .Moved(aside * (start.Y - end.Y) / Length, aside * (end.X - start.X) / Length);
        return new([start, middle, end]);
    }

    /// <summary>An arrowhead on the line, pointing to its end.</summary>
    public Shape Arrow(double distance)
    {
        var half = Math.Clamp(Length / 7, 2.5, 5);
        var (tail, tip) = (Along(distance - half), Along(distance + half));
        var (across, down) = (0.45 * (tail.Y - tip.Y), 0.45 * (tip.X - tail.X));
        return Shape.Line("arrow", tip, tail.Moved(across, down), tail.Moved(-across, -down), tip);
    }
}
