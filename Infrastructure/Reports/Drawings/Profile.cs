using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>
/// The way from a source to one node, in section: the ground, the hydraulic grade line, the static level and the
/// level that each pipe's rating allows.
/// </summary>
internal sealed class Profile(SolvedNetwork design, NetworkStyle style, int end)
{
    private const int MostNodesMarked = 60;
    private const double BandHeight = 20;

    // A pipe without a rating stands anything, so its line runs far above the chart.
    private const double NoRatingM = 1e6;

    private readonly List<int> path = design.PathTo(end);
    private readonly double unitM = design.DistanceM(end) >= 2000 ? 1000 : 1;

    /// <param name="named">Whether nodes and pipes are labelled, which a small chart has no room for.</param>
    public Drawing Draw(double width, double height, bool named)
    {
        var across = Axis.Over(
            $"Distance from the source ({(unitM > 1 ? "km" : "m")})",
            0,
            design.DistanceM(end) / unitM,
            (int)(width / 60)
        );
        var plot = new Plot(width, height, across, Levels((int)(height / 30)), named ? BandHeight : 0);
        var lines = Follow(plot);
        List<int> landmarks =
        [
            .. path.Where(node => node == path[0] || node == design.ServingTank(end) || node == end),
        ];
        var marked = named && path.Count <= MostNodesMarked ? path : landmarks;
        List<Shape> shapes =
        [
            .. Shapes(plot, lines),
            .. marked.SelectMany(node => Node(plot, node)),
            .. Fittings(plot),
        ];
        if (named)
        {
            shapes.AddRange(Labels(plot, shapes, lines, marked));
            shapes.AddRange(Band(plot));
        }

        return plot.Draw($"Hydraulic grade line from the source to {UserText.Line(design.Mention(end), 80)}", shapes);
    }

    private Axis Levels(int mostTicks)
    {
        var (lowestM, highestM) = (design.ElevationM(path[0]), design.HeadM(path[0]));
        foreach (var link in path.Skip(1))
        {
            foreach (var piece in design.Pieces(link))
            {
                lowestM = Math.Min(lowestM, Math.Min(piece.End.GroundM, piece.End.HeadM));
                highestM = Math.Max(highestM, Math.Max(piece.End.GroundM, piece.End.StaticLevelM));
            }
        }

        (lowestM, highestM) = (
            Math.Min(lowestM, design.HeadM(path[0])),
            Math.Max(highestM, design.ElevationM(path[0]))
        );
        var marginM = 0.08 * (highestM - lowestM);
        return Axis.Over("Level (m)", lowestM - marginM, highestM + (design.IsRated ? marginM : 0), mostTicks)
            .Rounded();
    }

    private Point At(Plot plot, int link, double chainageM, double levelM) =>
        plot.At((design.DistanceM(design.From(link)) + chainageM) / unitM, levelM);

    private Point Above(Plot plot, int node, double heightM) =>
        plot.At(design.DistanceM(node) / unitM, design.ElevationM(node) + heightM);

    private Point Symbol(Plot plot, int node) =>
        Above(plot, node, design.IsSource(node) ? design.PressureM(node) : design.Tank(node)?.HeightM ?? 0);

    private Lines Follow(Plot plot)
    {
        var lines = new Lines();
        foreach (var link in path.Skip(1))
        {
            var (state, grade) = (design.Link(link), design.IsSecondary(link) ? lines.Secondary : lines.Primary);
            foreach (var piece in design.Pieces(link))
            {
                grade.Add(At(plot, link, piece.Start.ChainageM, piece.Start.HeadM));
                if (piece.Kind == PieceKind.Pump && state.Pump!.SumpLevelM is { } sumpM)
                {
                    grade.Add(At(plot, link, 0, sumpM));
                }

                grade.Add(At(plot, link, piece.End.ChainageM, piece.End.HeadM));
                if (piece.Kind == PieceKind.Pipe)
                {
                    var ratingM = RatingM(state, piece.Start.Segment);
                    Add(link, piece.Start, ratingM);
                    Add(link, piece.End, ratingM);
                }
            }
        }

        return lines;

        void Add(int link, GradePoint point, double ratingM)
        {
            lines.Ground.Add(At(plot, link, point.ChainageM, point.GroundM));
            lines.Static.Add(At(plot, link, point.ChainageM, point.StaticLevelM));
            if (design.IsRated)
            {
                lines.Rating.Add(At(plot, link, point.ChainageM, point.GroundM + ratingM));
            }
        }
    }

    /// <summary>Of a pair of pipes, the weaker.</summary>
    private static double RatingM(LinkState link, int segment)
    {
        var besideM = link.Segments[^1].Kind == SegmentKind.Parallel ? link.Segments[^1].RatingM : null;
        return Math.Min(link.Segments[segment].RatingM ?? NoRatingM, besideM ?? NoRatingM);
    }

    private IEnumerable<Shape> Shapes(Plot plot, Lines lines)
    {
        var ground = lines.Ground.Points;
        yield return Shape.Line("earth", [new(ground[0].X, plot.Bottom), .. ground, new(ground[^1].X, plot.Bottom)]);
        yield return Shape.Line("ground", ground);
        foreach (var part in lines.Rating.Below(Plot.Top))
        {
            yield return Shape.Line("rating", part);
        }

        yield return Shape.Line("static", lines.Static.Points);
        yield return Shape.Line("grade main", lines.Primary.Points);
        if (lines.Secondary.Points.Count > 0)
        {
            yield return Shape.Line("drop", lines.Primary.Points[^1], lines.Secondary.Points[0]);
            yield return Shape.Line("grade " + style.ZoneColour(end), lines.Secondary.Points);
        }
    }

    private IEnumerable<Shape> Node(Plot plot, int node)
    {
        if (style.IsLandmark(node))
        {
            yield return Shape.Line("tower", Above(plot, node, 0), Symbol(plot, node));
        }
        else
        {
            var needed = Above(plot, node, design.MinPressureM(node));
            yield return Shape.Line("needed", needed.Moved(-6, 0), needed.Moved(6, 0));
        }

        yield return style.Node(node, Symbol(plot, node));
    }

    /// <summary>A break sits on its outlet level; a pump or a valve halfway up the step that it makes.</summary>
    private IEnumerable<Shape> Fittings(Plot plot)
    {
        foreach (var link in path.Skip(1))
        {
            foreach (var (symbol, tip, piece) in style.Fittings(link))
            {
                var beforeM = piece.Kind switch
                {
                    PieceKind.Pump => piece.End.HeadM - design.Link(link).Pump!.HeadM,
                    PieceKind.Break => piece.End.HeadM,
                    _ => piece.Start.HeadM,
                };
                yield return Shape.Mark(
                    symbol,
                    At(plot, link, piece.End.ChainageM, (beforeM + piece.End.HeadM) / 2),
                    tip: tip
                );
            }
        }
    }

    private List<Shape> Labels(Plot plot, List<Shape> drawn, Lines lines, List<int> nodes)
    {
        var space = plot.Space();
        foreach (var line in new[] { lines.Ground, lines.Static, lines.Primary, lines.Secondary })
        {
            space.AddLine(line.Points);
        }

        foreach (var mark in drawn.Where(shape => shape.Symbol is not null))
        {
            var size = mark.Symbol is "village" or "junction" ? 8 : 16;
            space.Reserve(new(mark.X, mark.Y), size, size);
        }

        List<Shape> labels = [];
        var others = nodes.Where(node => node != end);
        foreach (
            var node in others
                .Where(style.IsLandmark)
                .Concat(others.Where(node => !style.IsLandmark(node)))
                .Prepend(end)
        )
        {
            var text = Lettering.Fit(style.NodeLabel(node), 170);
            if (space.Beside(Symbol(plot, node), style.IsLandmark(node) ? 8 : 4, text) is { } place)
            {
                labels.Add(Shape.Label(text, place, style.IsLandmark(node) ? "halo landmark" : "halo"));
            }
        }

        return labels;
    }

    /// <summary>A strip under the chart with each run of one size, named where there is room.</summary>
    private List<Shape> Band(Plot plot)
    {
        List<PipeRun> runs = [];
        foreach (var link in path.Skip(1))
        {
            var state = design.Link(link);
            foreach (var piece in design.Pieces(link).Where(piece => piece.Kind == PieceKind.Pipe))
            {
                var pipe = state.Segments[piece.Start.Segment];
                var name = pipe.Kind == SegmentKind.New ? PipeNames.Of(pipe) : PipeNames.Of(state);
                var (left, right) = (
                    At(plot, link, piece.Start.ChainageM, 0).X,
                    At(plot, link, piece.End.ChainageM, 0).X
                );

                // What is too short to see joins the run before it.
                if (runs.Count > 0 && (runs[^1].Name == name || right - runs[^1].Left < 1))
                {
                    runs[^1] = runs[^1] with { Right = right };
                }
                else
                {
                    runs.Add(new(name, PipeNames.Size(pipe), left, right));
                }
            }
        }

        return [.. runs.SelectMany((run, index) => run.Shapes(plot.Bottom + (BandHeight / 2) + 1, index % 2 == 0))];
    }

    private sealed class Lines
    {
        public Trace Ground { get; } = new();

        public Trace Static { get; } = new();

        public Trace Rating { get; } = new();

        public Trace Primary { get; } = new();

        public Trace Secondary { get; } = new();
    }

    private sealed record PipeRun(string Name, string Size, double Left, double Right)
    {
        public IEnumerable<Shape> Shapes(double y, bool isPale)
        {
            var name = UserText.Line(Name, 80);
            yield return Shape.Line(isPale ? "band pale" : "band", new Point(Left, y), new Point(Right, y)) with
            {
                Tip = name,
            };

            // Without its material, a trade name still gives the size and the class.
            var fromSize = name[Math.Max(0, name.IndexOf(Size, StringComparison.Ordinal))..];
            var label = Array.Find([name, fromSize, Size], text => Lettering.Width(text) <= Right - Left);
            if (label is not null)
            {
                yield return Shape.Label(label, new((Left + Right) / 2, y), "size");
            }
        }
    }
}
