using System.Runtime.InteropServices;

namespace WaterOpt.Core.Solvers.Loops.Programs;

/// <summary>A linear program to minimise, written row bounds first and then column by column.</summary>
internal sealed class SparseProgram
{
    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    public List<double> Costs { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    /// <summary>Where each column's terms begin.</summary>
    public List<int> Starts { get; } = [];

    public List<int> Rows { get; } = [];

    public List<double> Coefficients { get; } = [];

    public int AddRow(double lower, double upper)
    {
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return RowLower.Count - 1;
    }

    public int AddColumn(double cost, double lower, double upper)
    {
        Costs.Add(cost);
        Lower.Add(lower);
        Upper.Add(upper);
        Starts.Add(Rows.Count);
        return Costs.Count - 1;
    }

    /// <summary>To the newest column, which must have no term in that row yet.</summary>
    public void AddTerm(int row, double coefficient)
    {
        Rows.Add(row);
        Coefficients.Add(coefficient);
    }

    /// <summary>
    /// The bound on the optimum that any prices of the rows give, if every row and column is bounded. It is worked out
    /// here, so that it holds whatever tolerances the solver allowed itself.
    /// </summary>
    /// <param name="costWeight">1, or 0 to test for infeasibility, which a result above 0 then proves.</param>
    public double BoundFrom(double[] duals, double costWeight)
    {
        var bound = duals.Select((dual, row) => dual * (dual > 0 ? RowLower[row] : RowUpper[row])).Sum();
        var coefficients = CollectionsMarshal.AsSpan(Coefficients);
        for (var column = 0; column < Costs.Count; column++)
        {
            var reduced = costWeight * Costs[column];
            var end = column + 1 < Starts.Count ? Starts[column + 1] : Rows.Count;
            for (var term = Starts[column]; term < end; term++)
            {
                reduced -= duals[Rows[term]] * coefficients[term];
            }

            bound += reduced * (reduced > 0 ? Lower[column] : Upper[column]);
        }

        return bound;
    }
}
