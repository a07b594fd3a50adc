namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// Finds room for labels on a coarse grid. A label may cross a line if it must, but never a symbol or another label.
/// </summary>
internal sealed class LabelSpace(double width, double height)
{
    private const double CellSize = 3;

    private static readonly (int Right, int Down)[] Sides =
    [
        (0, -1),
        (1, 0),
        (-1, 0),
        (0, 1),
        (1, -1),
        (-1, -1),
        (1, 1),
        (-1, 1),
    ];

    private readonly int columns = (int)(width / CellSize) + 1;
    private readonly Use[] cells = new Use[((int)(width / CellSize) + 1) * ((int)(height / CellSize) + 1)];

    private enum Use : byte
    {
        Free,
        Line,
        Taken,
    }

    public void Reserve(Point centre, double boxWidth, double boxHeight)
    {
        var (left, right, top, bottom) = Cells(centre, boxWidth, boxHeight);
        for (var row = top; row <= bottom; row++)
        {
            cells.AsSpan((row * columns) + left, right - left + 1).Fill(Use.Taken);
        }
    }

    public void AddLine(IReadOnlyList<Point> points)
    {
        for (var index = 1; index < points.Count; index++)
        {
            var steps = Math.Ceiling(points[index - 1].DistanceTo(points[index]) / CellSize);
            for (var step = 0; step < steps; step++)
            {
                var (column, _, row, _) = Cells(points[index - 1].Towards(points[index], step / steps), 0, 0);
                ref var cell = ref cells[(row * columns) + column];
                cell = cell == Use.Free ? Use.Line : cell;
            }
        }
    }

    /// <summary>The centre of a place beside a symbol of this radius, now reserved; null if there is none.</summary>
    public Point? Beside(Point symbol, double radius, string text)
    {
        var textWidth = Lettering.Width(text);
        var (across, down) = (
            radius + CellSize + 1 + (textWidth / 2),
            radius + CellSize + 1 + (Lettering.LineHeight / 2)
        );
        var places = new Point[Sides.Length];
        for (var side = 0; side < places.Length; side++)
        {
            places[side] = symbol.Moved(Sides[side].Right * across, Sides[side].Down * down);
        }

        return Claim(places, textWidth, Use.Free) ?? Claim(places, textWidth, Use.Line);
    }

    /// <summary>The first of these centres with room for the text, lines or no lines, now reserved.</summary>
    public Point? At(IEnumerable<Point> places, string text) => Claim(places, Lettering.Width(text) + 4, Use.Line);

    private Point? Claim(IEnumerable<Point> places, double textWidth, Use tolerated)
    {
        foreach (var place in places)
        {
            if (HasRoom(place, textWidth, tolerated))
            {
                Reserve(place, textWidth, Lettering.LineHeight);
                return place;
            }
        }

        return null;
    }

    private bool HasRoom(Point centre, double textWidth, Use tolerated)
    {
        var (left, right, top, bottom) = Cells(centre, textWidth, Lettering.LineHeight);
        var room =
            Math.Abs(centre.X - (width / 2)) <= (width - textWidth) / 2
            && Math.Abs(centre.Y - (height / 2)) <= (height - Lettering.LineHeight) / 2;
        for (var row = top; row <= bottom && room; row++)
        {
            var stretch = cells.AsSpan((row * columns) + left, right - left + 1);
            room = !stretch.ContainsAny(Use.Taken, tolerated == Use.Free ? Use.Line : Use.Taken);
        }

        return room;
    }

    private (int Left, int Right, int Top, int Bottom) Cells(Point centre, double boxWidth, double boxHeight)
    {
        return (
            Cell(centre.X - (boxWidth / 2), width),
            Cell(centre.X + (boxWidth / 2), width),
            Cell(centre.Y - (boxHeight / 2), height),
            Cell(centre.Y + (boxHeight / 2), height)
        );

        static int Cell(double at, double limit) => (int)(Math.Clamp(at, 0, limit) / CellSize);
    }
}
