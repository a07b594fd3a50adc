namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>A range of values with round ticks.</summary>
internal sealed record Axis(string Title, double Least, double Greatest, double Step)
{
    public IEnumerable<double> Ticks
    {
        get
        {
            var (first, last) = (Math.Ceiling((Least / Step) - 1e-9), Math.Floor((Greatest / Step) + 1e-9));
            return Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * Step);
        }
    }

    /// <summary>Covers the values exactly, or a little either side if they are all one.</summary>
    public static Axis Over(string title, double least, double greatest, int mostTicks)
    {
        var pad =
            greatest - least > 1e-4 * Math.Max(1, Math.Abs(greatest)) ? 0 : Math.Max(0.05 * Math.Abs(greatest), 0.01);
        return new(title, least - pad, greatest + pad, RoundStep((greatest - least + (2 * pad)) / mostTicks));
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is at least this.</summary>
    public static double RoundStep(double step)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(step)));
        return (step / power) switch
        {
            <= 1 => power,
            <= 2 => 2 * power,
            <= 5 => 5 * power,
            _ => 10 * power,
        };
    }

    /// <summary>Widened to begin and end on a tick.</summary>
    public Axis Rounded() =>
        this with
        {
            Least = Math.Floor(Least / Step) * Step,
            Greatest = Math.Ceiling(Greatest / Step) * Step,
        };

    /// <summary>With as many decimals as the step has.</summary>
    public string Label(double tick) =>
        Step < 0.001
            ? Figures.Plain(tick)
            : Figures.Fixed(tick, Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step) - 1e-9)));

    public double Share(double value) => (value - Least) / (Greatest - Least);
}

/// <summary>The frame of a chart: its grid, ticks and titles, and the place of a value in it.</summary>
/// <param name="bandHeight">Room kept free between the chart and the ticks below it.</param>
internal sealed class Plot(double width, double height, Axis across, Axis up, double bandHeight = 0)
{
    public const double Top = 28;

    private const double Right = 18;

    private readonly double left = up.Ticks.Max(tick => Lettering.Width(up.Label(tick))) + 16;

    public double Bottom => height - 38 - bandHeight;

    public Point At(double x, double y) =>
        new(left + (across.Share(x) * (width - left - Right)), Bottom - (up.Share(y) * (Bottom - Top)));

    /// <summary>Room for labels, clear of the axes' own.</summary>
    public LabelSpace Space()
    {
        var space = new LabelSpace(width, Bottom);
        space.Reserve(new(0, 0), 2 * (left - 8), 2 * height);
        space.Reserve(new(0, 0), 2 * Lettering.Width(up.Title), 2 * Lettering.LineHeight);
        return space;
    }

    public Drawing Draw(string description, IEnumerable<Shape> content) =>
        new(description, width, height, [.. Frame(), .. content]);

    private IEnumerable<Shape> Frame()
    {
        yield return Shape.Label(up.Title, new(0, 8), "start faint");
        foreach (var tick in up.Ticks)
        {
            yield return Shape.Line("grid", At(across.Least, tick), At(across.Greatest, tick));
            yield return Shape.Label(up.Label(tick), At(across.Least, tick).Moved(-11, 0), "end faint");
        }

        var clearFrom = 0.0;
        foreach (var tick in across.Ticks)
        {
            var (text, at) = (across.Label(tick), At(tick, up.Least).Moved(0, bandHeight));
            var half = Lettering.Width(text) / 2;
            yield return Shape.Line("grid", at, at.Moved(0, 5));
            if (at.X - half >= clearFrom && at.X + half <= width)
            {
                yield return Shape.Label(text, at.Moved(0, 14), "faint");
                clearFrom = at.X + half + 4;
            }
        }

        yield return Shape.Label(across.Title, new((left + width - Right) / 2, height - 8), "faint");
    }
}
