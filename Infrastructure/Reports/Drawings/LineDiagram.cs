namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <param name="Strips">One picture cut across, so that it can break between printed pages.</param>
internal sealed record DiagramPart(string? Caption, IReadOnlyList<Drawing> Strips);

/// <summary>
/// The network on a grid, like a railway's line map: water flows to the right, a main keeps its row, and branches drop
/// below it. Each label has a cell to itself, so none can collide. What passes the right edge continues in a further
/// part.
/// </summary>
internal sealed class LineDiagram
{
    private const double FullWidth = Picture.WideWidth;
    private const double HalfRow = 11;
    private const double NameAboveLine = 17;
    private const int RowsPerStrip = 6;
    private const double FittingWidth = 17;
    private const int MostFittings = 4;

    // A tank's own pipes drop beside the main's branches, not along them.
    private const double ZoneDropOffset = 9;

    private readonly SolvedNetwork design;
    private readonly NetworkStyle style;
    private readonly List<Stop> partRoots;
    private readonly List<double> rowTops = [];
    private readonly int columns;
    private readonly double columnWidth;

    private LineDiagram(SolvedNetwork design, NetworkStyle style)
    {
        (this.design, this.style, partRoots) = (design, style, [Outline.Of(design)]);
        List<Stop> stops = [];
        var needed = 0;
        for (List<Stop> column = [partRoots[0]]; column.Count > 0; column = [.. column.SelectMany(stop => stop.Next)])
        {
            stops.AddRange(column);
            needed++;
        }

        var forPipes = Math.Max(72, stops.Max(stop => stop.Node == 0 ? 0 : PipeWidth(stop)));
        var forNames = stops.Max(stop => Lettering.Width(style.NodeLabel(stop.Node))) + 8;

        // Long names give up some letters if that keeps the diagram in one part.
        var fitsWhole = FullWidth / needed >= Math.Max(forPipes, Math.Min(forNames, 86));
        columns = fitsWhole ? needed : Math.Max(2, (int)(FullWidth / Math.Max(forPipes, Math.Min(forNames, 120))));
        columnWidth = Math.Min(
            Math.Floor(FullWidth / columns),
            Math.Max(Math.Max(forPipes, 140), Math.Min(forNames, 200))
        );
    }

    private double Width => Math.Min(FullWidth, (columns + 0.5) * columnWidth);

    public static IReadOnlyList<DiagramPart> Of(SolvedNetwork design, NetworkStyle style)
    {
        var diagram = new LineDiagram(design, style);
        List<DiagramPart> parts = [];
        while (parts.Count < diagram.partRoots.Count)
        {
            var root = diagram.partRoots[parts.Count];
            var caption =
                parts.Count == 0
                    ? null
                    : $"Part {Figures.Fixed(parts.Count + 1)}, from {UserText.Line(design.Mention(root.Node), 80)}";
            parts.Add(new(caption, diagram.Draw(diagram.Arrange(root))));
        }

        return parts;
    }

    /// <summary>
    /// Lays each line on the first row below all that its columns already hold, the furthest branches first, so that
    /// none cross.
    /// </summary>
    private List<Placed> Arrange(Stop root)
    {
        List<Placed> placed = [];
        var rowsUsed = new int[columns];
        var pending = new Stack<(Stop Head, Placed? From)>([(root, null)]);
        while (pending.TryPop(out var branch))
        {
            var first = (branch.From?.Column + 1) ?? 0;
            List<Stop> line = [branch.Head];
            while (first + line.Count < columns && line[^1].Next.Count > 0)
            {
                line.Add(line[^1].Next[0]);
            }

            var span = Math.Max(0, first - 1)..(first + line.Count);
            var row = rowsUsed[span].Max();
            rowsUsed.AsSpan(span).Fill(row + 1);
            var from = branch.From;
            var column = first;
            foreach (var stop in line)
            {
                from = new(stop, column++, row, from);
                placed.Add(from);
                var sides = from.Column == columns - 1 ? [] : stop.Next.Skip(1);
                foreach (var side in sides.OrderByDescending(next => design.IsSecondary(next.FirstLink)).Reverse())
                {
                    pending.Push((side, from));
                }
            }
        }

        return placed;
    }

    private List<Drawing> Draw(List<Placed> placed)
    {
        rowTops.Clear();
        rowTops.Add(0);
        foreach (var row in placed.GroupBy(place => place.Row).OrderBy(row => row.Key))
        {
            rowTops.Add(rowTops[^1] + (2 * HalfRow) + (row.All(IsNamedBeside) ? 0 : NameAboveLine));
        }

        // A line that drops through several strips is drawn in each of them.
        var rows = rowTops.Count - 1;
        var strips = Enumerable.Range(0, (rows + RowsPerStrip - 1) / RowsPerStrip).Select(_ => new Strip()).ToList();
        foreach (var place in placed)
        {
            var last = place.Row / RowsPerStrip;
            if (place.From is { } from)
            {
                var (link, line) = (place.Stop.FirstLink, Line(from, place));
                var pipe = style.Pipe(link, line);
                for (var strip = from.Row / RowsPerStrip; strip <= last; strip++)
                {
                    strips[strip].Zones.AddRange(style.Zone(link, line));
                    strips[strip].Pipes.Add(pipe);
                }
            }

            strips[last].Marks.AddRange(Marks(place));
        }

        return [.. strips.Select(Cut)];

        Drawing Cut(Strip strip, int index)
        {
            var (top, bottom) = (rowTops[index * RowsPerStrip], rowTops[Math.Min(rows, (index + 1) * RowsPerStrip)]);
            return new(
                "Line diagram of the network",
                Width,
                bottom - top,
                [.. strip.Zones, .. strip.Pipes, .. strip.Marks],
                top
            );
        }
    }

    private double PipeWidth(Stop stop) =>
        34 + Lettering.Width(Diameters(stop)) + (FittingWidth * Fittings(stop).Count);

    private Point At(Placed place) => new((place.Column + 0.5) * columnWidth, rowTops[place.Row + 1] - HalfRow);

    /// <summary>An end's name follows it if it fits there, which makes a row of ends shallower.</summary>
    private bool IsNamedBeside(Placed place) =>
        place.Stop.Next.Count == 0
        && Lettering.Width(style.NodeLabel(place.Stop.Node))
            <= Math.Min(columnWidth - 24, Width - 14 - ((place.Column + 0.5) * columnWidth));

    private Point[] Line(Placed from, Placed to)
    {
        var (start, end) = (At(from), At(to));
        var besideMain =
            design.LeavesTank(to.Stop.FirstLink)
            && from.Stop.Next.Skip(1).Any(next => !design.IsSecondary(next.FirstLink));
        var aside = besideMain ? ZoneDropOffset : 0;
        return from.Row == to.Row ? [start, end] : [start, start.Moved(aside, aside), new(start.X + aside, end.Y), end];
    }

    private IEnumerable<Shape> Marks(Placed place)
    {
        var (stop, at) = (place.Stop, At(place));
        if (place.From is not null)
        {
            // A valve stands at the pipe's end, and all else before its label.
            var (left, right) = (12 - columnWidth, -8.0);
            foreach (var fitting in Fittings(stop))
            {
                var isAtEnd = fitting.Piece.Kind == PieceKind.Valve;
                var middle = isAtEnd ? right - (FittingWidth / 2) : left + (FittingWidth / 2);
                yield return Shape.Mark(fitting.Symbol, at.Moved(middle, 0), tip: fitting.Tip);
                (left, right) = isAtEnd ? (left, right - FittingWidth) : (left + FittingWidth, right);
            }

            foreach (var shape in NetworkStyle.Diameter(Diameters(stop), at.Moved((left + right) / 2, 0)))
            {
                yield return shape;
            }
        }

        yield return style.Node(stop.Node, at);
        var (name, weight) = (
            Lettering.Fit(style.NodeLabel(stop.Node), columnWidth - 6),
            style.IsLandmark(stop.Node) ? "landmark" : ""
        );
        yield return IsNamedBeside(place)
            ? Shape.Label(name, at.Moved(11, 0), "start " + weight)
            : Shape.Label(name, at.Moved(0, -NameAboveLine), weight);
        if (place.Column == columns - 1 && stop.Next.Count > 0)
        {
            partRoots.Add(stop);
            yield return Shape.Label($"› {Figures.Fixed(partRoots.Count)}", at.Moved(11, 0), "start onward");
        }
    }

    /// <summary>One of each kind where there are many, since they would widen every column.</summary>
    private IReadOnlyList<Fitting> Fittings(Stop stop)
    {
        var all = stop.FirstLink == stop.Node ? style.Fittings(stop.Node) : [];
        return all.Count <= MostFittings
            ? all
            : [.. all.GroupBy(fitting => fitting.Symbol, (_, alike) => Summed([.. alike]))];

        static Fitting Summed(List<Fitting> alike) =>
            alike[0] with
            {
                Tip = string.Join("; ", alike.Select(one => one.Tip)),
            };
    }

    private string Diameters(Stop stop)
    {
        if (stop.FirstLink == stop.Node)
        {
            return PipeNames.Label(design.Link(stop.Node));
        }

        var first = PipeNames.Size(design.Link(stop.FirstLink).Segments[0]);
        var last = PipeNames.Size(design.Link(stop.Node).Segments[^1]);
        return first == last ? first : $"{first}…{last}";
    }

    private sealed record Placed(Stop Stop, int Column, int Row, Placed? From);

    /// <summary>Its layers, from the bottom up.</summary>
    private sealed class Strip
    {
        public List<Shape> Zones { get; } = [];

        public List<Shape> Pipes { get; } = [];

        public List<Shape> Marks { get; } = [];
    }
}
