using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <param name="Rows">
/// Those that are not blank, streamed: they can be gone through once, before the next sheet is asked for.
/// </param>
internal sealed record Sheet(string Name, bool IsHidden, IEnumerable<Row> Rows);

/// <param name="Cells">Those that are not blank, from left to right.</param>
internal sealed record Row(FilePlace FilePlace, IReadOnlyList<Cell> Cells)
{
    /// <summary>Whether it is a line of text in which any comma outside quotes starts a new cell.</summary>
    public bool IsCommaSeparated { get; init; }

    /// <summary>
    /// Checks a row that is all words for a unit that is not ours. Beside a figure, a unit is that figure's.
    /// </summary>
    public bool CheckUnits(ReadContext context, bool mayStandAlone = true, bool hasClasses = false) =>
        Cells.All(cell => cell.IsWords())
        && context.CheckUnits(
            Cell.Of(string.Join(": ", Cells.Select(cell => cell.Text)), Cells[0].FilePlace),
            mayStandAlone,
            hasClasses
        );

    /// <summary>The same on a sheet that is not read. Only a sheet of notes surely speaks of the others.</summary>
    public void CheckUnitsAside(ReadContext context, bool hasClasses = false)
    {
        if (Cells.Count <= 2)
        {
            var sheet = FilePlace.Sheet ?? "";
            var isOfNotes =
                Names.IsRemark(sheet) || Names.Key(sheet) is "readme" or "units" or "instructions" or "cover";
            context.Excuse = isOfNotes ? null : "If it speaks only of its own sheet, all is well.";
            CheckUnits(context, mayStandAlone: false, hasClasses);
            context.Excuse = null;
        }
    }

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
