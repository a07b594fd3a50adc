using WaterOpt.Core.Designs;

namespace WaterOpt.Core.Sanction;

/// <param name="ChainageM">From the start of the main.</param>
internal readonly record struct GroundPoint(double ChainageM, double LevelM, Reach Reach, double AlongLinkM);

/// <summary>The ground along a main, with straight lines between its points.</summary>
internal sealed class MainGround
{
    private const double SameChainageM = 1e-6;

    private readonly List<GroundMark> marks = [];
    private readonly List<GroundPoint> points = [];
    private readonly List<(GroundPoint Start, GroundPoint End)> links = [];
    private readonly List<double> openingsM = [];

    /// <summary>Takes up a main in place of the last, and so spares each its own lists.</summary>
    public void Follow(BuiltNetwork network, WaterMain main)
    {
        points.Clear();
        links.Clear();
        openingsM.Clear();
        LengthM = 0;
        foreach (var id in main.Links)
        {
            Add(network.Reach(id));
        }

        if (points[^1].Reach.To.Tank is not null)
        {
            openingsM.Add(LengthM);
        }
    }

    public double LengthM { get; private set; }

    /// <summary>A node between two links has a point in each.</summary>
    public IReadOnlyList<GroundPoint> Points => points;

    public IReadOnlyList<(GroundPoint Start, GroundPoint End)> Links => links;

    /// <summary>
    /// Where the pipe opens to the air: at sumps, break-pressure tanks and a tank at its end. In order.
    /// </summary>
    public IReadOnlyList<double> OpeningsM => openingsM;

    public bool IsOpenAt(GroundPoint point)
    {
        var found = openingsM.BinarySearch(point.ChainageM - SameChainageM);
        var next = found < 0 ? ~found : found;
        return next < openingsM.Count && openingsM[next] <= point.ChainageM + SameChainageM;
    }

    public GroundPoint At(double chainageM)
    {
        var (before, after) = (0, points.Count - 1);
        while (after - before > 1)
        {
            var middle = (before + after) / 2;
            if (points[middle].ChainageM <= chainageM)
            {
                before = middle;
            }
            else
            {
                after = middle;
            }
        }

        var (from, to) = (points[before], points[after]);
        var pastM = chainageM - from.ChainageM;
        var levelM = from.LevelM + ((to.LevelM - from.LevelM) * pastM / (to.ChainageM - from.ChainageM));
        return new(chainageM, levelM, from.Reach, from.AlongLinkM + pastM);
    }

    /// <summary>
    /// The highest and lowest points between which the ground rises or falls by at least this, so that the bumps of a
    /// close survey get no valves. The two ends count too, for the one side that they have.
    /// </summary>
    public (List<GroundPoint> Summits, List<GroundPoint> Lows) Turns(double leastRiseM)
    {
        List<GroundPoint> summits = [];
        List<GroundPoint> lows = [];
        var (highest, lowest) = (points[0], points[0]);
        bool? isRising = null;
        foreach (var point in points)
        {
            highest = point.LevelM > highest.LevelM ? point : highest;
            lowest = point.LevelM < lowest.LevelM ? point : lowest;
            if (isRising != false && point.LevelM <= highest.LevelM - leastRiseM)
            {
                summits.Add(highest);
                (isRising, lowest) = (false, point);
            }
            else if (isRising != true && point.LevelM >= lowest.LevelM + leastRiseM)
            {
                lows.Add(lowest);
                (isRising, highest) = (true, point);
            }
        }

        if (isRising == true)
        {
            summits.Add(highest);
        }
        else if (isRising == false)
        {
            lows.Add(lowest);
        }

        return (summits, lows);
    }

    private void Add(Reach reach)
    {
        var first = points.Count;
        reach.Survey(marks);
        foreach (var mark in marks)
        {
            points.Add(new(LengthM + mark.ChainageM, mark.GroundM, reach, mark.ChainageM));
        }

        links.Add((points[first], points[^1]));
        if (reach.State.Pump?.SumpLevelM is not null)
        {
            openingsM.Add(LengthM);
        }

        foreach (var built in reach.State.Breaks)
        {
            if (built.OutletHeadM <= built.GroundM)
            {
                openingsM.Add(LengthM + built.ChainageM);
            }
        }

        LengthM += reach.Given.LengthM;
    }
}
