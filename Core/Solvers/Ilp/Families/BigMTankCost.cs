using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Models 1 and 2, (41) to (44): the capacity that a row prices (z) is the linearised product of the tank's capacity
/// (d) and whether the row is chosen (e).
/// </summary>
internal sealed class BigMTankCost : ITankCost
{
    public Linear[] Add(LinearModel model, int node, IReadOnlyList<TankRow> rows, Linear capacity) =>
        [
            .. rows.Select(row =>
            {
                var held = model.Continuous(new("z", node, row.Index), 0, 1);
                model.Require(new("c41b", node, row.Index), held <= row.Chosen);
                model.Require(new("c41c", node, row.Index), capacity - (1 - row.Chosen) <= held);
                model.Require(new("c41d", node, row.Index), held <= capacity);
                model.Require(new("c43", node, row.Index), row.Least * row.Chosen <= capacity);
                model.Require(new("c44", node, row.Index), row.Chosen + capacity <= row.Most + 1);
                return held;
            }),
        ];
}
