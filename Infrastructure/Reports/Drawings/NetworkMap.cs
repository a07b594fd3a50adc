using System.Numerics;
using WaterOpt.Infrastructure.Reports.Layout;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>The network where it lies, with as many labels as there is room for.</summary>
internal sealed class NetworkMap
{
    public const int MostLinks = 2_000;

    private const double Margin = 36;
    private const double FooterHeight = 24;

    // A few nodes are not spread over a whole page: a sketch's usual pipe is at most this long.
    private const double LongestSketchedPipe = 130;

    // How far from its node a pump or a valve is drawn, so that both can be seen.
    private const double FittingClearance = 20;

    private readonly SolvedNetwork design;
    private readonly NetworkStyle style;
    private readonly SitePlan plan;
    private readonly List<int> nodes;
    private readonly List<Way> pipes;
    private readonly List<Way> roads;
    private readonly Complex northWest;
    private readonly double width;
    private readonly double height;

    private NetworkMap(SolvedNetwork design, NetworkStyle style, SitePlan plan)
    {
        (this.design, this.style, this.plan) = (design, style, plan);
        var chief =
            design.Links.Count <= MostLinks ? design.Links : design.Links.OrderByDescending(Importance).AsEnumerable();
        pipes =
        [
            .. chief.Select(link => new Way(link, plan.Route(link))).Where(way => way.Route.Count > 0).Take(MostLinks),
        ];
        roads =
        [
            .. plan.UnbuiltRoutes()
                .Select((road, index) => new Way(index, road.Route))
                .Where(way => way.Route.Count > 0)
                .Take(MostLinks),
        ];
        nodes = [.. Enumerable.Range(0, design.Count).Where(node => plan.Place(node) is not null)];
        nodes = nodes.Count <= Outline.MostNodes ? nodes : nodes.FindAll(design.IsSource);

        var (west, east) = (double.PositiveInfinity, double.NegativeInfinity);
        var (south, north) = (west, east);
        foreach (
            var point in pipes
                .Concat(roads)
                .SelectMany(way => way.Route)
                .Concat(nodes.Select(node => plan.Place(node)!.Value))
        )
        {
            (west, east) = (Math.Min(west, point.Real), Math.Max(east, point.Real));
            (south, north) = (Math.Min(south, point.Imaginary), Math.Max(north, point.Imaginary));
        }

        (northWest, width, height) = (new(west, north), (east - west) * plan.EastScale, north - south);
    }

    /// <summary>Null unless a pipe can be drawn, and the places are apart (by a metre, if in degrees).</summary>
    public static NetworkMap? Of(SolvedNetwork design, NetworkStyle style, SitePlan plan)
    {
        var map = new NetworkMap(design, style, plan);
        return map.pipes.Count > 0 && map.width + map.height > 1e-5 ? map : null;
    }

    public Drawing Draw(double pageWidth, double maxHeight)
    {
        var scale = Math.Min((pageWidth - (2 * Margin)) / width, (maxHeight - (2 * Margin) - FooterHeight) / height);
        scale = plan.Kind == PlanKind.Sketch ? Math.Min(scale, LongestSketchedPipe) : scale;
        var pageHeight = Math.Ceiling((height * scale) + (2 * Margin) + FooterHeight);
        var sheet = new Sheet(
            this,
            new((pageWidth - (width * scale)) / 2, Margin),
            scale,
            new(pageWidth, pageHeight - FooterHeight)
        );
        List<Shape> shapes =
        [
            .. sheet.Draw(longestName: Math.Min(220, pageWidth / 2.5)),
            .. Footer(pageWidth, pageHeight - 14, scale),
        ];
        return new(
            plan.Kind == PlanKind.Sketch ? "Sketch of the network" : "Map of the network",
            pageWidth,
            pageHeight,
            shapes
        );
    }

    private double Importance(int link) => design.IsTree ? design.SubtreeSize(link) : design.Link(link).FlowLps;

    private IEnumerable<Shape> Footer(double pageWidth, double y, double scale)
    {
        if (plan.MetresPerUnit() is { } metresPerUnit)
        {
            var barM = Axis.RoundStep(50 * metresPerUnit / scale);
            var (start, end) = (new Point(14, y), new Point(14 + (barM * scale / metresPerUnit), y));
            var length = barM >= 1000 ? Figures.Plain(barM / 1000) + " km" : Figures.Plain(barM) + " m";
            yield return Shape.Line("rule", start.Moved(0, -5), start, end, end.Moved(0, -5));
            yield return Shape.Label(length, end.Moved(6, -2), "start faint");
        }

        if (plan.Kind == PlanKind.Degrees)
        {
            yield return Shape.Mark("north", new(pageWidth - 16, y - 2));
            yield return Shape.Label("N", new(pageWidth - 28, y - 2), "faint");
        }
    }

    /// <param name="Number">Of the link, or of a route among those not taken.</param>
    private sealed record Way(int Number, IReadOnlyList<Complex> Route);

    /// <summary>The map at one size.</summary>
    /// <param name="corner">Where its north-west corner falls.</param>
    private sealed class Sheet(NetworkMap map, Point corner, double scale, LabelSpace space)
    {
        private readonly SolvedNetwork design = map.design;
        private readonly NetworkStyle style = map.style;
        private readonly List<Shape> shapes = [];

        public List<Shape> Draw(double longestName)
        {
            var lines = PipeLines();
            var detailed = lines.Count <= 2 * Outline.MostNodes ? lines.Count : 0;
            shapes.AddRange(map.roads.Select(Road));
            shapes.AddRange(lines.SelectMany((line, index) => style.Zone(map.pipes[index].Number, line.Points)));
            shapes.AddRange(lines.Select((line, index) => style.Pipe(map.pipes[index].Number, line.Points)));
            lines.ForEach(line => space.AddLine(line.Points));
            foreach (var node in map.nodes.OrderBy(node => style.IsLandmark(node) ? 1 : 0))
            {
                shapes.Add(style.Node(node, At(node)));
                space.Reserve(At(node), 2 * Radius(node), 2 * Radius(node));
            }

            for (var index = 0; index < lines.Count; index++)
            {
                AddArrow(map.pipes[index].Number, lines[index]);
            }

            for (var index = 0; index < detailed; index++)
            {
                AddFittings(map.pipes[index].Number, lines[index]);
            }

            foreach (var node in map.nodes.OrderByDescending(Prominence))
            {
                AddName(node, longestName);
            }

            for (var index = 0; index < detailed; index++)
            {
                AddSize(map.pipes[index].Number, lines[index]);
            }

            return shapes;
        }

        private Point Project(Complex point)
        {
            var offset = point - map.northWest;
            return corner.Moved(offset.Real * map.plan.EastScale * scale, -offset.Imaginary * scale);
        }

        private Point At(int node) => Project(map.plan.Place(node)!.Value);

        private MapLine Line(Way way) => new([.. way.Route.Select(Project)]);

        private double Radius(int node) => style.IsLandmark(node) ? 8 : 4;

        private double Prominence(int node) =>
            design.IsSource(node) ? double.MaxValue : design.DemandLps(node) + (style.IsLandmark(node) ? 1e9 : 0);

        private Shape Road(Way road)
        {
            var link = design.UnbuiltLinks[road.Number];
            var tip = $"Route {UserText.Line(link.Id, 200)}, not taken: {Figures.Fixed(link.LengthM)} m";
            return Shape.Line("road", Line(road).Points) with { Tip = tip };
        }

        private List<MapLine> PipeLines()
        {
            List<MapLine> lines = [];
            Dictionary<long, int> straightBetween = [];
            foreach (var pipe in map.pipes)
            {
                var line = Line(pipe);
                if (!design.IsTree && line is { Points.Count: 2, Length: > 0 })
                {
                    var (from, to) = (design.From(pipe.Number), design.To(pipe.Number));
                    var ends = ((long)Math.Min(from, to) * design.Count) + Math.Max(from, to);
                    var earlier = straightBetween.GetValueOrDefault(ends);
                    straightBetween[ends] = earlier + 1;
                    line = earlier == 0 ? line : line.Bowed(Math.Min(14 * earlier, Margin));
                }

                lines.Add(line);
            }

            return lines;
        }

        /// <summary>In a tree the water can go only one way, so it needs none.</summary>
        private void AddArrow(int link, MapLine line)
        {
            if (!design.IsTree && line.Length >= 7 && design.Link(link).FlowLps >= ReportTerms.LeastFlowLps)
            {
                var distance = Math.Max(line.Length / 2, Math.Min(0.8 * line.Length, line.Length - 12));
                shapes.Add(line.Arrow(distance));
                space.Reserve(line.Along(distance), 4, 4);
            }
        }

        private void AddFittings(int link, MapLine line)
        {
            var clearance = Math.Min(FittingClearance, line.Length / 3);
            foreach (var (symbol, tip, piece) in style.Fittings(link))
            {
                var distance = line.Length * piece.End.ChainageM / design.LengthM(link);
                var at = line.Along(Math.Clamp(distance, clearance, line.Length - clearance));
                shapes.Add(Shape.Mark(symbol, at, tip: tip));
                space.Reserve(at, 14, 14);
            }
        }

        private void AddName(int node, double longest)
        {
            var showsSupply = design.IsSource(node) && !design.IsTree;
            var supply = showsSupply ? $": {Figures.Fixed(design.SupplyLps(node), 2)} L/s" : "";
            var text = Lettering.Fit(style.NodeLabel(node), longest - Lettering.Width(supply)) + supply;

            // A source's supply must show even in a crowd, so it may stand further off.
            var place = space.Beside(At(node), Radius(node), text);
            for (var reach = 2; showsSupply && place is null && reach <= 8; reach++)
            {
                place = space.Beside(At(node), reach * Radius(node), text);
            }

            if (place is { } found)
            {
                shapes.Add(Shape.Label(text, found, style.IsLandmark(node) ? "halo landmark" : "halo"));
            }
        }

        private void AddSize(int link, MapLine line)
        {
            var text = PipeNames.Label(design.Link(link));
            if (line.Length <= Lettering.Width(text) + 24)
            {
                return;
            }

            Point[] places =
            [
                line.Along(0.5 * line.Length),
                line.Along(0.35 * line.Length),
                line.Along(0.65 * line.Length),
            ];
            if (space.At(places, text) is { } place)
            {
                shapes.AddRange(NetworkStyle.Diameter(text, place));
            }
        }
    }
}
