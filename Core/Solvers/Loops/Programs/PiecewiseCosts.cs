namespace WaterOpt.Core.Solvers.Loops.Programs;

/// <summary>
/// Variables with convex, piecewise linear costs. Their points lie in one list, each with the slope of the piece that
/// starts there. A variable's last point has the slope +∞, and a blank before its first has −∞.
/// </summary>
internal sealed class PiecewiseCosts
{
    private int[] firstPoints = new int[64];
    private double[] places = new double[256];
    private double[] slopes = new double[256];
    private int pointCount;

    public int VariableCount { get; private set; }

    public double Place(int point) => places[point];

    public double Slope(int point) => slopes[point];

    public int FirstPoint(int variable) => firstPoints[variable];

    public bool IsLast(int point) => slopes[point] == double.PositiveInfinity;

    public void Clear() => (VariableCount, pointCount) = (0, 0);

    /// <summary>Follow it with the variable's pieces from left to right, and then its end.</summary>
    public void BeginVariable()
    {
        if (VariableCount == firstPoints.Length)
        {
            Array.Resize(ref firstPoints, 2 * VariableCount);
        }

        AddPiece(double.NegativeInfinity, double.NegativeInfinity);
        firstPoints[VariableCount++] = pointCount;
    }

    public void AddPiece(double start, double slope)
    {
        if (pointCount == places.Length)
        {
            Array.Resize(ref places, 2 * pointCount);
            Array.Resize(ref slopes, 2 * pointCount);
        }

        places[pointCount] = start;
        slopes[pointCount++] = slope;
    }

    public void EndVariable(double end) => AddPiece(end, double.PositiveInfinity);

    /// <summary>The point at which the cost is least, when each unit is charged for too.</summary>
    public int CheapestPoint(int variable, double charge)
    {
        var point = firstPoints[variable];
        while (slopes[point] + charge < 0)
        {
            point++;
        }

        return point;
    }

    /// <summary>The start of the piece that holds the value, or of the nearest.</summary>
    public int PieceAt(int variable, double value)
    {
        var point = firstPoints[variable];
        while (!IsLast(point) && !IsLast(point + 1) && places[point + 1] <= value)
        {
            point++;
        }

        return point;
    }
}
