using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Ties a tank's capacity to the row of the cost table that prices it (the paper's section 4). Capacities are shares of
/// the largest tank that the node could need, so the paper's big-M, the whole demand (DE), is 1.
/// </summary>
internal interface ITankCost
{
    /// <param name="rows">At most one of them is chosen.</param>
    /// <param name="capacity">The capacity of the tank (d), or 0 without one.</param>
    /// <returns>By row, the capacity if that row is chosen, and otherwise 0 (z).</returns>
    Linear[] Add(LinearModel model, int node, IReadOnlyList<TankRow> rows, Linear capacity);
}

/// <param name="Index">The row's place in the cost table.</param>
/// <param name="Chosen">1 if this row prices the tank (e).</param>
internal readonly record struct TankRow(int Index, double Least, double Most, Linear Chosen);
