using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Export;

internal static class MpsFormat
{
    public static IEnumerable<string> Lines(LinearModel model, string name) =>
        new IEnumerable<string>[]
        {
            // COIN-OR's reader needs the word FREE, and others take it as part of the name.
            [$"NAME {name} FREE", "ROWS", " N cost"],
            model.Rows.Select(row => $" {(row.IsEquation ? 'E' : 'L')} {row.Label}"),
            ["COLUMNS"],
            Columns(model),
            ["RHS"],
            model.Rows.Where(row => row.Limit != 0).Select(row => InvariantText.Of($" rhs {row.Label} {row.Limit}")),
            ["BOUNDS"],
            model.Columns.SelectMany(Bounds),
            ["ENDATA"],
        }.SelectMany(section => section);

    private static IEnumerable<string> Columns(LinearModel model)
    {
        var (starts, rows, coefficients) = model.ByColumn();
        foreach (var (index, column) in model.Columns.Index())
        {
            if (column.IsBinary)
            {
                yield return " marker 'MARKER' 'INTORG'";
            }

            yield return InvariantText.Of($" {column.Label} cost {column.CostRs}");
            for (var place = starts[index]; place < starts[index + 1]; place++)
            {
                yield return InvariantText.Of($" {column.Label} {model.Rows[rows[place]].Label} {coefficients[place]}");
            }

            if (column.IsBinary)
            {
                yield return " marker 'MARKER' 'INTEND'";
            }
        }
    }

    private static string[] Bounds(Column column) =>
        [
            InvariantText.Of($" LO bounds {column.Label} {column.Lower}"),
            InvariantText.Of($" UP bounds {column.Label} {column.Upper}"),
        ];
}
