using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Model 3 onwards, (48) to (50): the capacity is split among the rows, each part within its own row's range.
/// </summary>
internal sealed class TankCostByRow : ITankCost
{
    public Linear[] Add(LinearModel model, int node, IReadOnlyList<TankRow> rows, Linear capacity)
    {
        Linear[] parts =
        [
            .. rows.Select(row =>
            {
                var held = model.Continuous(new("z", node, row.Index), 0, 1);
                model.Require(new("c48", node, row.Index), row.Least * row.Chosen <= held);
                model.Require(new("c49", node, row.Index), held <= row.Most * row.Chosen);
                return held;
            }),
        ];
        model.Require(new("c50", node), Linear.Sum(parts).Is(capacity));
        return parts;
    }
}
