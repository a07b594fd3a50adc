using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>Tells a table's data from the units, subheadings and totals that people put among it.</summary>
internal sealed partial class TableRows(
    JalTantraFile file,
    TableColumns columns,
    RemarkList remarks,
    LevelBook levels,
    int headerLine
)
{
    private readonly double[] sums = new double[columns.Table.Fields.Length];
    private int lastLine = headerLine;
    private int count;

    public TableColumns Columns => columns;

    public StrayColumns Strays { get; } = new(file, columns, remarks);

    public static bool SaysTotal(Cell cell) => cell.Kind == CellKind.Text && TotalWord().IsMatch(cell.Text);

    /// <returns>False if the row has headings of its own, and so ends the table.</returns>
    public bool Add(Row row)
    {
        if (columns.Table != AddedTables.Profiles)
        {
            return AddTidy(row);
        }

        row = LevelBook.Tidied(row, columns);
        if (!columns.Fits(row) && (levels.TryNoteCaption(row) || LevelBook.IsOffLine(row, columns)))
        {
            lastLine = row.FilePlace.Line;
            row.CheckUnits(file.Context);
            return true;
        }

        return AddTidy(row);
    }

    private bool AddTidy(Row row)
    {
        var cells = columns.CellsOf(row);
        var (followsGap, fits) = (row.FilePlace.Line > lastLine + 1, columns.Fits(row));
        lastLine = row.FilePlace.Line;
        if (!fits && (columns.IsHeadedBy(row) || (count == 0 && IsUnits(cells))))
        {
            return true;
        }

        var onlyWords = !fits && Array.TrueForAll(cells, cell => cell.IsBlank || cell.IsWords());
        if (onlyWords && cells.Count(cell => !cell.IsBlank) > 1 && (followsGap || !columns.IsFull(row)))
        {
            return false;
        }

        if (Array.TrueForAll(cells, cell => cell.IsBlank))
        {
            Strays.Note(row);
        }
        else if ((onlyWords && !columns.IsFull(row)) || (!(fits && columns.Table.NeedsTitle) && IsTotal(row, cells)))
        {
            if (!row.CheckUnits(file.Context))
            {
                remarks.Add(row.Cells[0]);
            }
        }
        else if (columns.Table != AddedTables.Profiles || levels.TryNamePipe(cells, row.FilePlace))
        {
            AddData(row, cells);
        }

        return true;
    }

    private void AddData(Row row, Cell[] cells)
    {
        count++;
        for (var index = 0; index < cells.Length; index++)
        {
            sums[index] += cells[index].Number;
        }

        Strays.Note(row);
        file.Add(columns.Table, row.FilePlace, cells);
    }

    /// <summary>A row of units under the headings. A wrong one is reported.</summary>
    private bool IsUnits(Cell[] cells)
    {
        var given = columns
            .Table.Fields.Zip(cells)
            .Where(pair => !pair.Second.IsBlank && pair.First.Unit != Unit.Text && pair.Second.Text != "-")
            .ToList();
        if (
            given.Count == 0
            || !given.TrueForAll(pair => pair.Second.IsWords())
            || !given.Exists(pair => pair.First.Unit.IsWritten(pair.Second.Text) || Unit.IsKnown(pair.Second.Text))
        )
        {
            return false;
        }

        foreach (var (field, cell) in given.Where(pair => !pair.First.Unit.IsWritten(pair.Second.Text)))
        {
            Vocabulary.ReportWrongUnit(file.Context, cell, field, cell.Text);
        }

        return true;
    }

    /// <summary>
    /// A row that says "Total" in place of an id, or that has no id and holds only the sums of its columns.
    /// </summary>
    private bool IsTotal(Row row, Cell[] cells)
    {
        if (!cells[0].IsBlank)
        {
            return SaysTotal(cells[0]);
        }

        var holdsSums = count > 1 && cells.Zip(sums).All(pair => pair.First.IsBlank || IsSum(pair.First, pair.Second));
        return holdsSums || row.Cells.Any(SaysTotal);
    }

    private static bool IsSum(Cell cell, double sum) =>
        cell.Kind == CellKind.Number && Math.Abs(cell.Number - sum) <= 1e-6 * Math.Abs(sum);

    [GeneratedRegex(
        @"^(?:(?:grand|sub)[ -]?)?(?:totals?|sum|average|एकूण|कुल|योग)(?:$|[\s:=(])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();
}
