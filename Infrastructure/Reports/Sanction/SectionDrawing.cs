using System.Globalization;
using System.Text;
using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Drawings;
using Fitting = WaterOpt.Core.Sanction.Fitting;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>One sheet of a longitudinal section: the lines and what stands on them, over bands of figures.</summary>
internal sealed class SectionDrawing
{
    // Two fit on a sheet of A4, turned on its side.
    private const double Width = 1000;
    private const double Left = 108;
    private const double Right = Width - 26;
    private const double Top = 36;
    private const double Bottom = 190;
    private const double PipeBandHeight = 28;
    private const double BandHeight = 16;
    private const double FiguresTop = Bottom + PipeBandHeight;
    private const double ColumnWidth = 50;
    private const double NameRow = 7;
    private const double WidestName = 130;

    private static readonly string[] BandTitles = ["Static level", "Grade line", "Ground level", "Chainage"];
    private static readonly double Height = FiguresTop + (BandTitles.Length * BandHeight) + 1;
    private static readonly Shape[] Bands = [.. DrawBands()];

    private readonly SolvedNetwork design;
    private readonly SectionSheet sheet;
    private readonly Axis levels;
    private readonly List<Shape> shapes = [];
    private readonly List<string> shortRuns = [];

    /// <summary>Where figures are wanted, the most needed first.</summary>
    private readonly List<double> placesM;

    public SectionDrawing(SolvedNetwork design, SectionSheet sheet, IEnumerable<Fitting> fittings)
    {
        this.design = design;
        this.sheet = sheet;
        placesM = [sheet.FromM, sheet.ToM];
        var lowestM = sheet.Levels.Min(level => Math.Min(level.GroundM, level.HeadM));
        var highestM = sheet.Levels.Max(HighestM);

        // Scour valves hang below the ground, and need the room.
        levels = Axis.Over("Level (m)", lowestM - (0.13 * (highestM - lowestM)), highestM, mostTicks: 7);
        DrawLines();
        DrawStructures();
        DrawFittings(fittings.Where(fitting => sheet.Shows(fitting.ChainageM)));
        DrawPipes();
        DrawFigures();
    }

    /// <summary>The runs of pipe that are too short for their names, for the caption to give.</summary>
    public IReadOnlyList<string> ShortRuns => shortRuns;

    public static string SymbolOf(FittingKind kind) =>
        kind switch
        {
            FittingKind.AirValve => "air",
            FittingKind.ScourValve => "scour",
            _ => "sluice",
        };

    public Drawing Drawing(string description) => new(description, Width, Height, shapes);

    private static IEnumerable<Shape> DrawBands()
    {
        yield return Shape.Label("Level (m)", new(0, NameRow + 14), "start faint");
        yield return Shape.Line("band", new Point(0, Bottom), new Point(Width, Bottom));
        yield return Shape.Label("Size and class", new(0, Bottom + (PipeBandHeight / 2)), "start faint");
        for (var band = 0; band <= BandTitles.Length; band++)
        {
            var top = FiguresTop + (band * BandHeight);
            yield return Shape.Line("band", new Point(0, top), new Point(Width, top));
            if (band < BandTitles.Length)
            {
                yield return Shape.Label(BandTitles[band], new(0, top + (BandHeight / 2)), "start faint");
            }
        }
    }

    private static void AppendUpright(StringBuilder path, double x, double fromY, double toY) =>
        path.Append(CultureInfo.InvariantCulture, $"M{(int)(x + 0.5)} {(int)fromY}V{(int)toY}");

    private double HighestM(MainLevel level)
    {
        var tankM = level.Node is { } node && design.Tank(node) is not null ? design.TankLevelM(node) : level.GroundM;
        return Math.Max(Math.Max(level.HeadM, level.StaticLevelM), Math.Max(level.GroundM, tankM));
    }

    private double X(double chainageM) =>
        Left + ((Right - Left) * (chainageM - sheet.FromM) / (sheet.ToM - sheet.FromM));

    private Point At(double chainageM, double levelM) =>
        new(X(chainageM), Bottom - (levels.Share(levelM) * (Bottom - Top)));

    private void DrawLines()
    {
        var grid = new StringBuilder();
        foreach (var tick in levels.Ticks)
        {
            var y = At(sheet.FromM, tick).Y;
            Coordinate.Append(grid.Append('M').Append((int)Left).Append(' '), y);
            grid.Append('H').Append((int)Right);
            shapes.Add(Shape.Label(levels.Label(tick), new(Left - 18, Math.Min(y, Bottom - 7)), "end faint"));
        }

        var ground = Shape.Line("ground", sheet.Levels.Select(level => At(level.ChainageM, level.GroundM)));
        var closing = string.Create(CultureInfo.InvariantCulture, $"V{(int)Bottom}H{(int)Left}");
        shapes.Add(new("grid") { Path = grid.ToString() });
        shapes.Add(new("earth") { Path = ground.Path + closing });
        shapes.Add(ground);
        shapes.Add(Shape.Line("still", sheet.Levels.Select(level => At(level.ChainageM, level.StaticLevelM))));
        shapes.Add(Shape.Line("grade main", sheet.Levels.Select(level => At(level.ChainageM, level.HeadM))));
        shapes.AddRange(Bands);
    }

    private void DrawStructures()
    {
        var uprights = new StringBuilder();
        var nodes = sheet.Levels.Where(level => level.Node is not null).ToList();
        foreach (var level in nodes)
        {
            var (node, ground) = (level.Node!.Value, At(level.ChainageM, level.GroundM));
            placesM.Add(level.ChainageM);
            AppendUpright(uprights, ground.X, NameRow + 8, ground.Y);
            if (design.Tank(node) is not null)
            {
                var outlet = At(level.ChainageM, design.TankLevelM(node));
                shapes.Add(Shape.Line("tower", ground, outlet));
                shapes.Add(Shape.Mark("tank", outlet.Moved(0, -4), "main"));
            }
            else if (design.IsSource(node))
            {
                shapes.Add(Shape.Mark("source", At(level.ChainageM, design.HeadM(node))));
            }
        }

        shapes.Add(new("leader") { Path = uprights.ToString() });
        DrawNames(nodes);
        DrawSteps();
    }

    /// <summary>Pumps, breaks and valves, each in the middle of the step that it makes in the grade line.</summary>
    private void DrawSteps()
    {
        for (var index = 1; index < sheet.Levels.Count; index++)
        {
            var (before, after) = (sheet.Levels[index - 1], sheet.Levels[index]);
            if (before.Link == after.Link && before.ChainageM == after.ChainageM)
            {
                placesM.Add(after.ChainageM);
                if (before.Node is not null && design.HasSump(after.Link))
                {
                    var sump = At(after.ChainageM, after.GroundM);
                    shapes.Add(Shape.Line("grade main", At(before.ChainageM, before.HeadM), sump));
                    shapes.Add(Shape.Mark("break", sump.Moved(-10, 0)));
                }

                shapes.Add(
                    Shape.Mark(SymbolOfStep(before, after), At(after.ChainageM, (before.HeadM + after.HeadM) / 2))
                );
            }
        }
    }

    private string SymbolOfStep(MainLevel before, MainLevel after)
    {
        if (before.Node is not null && design.Link(after.Link).Pump is not null)
        {
            return "pump";
        }

        // A break sets the static level to its own outlet's, and a fixed valve leaves it alone.
        if (after.StaticLevelM == after.HeadM)
        {
            return after.HeadM - after.GroundM < 0.001 ? "break" : "reducer";
        }

        return "valve";
    }

    /// <summary>The two ends come first. A name with no room is left out, and its node is in the workbook.</summary>
    private void DrawNames(List<MainLevel> nodes)
    {
        List<(double From, double To)> taken = [];
        foreach (var level in nodes.TakeLast(1).Concat(nodes.SkipLast(1)))
        {
            var node = level.Node!.Value;
            var name = Lettering.Fit(design.Name(node) ?? design.Id(node), WidestName);
            var half = (Lettering.Width(name) / 2) + 4;
            var middle = Math.Clamp(X(level.ChainageM), half, Width - half);
            if (!taken.Exists(other => middle + half > other.From && middle - half < other.To))
            {
                taken.Add((middle - half, middle + half));
                shapes.Add(Shape.Label(name, new(middle, NameRow), "landmark"));
            }
        }
    }

    private void DrawFittings(IEnumerable<Fitting> fittings)
    {
        foreach (var fitting in fittings)
        {
            placesM.Add(fitting.ChainageM);
            shapes.Add(Shape.Mark(SymbolOf(fitting.Kind), At(fitting.ChainageM, fitting.GroundM)));
        }
    }

    private void DrawPipes()
    {
        var joints = new StringBuilder();
        AppendUpright(joints, Right, Bottom, FiguresTop);
        foreach (var (pipe, fromM, toM) in sheet.Runs())
        {
            var (from, to) = (X(fromM), X(toM));
            placesM.Add(fromM);
            AppendUpright(joints, from, Bottom, FiguresTop);
            var name = UserText.Line(pipe, 80);
            if (!TryName(name, new((from + to) / 2, Bottom + (PipeBandHeight / 2)), room: to - from - 2))
            {
                shortRuns.Add($"{name} from {SanctionTerms.Chainage(fromM)} to {SanctionTerms.Chainage(toM)}");
            }
        }

        shapes.Add(new("band") { Path = joints.ToString() });
    }

    /// <summary>On one line, or else on two.</summary>
    private bool TryName(string name, Point middle, double room)
    {
        if (Lettering.Width(name) <= room)
        {
            shapes.Add(Shape.Label(name, middle));
            return true;
        }

        var space = name.IndexOf(' ', name.Length / 2);
        space = space < 0 ? name.LastIndexOf(' ') : space;
        if (space <= 0 || Math.Max(Lettering.Width(name[..space]), Lettering.Width(name[space..])) > room)
        {
            return false;
        }

        shapes.Add(Shape.Label(name[..space], middle.Moved(0, -6.2)));
        shapes.Add(Shape.Label(name[(space + 1)..], middle.Moved(0, 6.2)));
        return true;
    }

    private void DrawFigures()
    {
        List<double> columnsM = [];
        var apartM = ColumnWidth * (sheet.ToM - sheet.FromM) / (Right - Left);
        foreach (var placeM in placesM)
        {
            if (!columnsM.Exists(otherM => Math.Abs(otherM - placeM) < apartM))
            {
                columnsM.Add(placeM);
            }
        }

        columnsM.Sort();
        var ordinates = new StringBuilder();
        var staticLevelM = double.PositiveInfinity;
        foreach (var chainageM in columnsM)
        {
            var level = sheet.At(chainageM);
            var ground = At(chainageM, level.GroundM);
            AppendUpright(ordinates, ground.X, ground.Y, Bottom);
            if (Math.Abs(level.StaticLevelM - staticLevelM) >= 0.005)
            {
                AddFigure(0, ground.X, Figures.Fixed(level.StaticLevelM, 2));
            }

            staticLevelM = level.StaticLevelM;
            AddFigure(1, ground.X, Figures.Fixed(level.HeadM, 2));
            AddFigure(2, ground.X, Figures.Fixed(level.GroundM, 2));
            AddFigure(3, ground.X, SanctionTerms.Chainage(chainageM));
        }

        shapes.Add(new("leader") { Path = ordinates.ToString() });
    }

    private void AddFigure(int band, double x, string figure) =>
        shapes.Add(Shape.Label(figure, new(x, FiguresTop + ((band + 0.5) * BandHeight))));
}
