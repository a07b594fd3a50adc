using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>The network where it lies, north up, with as many labels as there is room for.</summary>
internal sealed class NetworkMap
{
    public const int MostLinks = 2_000;

    private const double MetresPerDegree = 111_320;
    private const double Margin = 36;
    private const double FooterHeight = 24;

    private readonly SolvedNetwork design;
    private readonly NetworkStyle style;
    private readonly int[] nodes;
    private readonly (int Link, IReadOnlyList<GeoPoint> Route)[] routes;
    private readonly (double West, double North, double WidthM, double HeightM, double MetresPerDegreeEast) extent;

    private NetworkMap(SolvedNetwork design, NetworkStyle style)
    {
        (this.design, this.style) = (design, style);
        routes =
        [
            .. design
                .Links.OrderByDescending(link => design.Network[link].SubtreeSize)
                .Select(link => (Link: link, Route: design.Route(link)))
                .Where(pipe => pipe.Route.Count > 0)
                .Take(MostLinks),
        ];
        nodes =
        [
            .. Enumerable
                .Range(0, design.Count)
                .Where(node => design.Position(node) is not null)
                .Take(Outline.MostNodes + 1),
        ];
        nodes = nodes.Length <= Outline.MostNodes ? nodes : [.. nodes.Where(node => node == 0)];
        GeoPoint[] points =
        [
            .. routes.SelectMany(pipe => pipe.Route).Concat(nodes.Select(node => design.Position(node)!)),
        ];
        if (points.Length > 0)
        {
            var (west, east) = (points.Min(point => point.Longitude), points.Max(point => point.Longitude));
            var (south, north) = (points.Min(point => point.Latitude), points.Max(point => point.Latitude));
            var perDegreeEast = MetresPerDegree * Math.Cos(double.DegreesToRadians((south + north) / 2));
            extent = (west, north, (east - west) * perDegreeEast, (north - south) * MetresPerDegree, perDegreeEast);
        }
    }

    /// <summary>Null unless a pipe can be drawn, and the places are more than a metre apart.</summary>
    public static NetworkMap? Of(SolvedNetwork design, NetworkStyle style) =>
        design.HasCoordinates
        && new NetworkMap(design, style) is { routes.Length: > 0 } map
        && map.extent.WidthM + map.extent.HeightM > 1
            ? map
            : null;

    public Drawing Draw(double width, double maxHeight)
    {
        var scale = Math.Min(
            (width - (2 * Margin)) / extent.WidthM,
            (maxHeight - (2 * Margin) - FooterHeight) / extent.HeightM
        );
        var height = Math.Ceiling((extent.HeightM * scale) + (2 * Margin) + FooterHeight);
        var space = new LabelSpace(width, height - FooterHeight);
        var pipes = routes.Select(pipe => (pipe.Link, Line: Thinned([.. pipe.Route.Select(Project)]))).ToList();
        List<Shape> shapes =
        [
            .. pipes.SelectMany(pipe => style.Zone(pipe.Link, pipe.Line)),
            .. pipes.Select(pipe => style.Pipe(pipe.Link, pipe.Line)),
        ];
        pipes.ForEach(pipe => space.AddLine(pipe.Line));
        var detailed = pipes.Count <= Outline.MostNodes ? pipes : [];

        foreach (var node in nodes.OrderBy(style.IsLandmark))
        {
            shapes.Add(style.Node(node, At(node)));
            space.Reserve(At(node), 2 * Radius(node), 2 * Radius(node));
        }

        foreach (var (link, line) in detailed)
        {
            foreach (var (index, (symbol, tip)) in style.Fittings(link).Index())
            {
                var at = ClearOfStart(line, 22 + (16 * index)) ?? Along(line, Length(line) * (index + 1) / 2.5);
                shapes.Add(Shape.Mark(symbol, at, tip: tip));
                space.Reserve(at, 14, 14);
            }
        }

        foreach (var node in nodes.OrderByDescending(node => (style.IsLandmark(node), design.Network[node].DemandLps)))
        {
            var text = Lettering.Fit(style.NodeLabel(node), Math.Min(220, width / 2.5));
            if (space.Beside(At(node), Radius(node), text) is { } place)
            {
                shapes.Add(Shape.Label(text, place, style.IsLandmark(node) ? "halo landmark" : "halo"));
            }
        }

        foreach (var (link, line) in detailed)
        {
            var (text, length) = (ReportTerms.Diameters(design.Link(link)), Length(line));
            if (
                length > Lettering.Width(text) + 24
                && space.At([Along(line, 0.5 * length), Along(line, 0.35 * length), Along(line, 0.65 * length)], text)
                    is { } place
            )
            {
                shapes.AddRange(NetworkStyle.Diameter(text, place));
            }
        }

        return new("Map of the network", width, height, [.. shapes, .. Footer(width, height - 14, scale)]);

        Point At(int node) => Project(design.Position(node)!);
        double Radius(int node) => style.IsLandmark(node) ? 8 : 4;
        Point Project(GeoPoint point) =>
            new(
                ((width - (extent.WidthM * scale)) / 2)
                    + ((point.Longitude - extent.West) * extent.MetresPerDegreeEast * scale),
                Margin + ((extent.North - point.Latitude) * MetresPerDegree * scale)
            );
    }

    private static Shape[] Footer(double width, double y, double scale)
    {
        var barM = Axis.RoundStep(50 / scale);
        var (start, end) = (new Point(14, y), new Point(14 + (barM * scale), y));
        return
        [
            Shape.Line("rule", start.Moved(0, -5), start, end, end.Moved(0, -5)),
            Shape.Label(
                barM >= 1000 ? Figures.Plain(barM / 1000) + " km" : Figures.Plain(barM) + " m",
                end.Moved(6, -2),
                "start faint"
            ),
            Shape.Mark("north", new(width - 16, y - 2)),
            Shape.Label("N", new(width - 28, y - 2), "faint"),
        ];
    }

    /// <summary>Without the bends that are too close together to see.</summary>
    private static List<Point> Thinned(Point[] line)
    {
        List<Point> kept = [line[0]];
        foreach (var point in line[1..^1].Where(point => point.DistanceTo(kept[^1]) > 2))
        {
            kept.Add(point);
        }

        kept.Add(line[^1]);
        return kept;
    }

    private static double Length(List<Point> line) => line.Zip(line.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>
    /// The first place this far from the line's start as the crow flies, since a route may wind; null if it is too near
    /// the end.
    /// </summary>
    private static Point? ClearOfStart(List<Point> line, double clearance) =>
        Enumerable
            .Range(0, (int)Math.Min(0.8 * Length(line), 3 * clearance))
            .Select(distance => (Point?)Along(line, distance))
            .FirstOrDefault(point => point!.Value.DistanceTo(line[0]) >= clearance);

    private static Point Along(List<Point> line, double distance)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            if (distance < from.DistanceTo(to))
            {
                return from.Towards(to, distance / from.DistanceTo(to));
            }

            distance -= from.DistanceTo(to);
        }

        return line[^1];
    }
}
