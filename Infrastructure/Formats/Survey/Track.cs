using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A node in the making: a point of the map, or a place where lines end or meet.</summary>
internal sealed class Joint(GeoPoint position, SurveyPoint? point = null)
{
    public GeoPoint Position { get; set; } = position;

    public SurveyPoint? Point => point;

    public List<Stop> Stops { get; } = [];

    /// <summary>The end of one line, with nothing else there.</summary>
    public bool IsLooseEnd => point is null && Stops is [{ IsEnd: true }];

    public void Absorb(Joint other)
    {
        other.Stops.ForEach(stop => stop.Joint = this);
        Stops.AddRange(other.Stops);
        other.Stops.Clear();
    }
}

/// <summary>Where a joint lies on a line. The line is cut there.</summary>
internal sealed class Stop(Track track, double chainageM, Joint joint, bool isEnd)
{
    public Track Track => track;

    public double ChainageM => chainageM;

    public Joint Joint { get; set; } = joint;

    public bool IsEnd => isEnd;
}

/// <summary>A drawn line, and the stops that have been found on it so far.</summary>
internal sealed class Track
{
    public Track(SurveyLine line, int index)
    {
        Line = line;
        Index = index;
        ChainagesM = Ellipsoid.ChainagesM(line.Shape.Positions);
        Stops = [new(this, 0, new(Positions[0]), true), new(this, ChainagesM[^1], new(Positions[^1]), true)];
        Stops.ForEach(stop => stop.Joint.Stops.Add(stop));
    }

    public SurveyLine Line { get; }

    /// <summary>Its place among the map's lines.</summary>
    public int Index { get; }

    public GeoPoint[] Positions => Line.Shape.Positions;

    public double[] ChainagesM { get; }

    /// <summary>In order, from end to end.</summary>
    public List<Stop> Stops { get; }

    public void AddStop(double chainageM, Joint joint)
    {
        var stop = new Stop(this, chainageM, joint, isEnd: false);
        Stops.Insert(Math.Clamp(StopsBefore(chainageM), 1, Stops.Count - 1), stop);
        joint.Stops.Add(stop);
    }

    public IEnumerable<Stop> StopsNear(double chainageM, double reachM) =>
        Stops.Skip(StopsBefore(chainageM - reachM)).TakeWhile(stop => stop.ChainageM <= chainageM + reachM);

    public GeoPoint PositionAt(double chainageM)
    {
        var (index, share) = Locate(chainageM);
        return Ellipsoid.Between(Positions[index], Positions[index + 1], share);
    }

    /// <returns>NaN unless the drawn positions on both sides have levels.</returns>
    public double LevelAtM(double chainageM)
    {
        var (index, share) = Locate(chainageM);
        return double.Lerp(Line.Shape.LevelsM[index], Line.Shape.LevelsM[index + 1], share);
    }

    /// <summary>How many drawn positions lie before a chainage.</summary>
    public int PositionsBefore(double chainageM) =>
        CountBelow(ChainagesM.Length, index => ChainagesM[index], chainageM);

    private static int CountBelow(int count, Func<int, double> ascending, double limit)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ascending(middle) < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int StopsBefore(double chainageM) => CountBelow(Stops.Count, index => Stops[index].ChainageM, chainageM);

    private (int Index, double Share) Locate(double chainageM)
    {
        var index = Math.Clamp(PositionsBefore(chainageM) - 1, 0, ChainagesM.Length - 2);
        var lengthM = ChainagesM[index + 1] - ChainagesM[index];
        return (index, lengthM > 0 ? (chainageM - ChainagesM[index]) / lengthM : 0);
    }
}
