using System.Numerics;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Programs;

/// <summary>
/// A dual simplex for few dense rows over variables with piecewise linear costs. One pivot passes any number of the
/// pieces' ends, and rows can be added between solves. Each row's slack is a variable too, which may fall below 0 at
/// a penalty, so there is always an answer. The benchmark "loops parts" compares it with HiGHS.
/// </summary>
internal sealed class DenseSimplex(int columnCount, Effort effort)
{
    private const double Tolerance = 1e-9;
    private const double LeastPivot = 1e-10;

    // A row of the tableau says how its basic variable moves with the variable of each column.
    private readonly List<double[]> tableau = [];
    private readonly List<Basic> basics = [];
    private readonly int[] columnVariables = new int[columnCount];
    private readonly int[] columnPoints = new int[columnCount];

    // By column: what a unit costs through the basic variables, and its own slopes on either side of its point.
    private readonly double[] charges = Vectors.Padded<double>(columnCount);
    private readonly double[] leftSlopes = Vectors.Padded<double>(columnCount);
    private readonly double[] rightSlopes = Vectors.Padded<double>(columnCount);
    private readonly double[] ratios = Vectors.Padded<double>(columnCount);
    private readonly double[] reaches = new double[columnCount];
    private double[] scales = [];

    /// <summary>The columns' variables come first, and each must allow 0. Every row adds its slack.</summary>
    public PiecewiseCosts Costs { get; } = new();

    public int RowCount => basics.Count;

    /// <summary>Starts again with no rows, once <see cref="Costs"/> holds the columns' variables alone.</summary>
    /// <param name="unitSizes">How much a unit of each weighs against a unit of slack.</param>
    public void Start(double[] unitSizes)
    {
        scales = unitSizes;
        basics.Clear();
        Array.Clear(charges);
        for (var column = 0; column < columnCount; column++)
        {
            columnVariables[column] = column;
            var last = Costs.CheapestPoint(column, double.MinValue);
            reaches[column] = Costs.Place(last) - Costs.Place(Costs.FirstPoint(column));
            MoveTo(column, Costs.CheapestPoint(column, 0));
        }
    }

    /// <summary>Asks that the constant plus the sum of coefficient × variable be at least 0.</summary>
    public void AddRow(double[] coefficients, double constant, double penalty)
    {
        if (tableau.Count == RowCount)
        {
            tableau.Add(Vectors.Padded<double>(columnCount));
        }

        var row = tableau[RowCount];
        var (value, range) = (constant, Math.Abs(constant) + 1);
        for (var column = 0; column < columnCount; column++)
        {
            var variable = columnVariables[column];
            row[column] = variable < columnCount ? coefficients[variable] : 0;
            value += row[column] * Costs.Place(columnPoints[column]);
            range += Math.Abs(coefficients[column]) * reaches[column];
        }

        for (var other = 0; other < RowCount; other++)
        {
            if (basics[other].Variable < columnCount)
            {
                Vectors.AddTo(row, coefficients[basics[other].Variable], tableau[other]);
                value += coefficients[basics[other].Variable] * basics[other].Value;
                effort.Spend(columnCount / 4);
            }
        }

        var slack = Costs.VariableCount;
        Costs.BeginVariable();
        Costs.AddPiece(-range, -penalty);
        Costs.AddPiece(0, 0);
        Costs.EndVariable(range);
        basics.Add(
            new Basic
            {
                Variable = slack,
                Piece = Costs.FirstPoint(slack) + 1,
                Value = value,
            }
        );
        effort.Spend(3 * columnCount);
    }

    /// <summary>
    /// Guesses the basis: every row so far is tight, and these variables lie within their pieces at 0.
    /// </summary>
    public void Guess(List<int> between)
    {
        for (var row = 0; row < RowCount && between.Count > 0; row++)
        {
            var entries = tableau[row];
            var column = between.MaxBy(column => Math.Abs(entries[column]));
            if (Math.Abs(entries[column]) > 1e-4 * scales[column] + LeastPivot)
            {
                between.Remove(column);
                Shift(column, -basics[row].Value / entries[column], out var value);
                Exchange(row, column, Costs.PieceAt(column, 0), value, basics[row].Piece);
            }
        }

        Array.Clear(charges);
        for (var row = 0; row < RowCount; row++)
        {
            Vectors.AddTo(charges, Costs.Slope(basics[row].Piece), tableau[row]);
        }

        for (var column = 0; column < columnCount; column++)
        {
            var point = Costs.CheapestPoint(columnVariables[column], charges[column]);
            if (point != columnPoints[column])
            {
                Shift(column, Costs.Place(point) - Costs.Place(columnPoints[column]), out _);
                MoveTo(column, point);
            }
        }
    }

    /// <returns>False if rounding kept it from finishing.</returns>
    public bool Solve()
    {
        for (var pivots = 100 + (30 * RowCount); pivots > 0; pivots--)
        {
            var (worstRow, worst) = (-1, Tolerance);
            for (var row = 0; row < RowCount; row++)
            {
                var variable = basics[row].Variable;
                var excess = Math.Abs(Excess(basics[row])) * (variable < columnCount ? scales[variable] : 1);
                if (excess > worst)
                {
                    (worstRow, worst) = (row, excess);
                }
            }

            if (worstRow < 0 || !Mend(worstRow))
            {
                return worstRow < 0;
            }
        }

        return false;
    }

    /// <param name="values">Gets the columns' variables.</param>
    /// <param name="duals">Gets what a unit more of each row's constant would save.</param>
    public void Read(double[] values, List<double> duals)
    {
        duals.Clear();
        duals.AddRange(Enumerable.Repeat(0.0, RowCount));
        for (var column = 0; column < columnCount; column++)
        {
            Put(columnVariables[column], Costs.Place(columnPoints[column]), charges[column]);
        }

        foreach (var basic in basics)
        {
            Put(basic.Variable, basic.Value, -Costs.Slope(basic.Piece));
        }

        void Put(int variable, double value, double dual)
        {
            if (variable < columnCount)
            {
                values[variable] = value;
            }
            else
            {
                duals[variable - columnCount] = dual;
            }
        }
    }

    /// <summary>How far the variable is beyond its piece: above it if positive, below it if negative.</summary>
    private double Excess(Basic basic) =>
        basic.Value - double.ClampNative(basic.Value, Costs.Place(basic.Piece), Costs.Place(basic.Piece + 1));

    /// <summary>
    /// Changes the price of the row's variable until it is back at its piece. On the way, columns move from point to
    /// point; it ends when one of them stops between two, or when the price reaches the next piece's.
    /// </summary>
    private bool Mend(int row)
    {
        var (basic, entries) = (basics[row], tableau[row]);
        var direction = Math.Sign(Excess(basic));
        var end = direction > 0 ? basic.Piece + 1 : basic.Piece;
        var price = Costs.Slope(basic.Piece);
        var toNextPiece = Math.Abs(Costs.Slope(basic.Piece + direction) - price);
        FindRatios(entries, direction);
        while (true)
        {
            effort.Spend((columnCount / 3) + (2 * RowCount));
            var column = Vectors.PlaceOfLeast(ratios);
            if (column < 0 || (ratios[column] == double.PositiveInfinity && toNextPiece == double.PositiveInfinity))
            {
                return false;
            }

            if (ratios[column] >= toNextPiece)
            {
                Vectors.AddTo(charges, direction * toNextPiece, entries);
                basic.Piece += direction;
                return true;
            }

            var point = columnPoints[column];
            var next = direction * entries[column] > 0 ? point - 1 : point + 1;
            var wholePiece = Costs.Place(next) - Costs.Place(point);
            var needed = (Costs.Place(end) - basic.Value) / entries[column];
            if (Math.Abs(needed) <= Math.Abs(wholePiece))
            {
                var change = direction * Math.Max(0, ratios[column]);
                Vectors.AddTo(charges, change, entries);
                Shift(column, needed, out var value);
                Exchange(row, column, Math.Min(point, next), value, end);
                charges[column] = -(price + change);
                return true;
            }

            Shift(column, wholePiece, out _);
            MoveTo(column, next);
            var slope = next < point ? leftSlopes[column] : rightSlopes[column];
            ratios[column] = -(slope + charges[column]) / (direction * entries[column]);
        }
    }

    /// <summary>For each column, the change of the row's price at which it starts to move.</summary>
    private void FindRatios(double[] entries, int direction)
    {
        var results = Vectors.Of(ratios);
        var rates = Vectors.Of(entries);
        var paid = Vectors.Of(charges);
        var left = Vectors.Of(leftSlopes);
        var right = Vectors.Of(rightSlopes);
        for (var index = 0; index < results.Length; index++)
        {
            var rate = rates[index] * direction;
            var slope = Vector.ConditionalSelect(Vector.GreaterThan(rate, default), left[index], right[index]);
            var moves = Vector.GreaterThan(Vector.Abs(rate), new Vector<double>(LeastPivot));
            var never = new Vector<double>(double.PositiveInfinity);
            results[index] = Vector.ConditionalSelect(moves, -(slope + paid[index]) / rate, never);
        }

        effort.Spend(columnCount + (4 * RowCount));
    }

    /// <summary>Moves the basic variables as the column's variable would move them.</summary>
    private void Shift(int column, double change, out double value)
    {
        value = Costs.Place(columnPoints[column]) + change;
        for (var row = 0; row < RowCount; row++)
        {
            basics[row].Value += change * tableau[row][column];
        }
    }

    private void MoveTo(int column, int point)
    {
        columnPoints[column] = point;
        leftSlopes[column] = Costs.Slope(point - 1);
        rightSlopes[column] = Costs.Slope(point);
    }

    /// <summary>The column's variable becomes basic in a piece, and the row's takes the column at a point.</summary>
    private void Exchange(int row, int column, int piece, double value, int point)
    {
        var (basic, entries) = (basics[row], tableau[row]);
        (basic.Variable, columnVariables[column]) = (columnVariables[column], basic.Variable);
        (basic.Piece, basic.Value) = (piece, value);
        MoveTo(column, point);

        var inverse = 1 / entries[column];
        foreach (ref var numbers in Vectors.Of(entries))
        {
            numbers *= -inverse;
        }

        entries[column] = inverse;
        for (var other = 0; other < RowCount; other++)
        {
            var factor = tableau[other][column];
            if (other != row && factor != 0)
            {
                tableau[other][column] = 0;
                Vectors.AddTo(tableau[other], factor, entries);
            }
        }

        effort.Spend((long)RowCount * (8 + (columnCount / 4)));
    }

    private sealed class Basic
    {
        public int Variable { get; set; }

        /// <summary>The point at which the piece starts whose slope is its price.</summary>
        public int Piece { get; set; }

        public double Value { get; set; }
    }
}
