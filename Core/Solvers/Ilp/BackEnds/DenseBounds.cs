using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>A model's bounds and costs, as the arrays that C interfaces take.</summary>
internal sealed class DenseBounds(LinearModel model)
{
    public double[] Costs { get; } = [.. model.Columns.Select(column => column.CostRs / BackEnd.UnitRs)];

    public double[] ColumnLower { get; } = [.. model.Columns.Select(column => column.Lower)];

    public double[] ColumnUpper { get; } = [.. model.Columns.Select(column => column.Upper)];

    public double[] RowLower { get; } = [.. model.Rows.Select(row => row.IsEquation ? row.Limit : double.MinValue)];

    public double[] RowUpper { get; } = [.. model.Rows.Select(row => row.Limit)];

    /// <summary>
    /// The constant column counts as an integer, so that a model without binaries is solved and reported like any
    /// other.
    /// </summary>
    public int[] IsInteger { get; } =
    [.. model.Columns.Select((column, index) => column.IsBinary || index == 0 ? 1 : 0)];
}
