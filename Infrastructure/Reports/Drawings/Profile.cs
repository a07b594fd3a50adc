using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>The hydraulic grade line against the ground, from the source to one node.</summary>
internal sealed class Profile
{
    private const int MostNodesMarked = 60;

    private readonly SolvedNetwork design;
    private readonly NetworkStyle style;
    private readonly List<int> path = [];

    public Profile(SolvedNetwork design, NetworkStyle style, int end)
    {
        (this.design, this.style) = (design, style);
        for (var node = end; node >= 0; node = design.Parent(node))
        {
            path.Add(node);
        }

        path.Reverse();
    }

    /// <param name="named">Whether nodes are labelled, which a small chart has no room for.</param>
    public Drawing Draw(double width, double height, bool named)
    {
        var grades = path.Skip(1).SelectMany(link => Grade(link).Select(point => (Link: link, Point: point))).ToList();
        var levelsM = grades.Select(grade => grade.Point.Y).Concat(path.Select(design.ElevationM)).ToList();
        var (lengthM, lowestM, highestM) = (design.DistanceM(path[^1]), levelsM.Min(), levelsM.Max());
        var (unitM, unit) = lengthM >= 2000 ? (1000, "km") : (1, "m");
        var plot = new Plot(
            width,
            height,
            Axis.Over($"Distance from the source ({unit})", 0, lengthM / unitM, (int)(width / 60)),
            Axis.Over("Level (m)", lowestM - (0.08 * (highestM - lowestM)), highestM, (int)(height / 34)).Rounded()
        );

        var ground = Thinned(path.Select(node => At(node, design.ElevationM(node))));
        var needed = Thinned(path.Skip(1).Select(node => At(node, design.Network[node].MinHeadM)));
        var primary = GradeLine(secondary: false);
        var secondary = GradeLine(secondary: true);
        List<Shape> shapes =
        [
            Shape.Line("earth", [new(ground[0].X, plot.Bottom), .. ground, new(ground[^1].X, plot.Bottom)]),
            Shape.Line("ground", ground),
            Shape.Line("needed", needed),
            Shape.Line("grade main", primary),
        ];
        shapes.AddRange(
            secondary.Count == 0
                ? []
                :
                [
                    Shape.Line("drop", primary[^1], secondary[0]),
                    Shape.Line("grade " + style.ZoneColour(path[^1]), secondary),
                ]
        );

        List<int> landmarks = [.. new[] { 0, design.ServingTank(path[^1]), path[^1] }.Distinct()];
        var marked = path.Count <= MostNodesMarked ? path : landmarks;
        foreach (var node in marked)
        {
            shapes.AddRange(
                named || landmarks.Contains(node)
                    ?
                    [
                        Shape.Line("tower", At(node, design.ElevationM(node)), Symbol(node)),
                        style.Node(node, Symbol(node)),
                    ]
                    : []
            );
            shapes.AddRange(
                node > 0
                    ? style
                        .Fittings(node)
                        .Select(fitting => Shape.Mark(fitting.Symbol, Fitting(node, fitting.Symbol), tip: fitting.Tip))
                    : []
            );
        }

        var labels = named
            ? Labels(
                plot.Space(),
                shapes,
                [ground, needed, primary, secondary],
                marked.Select(node => (node, Symbol(node)))
            )
            : [];
        return plot.Draw(
            $"Hydraulic grade line from the source to {UserText.Line(design.Mention(path[^1]), 80)}",
            [.. shapes, .. labels]
        );

        Point At(int node, double levelM) => plot.At(design.DistanceM(node) / unitM, levelM);
        Point Symbol(int node) =>
            At(node, node == 0 ? design.HeadM(0) : design.ElevationM(node) + (design.Tank(node)?.HeightM ?? 0));
        List<Point> GradeLine(bool secondary) =>
            Thinned(
                grades
                    .Where(grade => design.IsSecondary(grade.Link) == secondary)
                    .Select(grade => plot.At(grade.Point.X / unitM, grade.Point.Y))
            );
        Point Fitting(int link, string symbol)
        {
            var (state, liftM) = (design.Link(link), design.Link(link).Pump?.HeadM ?? 0);
            return At(
                design.Parent(link),
                state.StartHeadM + (symbol == "pump" ? liftM / 2 : liftM - (state.ValveDropM / 2))
            );
        }
    }

    /// <summary>At most four points in each pixel's width: the first, the highest, the lowest and the last.</summary>
    private static List<Point> Thinned(IEnumerable<Point> line) =>
        [
            .. line.GroupBy(point => (int)point.X)
                .SelectMany(points =>
                    points.Count() <= 4
                        ? points.AsEnumerable()
                        :
                        [
                            points.First(),
                            points.MinBy(point => point.Y),
                            points.MaxBy(point => point.Y),
                            points.Last(),
                        ]
                ),
        ];

    private List<Shape> Labels(
        LabelSpace space,
        List<Shape> drawn,
        List<List<Point>> lines,
        IEnumerable<(int Node, Point At)> nodes
    )
    {
        lines.ForEach(space.AddLine);
        foreach (var mark in drawn.Where(shape => shape.Symbol is not null))
        {
            var size = mark.Symbol is "village" or "junction" ? 8 : 16;
            space.Reserve(new(mark.X, mark.Y), size, size);
        }

        List<Shape> labels = [];
        foreach (
            var (node, at) in nodes.OrderByDescending(entry => (entry.Node == path[^1], style.IsLandmark(entry.Node)))
        )
        {
            var text = Lettering.Fit(style.NodeLabel(node), 170);
            if (space.Beside(at, style.IsLandmark(node) ? 8 : 4, text) is { } place)
            {
                labels.Add(Shape.Label(text, place, style.IsLandmark(node) ? "halo landmark" : "halo"));
            }
        }

        return labels;
    }

    /// <summary>Distance and head through a link's pump, valve and pipes.</summary>
    private IEnumerable<Point> Grade(int link)
    {
        var state = design.Link(link);
        var at = new Point(design.DistanceM(design.Parent(link)), state.StartHeadM);
        yield return at;
        yield return at = at.Moved(0, state.Pump?.HeadM ?? 0);
        yield return at = at.Moved(0, -state.ValveDropM);
        foreach (var pipe in state.Segments.Where(pipe => pipe.Kind != SegmentKind.Parallel))
        {
            yield return at = at.Moved(pipe.LengthM, -pipe.HeadlossM);
        }
    }
}
