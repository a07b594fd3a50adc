using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// A label and the cells beside it. Each is its value, its unit or a remark; anything else is an error.
/// </summary>
internal sealed class SettingRow(Row row, Cell label, FieldMatch match)
{
    private static readonly Field[] NamesOnly =
    [
        Settings.Name,
        Settings.Organization,
        Settings.SourceName,
        Settings.MapSource,
    ];

    private readonly List<Cell> cells =
    [
        .. row.Cells.Where(cell => cell.FilePlace != label.FilePlace && cell.Text is not (":" or "=")),
    ];

    public Field Field => match.Field;

    public Cell Label => label;

    /// <summary>The last row that it takes up.</summary>
    public int LastLine { get; private set; } = row.FilePlace.Line;

    /// <summary>How far right of the label each thing that could be its value stands.</summary>
    public IEnumerable<int> ValueOffsets =>
        cells.Where(cell => cell.IsValue()).Select(cell => cell.FilePlace.Column - label.FilePlace.Column);

    public static bool IsName(Field field) => NamesOnly.Contains(field);

    /// <summary>Takes a row with no label, if this is a list that goes on down the sheet.</summary>
    public bool TryContinue(Row below)
    {
        var goesOn = Settings.Lists.Contains(Field) && below.FilePlace.Line == LastLine + 1 && IsRight(below.Cells[0]);
        if (goesOn)
        {
            cells.AddRange(below.Cells);
            LastLine++;
        }

        return goesOn;
    }

    /// <param name="offset">How far right of its label a value stands in this block.</param>
    public void Read(JalTantraFile file, RemarkList remarks, int offset)
    {
        if (match.WrongUnit is { } wrongUnit)
        {
            Vocabulary.ReportWrongUnit(file.Context, label, Field, wrongUnit);
        }

        var value = ValueAt(Math.Max(1, label.FilePlace.Column + offset));
        file.Set(Field, value);
        foreach (var cell in cells.Where(cell => cell.FilePlace != value.FilePlace && !IsItsUnit(cell)))
        {
            if (Vocabulary.Setting(cell) is not null)
            {
                ReportMisplaced(file, cell, value);
            }
            else if (Settings.Lists.Contains(Field) && IsRight(cell))
            {
                AddToList(file, cell);
            }
            else
            {
                CheckBeside(file, remarks, cell, value);
            }
        }
    }

    private static bool IsListOfNumbers(Cell cell) =>
        cell.Text.All(letter => char.IsDigit(letter) || letter is IdLists.Separator or ',' or ' ');

    private bool IsRight(Cell cell) => cell.FilePlace.Column > label.FilePlace.Column;

    private bool IsItsUnit(Cell cell) => Field.Unit != Unit.Text && Field.Unit.IsWritten(cell.Text);

    private bool CouldBeValue(Cell cell) =>
        IsRight(cell) && (!cell.IsWords() || IsListOfNumbers(cell) || IsName(Field));

    private Cell ValueAt(int column)
    {
        var usual = column == label.FilePlace.Column ? Cell.Blank(row.FilePlace) : row[column];
        if (!usual.IsBlank)
        {
            return usual;
        }

        // The label's cell is merged up to the value's. Whoever unmerges it types beside the label.
        var nearer = cells.Where(cell =>
            CouldBeValue(cell) && !IsItsUnit(cell) && cell.FilePlace.Column < usual.FilePlace.Column
        );
        return nearer.FirstOrDefault(usual);
    }

    private void AddToList(JalTantraFile file, Cell cell)
    {
        if (CouldBeValue(cell))
        {
            file.IdLists.Add(Field, cell);
        }
        else if (!file.Context.CheckUnits(cell))
        {
            file.IdLists.AddWords(Field, cell);
        }
    }

    private void CheckBeside(JalTantraFile file, RemarkList remarks, Cell cell, Cell value)
    {
        var couldMatter = CouldBeValue(cell) && !IsName(Field);
        if (couldMatter && value.IsBlank)
        {
            ReportMisplaced(file, cell, value);
        }
        else if (couldMatter && cell.Kind != CellKind.Unusable && cell.Text != value.Text)
        {
            var advice =
                Field.Part == SchemePart.Source
                    ? $"List any other source in a table titled {AddedTables.OtherSources.Title}, "
                        + $"with the headings {AddedTables.OtherSources.UsualHeadings}."
                    : "Keep the one that you mean, and compare others in a study.";
            file.Context.Report(
                InputDiagnostics.RepeatedName,
                cell.FilePlace,
                $"\"{Field.Label}\" is {Names.Quote(value.Text)}, but {Names.Quote(cell.Text)} stands beside it too. "
                    + $"{advice}"
            );
        }
        else if (Field.Unit != Unit.Text && Unit.IsKnown(cell.Text))
        {
            Vocabulary.ReportWrongUnit(file.Context, cell, Field, cell.Text);
        }
        else if (!file.Context.CheckUnits(cell, mayStandAlone: Field.Unit != Unit.Text))
        {
            remarks.Add(cell);
        }
    }

    private void ReportMisplaced(JalTantraFile file, Cell cell, Cell value)
    {
        file.Context.Report(
            InputDiagnostics.UnknownName,
            cell.FilePlace,
            $"{Names.Quote(cell.Text)} stands beside \"{Field.Label}\", whose value belongs in column "
                + $"{FilePlace.ColumnName(value.FilePlace.Column)}. "
                + $"Give each setting a row of its own, with its value in that column."
        );
        file.Places.Explained.Add(Field);
    }
}
