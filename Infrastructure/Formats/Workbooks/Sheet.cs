using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <param name="Rows">
/// Those that are not blank, streamed: they can be gone through once, before the next sheet is asked for.
/// </param>
internal sealed record Sheet(string Name, bool IsHidden, IEnumerable<Row> Rows);

/// <param name="Cells">Those that are not blank, from left to right.</param>
internal sealed record Row(FilePlace FilePlace, IReadOnlyList<Cell> Cells)
{
    /// <param name="column">From 1.</param>
    public Cell this[int column]
    {
        get
        {
            for (var index = 0; index < Cells.Count && Cells[index].FilePlace.Column <= column; index++)
            {
                if (Cells[index].FilePlace.Column == column)
                {
                    return Cells[index];
                }
            }

            return Cell.Blank(FilePlace with { Column = column });
        }
    }
}
