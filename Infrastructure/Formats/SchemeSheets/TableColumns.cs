using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// Which column of a sheet holds which field of a table, going by its row of headings, and what is wrong with the rest.
/// </summary>
internal sealed class TableColumns
{
    private static readonly Field[] NamesOnly = [Tables.NodeName, Tables.SizeName];

    private readonly JalTantraFile file;
    private readonly int[] columns;
    private readonly SortedDictionary<int, Cell> unknownHeadings = [];
    private readonly SortedDictionary<int, Cell> firstStrayValues = [];
    private readonly HashSet<int> repeatedColumns = [];
    private readonly HashSet<int> columnsOfWords = [];
    private readonly HashSet<int> columnsWithOtherUnit = [];

    public TableColumns(JalTantraFile file, Table table, Row header)
    {
        (this.file, Table, columns) = (file, table, new int[table.Fields.Length]);
        var matches = header.Cells.Select(cell => (Cell: cell, Match: Vocabulary.Column(table, cell))).ToList();
        if (
            table.Part is not null
            && matches.TrueForAll(heading => heading.Match is null)
            && matches.Count == Usual.Count()
        )
        {
            // JalTantra never reads the headings, so a file with translated ones works there.
            header.Cells.Select(cell => cell.FilePlace.Column).ToArray().CopyTo(columns, 0);
            Context.Report(
                JalTantraDiagnostics.ValueAssumed,
                header.FilePlace,
                $"None of the headings of {table.Title} is known, so its columns were taken in the usual order: "
                    + $"{string.Join(", ", Usual.Select(field => field.Label))}. Check that they are."
            );
        }
        else
        {
            Assign(matches, header);
        }

        foreach (
            var (field, column) in table.Fields.Zip(columns).Where(pair => pair.Second > 0 && table.Part is not null)
        )
        {
            file.Places.AddColumn(table.Part!.Value, field.Property, column);
        }
    }

    public Table Table { get; }

    private IEnumerable<Field> Usual => Table.Usual;

    private ReadContext Context => file.Context;

    /// <summary>One for each of the table's fields.</summary>
    public Cell[] CellsOf(Row row) => Array.ConvertAll(columns, column => column > 0 ? row[column] : default);

    /// <summary>Whether a row has something in each needed column, and not words where a number is needed.</summary>
    public bool Fits(Row row) => FillsNeeded(row, (field, cell) => field.Unit == Unit.Text || !cell.IsWords());

    public bool IsNeeded(int column)
    {
        var index = Array.IndexOf(columns, column);
        return index >= 0 && !Table.Fields[index].IsOptional;
    }

    public bool IsFull(Row row) => FillsNeeded(row, (_, _) => true);

    /// <summary>Whether a row repeats the headings, as they are for printing.</summary>
    public bool IsHeadedBy(Row row) =>
        FillsNeeded(row, (field, cell) => Vocabulary.Column(Table, cell)?.Field == field);

    /// <summary>Notes what a row holds outside the table's columns.</summary>
    public void NoteStrays(Row row, RemarkList remarks)
    {
        foreach (var cell in row.Cells)
        {
            var column = cell.FilePlace.Column;
            if (
                Array.IndexOf(columns, column) >= 0
                || firstStrayValues.ContainsKey(column)
                || repeatedColumns.Contains(column)
            )
            {
                continue;
            }

            if (cell.IsValue())
            {
                firstStrayValues.Add(column, cell);
            }
            else if (
                Vocabulary.TableTitled(cell) is not null
                || Vocabulary.IsBlockTitle(cell)
                || (!unknownHeadings.ContainsKey(column) && Vocabulary.Setting(cell) is not null)
            )
            {
                SheetReader.ReportSideBySide(file, cell);
            }
            else if (!NamesOtherUnit(cell) && !unknownHeadings.ContainsKey(column))
            {
                remarks.Add(cell);
            }
        }
    }

    /// <summary>
    /// Reports the first note or unit of a column that says that the row's values are not in our units.
    /// </summary>
    private bool NamesOtherUnit(Cell cell)
    {
        var column = cell.FilePlace.Column;
        columnsOfWords.Add(column);
        if (Table.IsMap || columnsWithOtherUnit.Contains(column))
        {
            return !Table.IsMap;
        }

        var heading = unknownHeadings.GetValueOrDefault(column);
        var isWrong = IsOfUnits(heading)
            ? ReportIfNotOurs(cell)
            : Context.CheckUnits(cell, mayStandAlone: heading.IsBlank || Names.IsRemark(heading.Text));
        return isWrong && columnsWithOtherUnit.Add(column);
    }

    private static bool IsOfUnits(Cell heading)
    {
        var key = Names.Key(heading.Text).TrimEnd('s');
        return key == "uom"
            || key.EndsWith("unit", StringComparison.Ordinal)
            || key.StartsWith("unitof", StringComparison.Ordinal);
    }

    private bool ReportIfNotOurs(Cell unit)
    {
        var ours = Table.Fields.Select(field => field.Unit).Where(own => own.Symbol.Length > 0).Distinct().ToList();
        var isWrong =
            unit.Text != "-"
            && !ours.Exists(own => own.IsWritten(unit.Text))
            && EstimateBases.Of(unit.Text) != EstimateBasis.Metre;
        if (isWrong)
        {
            Context.Report(
                InputDiagnostics.WrongUnit,
                unit.FilePlace,
                $"This row's unit is {Names.Quote(unit.Text)}, but {Table.Title} is read in "
                    + $"{string.Join(", ", ours.Select(own => own.Symbol))}, and never converted. "
                    + $"Convert its values, and correct or remove the unit."
            );
        }

        return isWrong;
    }

    /// <summary>
    /// Values in an unknown column are an error if the table lacks a column that they could be meant for.
    /// </summary>
    public void ReportUnknownColumns()
    {
        if (Table == AddedTables.Profiles)
        {
            // A level book has its staff readings beside the levels.
            return;
        }

        var lacking = Usual
            .Where(field => ColumnOf(field) == 0 && !NamesOnly.Contains(field))
            .Select(field => field.Label)
            .ToList();
        foreach (var column in unknownHeadings.Keys.Union(firstStrayValues.Keys))
        {
            var isHeaded = unknownHeadings.TryGetValue(column, out var heading);
            var subject = isHeaded
                ? $"The column {Names.Quote(heading.Text)} of {Table.Title} is not known"
                : $"This value is in a column of {Table.Title} that has no heading";
            var filePlace = isHeaded ? heading.FilePlace : firstStrayValues[column].FilePlace;
            var isHarmless = isHeaded && Names.IsForPeople(heading.Text);
            var isEmpty = !firstStrayValues.ContainsKey(column) && !columnsOfWords.Contains(column);
            if (
                columnsWithOtherUnit.Contains(column)
                || (isEmpty ? Context.CheckUnits(heading) : IsOfUnits(heading) && !firstStrayValues.ContainsKey(column))
            )
            {
                continue;
            }

            if (lacking.Count > 0 && firstStrayValues.ContainsKey(column) && !isHarmless)
            {
                Context.Report(
                    InputDiagnostics.UnknownName,
                    filePlace,
                    $"{subject}, and the table has no column \"{string.Join("\" or \"", lacking)}\". "
                        + $"If it is that, head it so. If not, remove it or head it \"Notes\"."
                );
                file.Places.IsWhole &= Table.IsMap;
            }
            else if (!isHeaded && column == columns.Max() + 1)
            {
                Context.Report(
                    InputDiagnostics.UnknownName,
                    filePlace,
                    $"{subject}, right beside the table. If its row has slipped by a cell, move it back. "
                        + $"If not, remove it or head its column \"Notes\"."
                );
            }
            else
            {
                var labels = Table.Fields.Select(field => field.Label);
                var hint = isHeaded && !isHarmless ? Names.Suggest(heading.Text, labels) : "";
                Context.Report(InputDiagnostics.Ignored, filePlace, $"{subject}, so it was not used. {hint}");
            }
        }
    }

    /// <returns>0 if the table lacks it.</returns>
    public int ColumnOf(Field field) => columns[Array.IndexOf(Table.Fields, field)];

    private bool FillsNeeded(Row row, Func<Field, Cell, bool> suits)
    {
        var filled = 0;
        for (var index = 0; index < columns.Length; index++)
        {
            if (columns[index] > 0 && !Table.Fields[index].IsOptional)
            {
                var cell = row[columns[index]];
                if (cell.IsBlank || !suits(Table.Fields[index], cell))
                {
                    return false;
                }

                filled++;
            }
        }

        return filled > 0;
    }

    private void Assign(List<(Cell Cell, FieldMatch? Match)> headings, Row header)
    {
        // Of "Demand (L/s)" and "Demand (m3/day)", the first is ours and the second is the user's own.
        Dictionary<Field, int> nearest = [];
        foreach (var (cell, match) in headings.OrderBy(heading => heading.Match?.Remoteness))
        {
            if (match is null)
            {
                unknownHeadings.Add(cell.FilePlace.Column, cell);
                continue;
            }

            var (field, wrongUnit, remoteness) = match;
            var isSecondBest =
                !nearest.TryAdd(field, remoteness) && (remoteness > nearest[field] || wrongUnit is not null);

            if (isSecondBest)
            {
                unknownHeadings.Add(cell.FilePlace.Column, cell);
            }
            else if (ColumnOf(field) > 0)
            {
                Context.Report(
                    InputDiagnostics.RepeatedName,
                    cell.FilePlace,
                    $"{Table.Title} has a second column for \"{field.Label}\"; the first is "
                        + $"{FilePlace.ColumnName(ColumnOf(field))}. Remove or rename one."
                );
                repeatedColumns.Add(cell.FilePlace.Column);
            }
            else
            {
                columns[Array.IndexOf(Table.Fields, field)] = cell.FilePlace.Column;
                if (wrongUnit is not null)
                {
                    Vocabulary.ReportWrongUnit(Context, cell, field, wrongUnit);
                }
            }
        }

        foreach (var field in Table.Fields.Where(field => ColumnOf(field) == 0))
        {
            ReportAbsent(field, header);
        }
    }

    private void ReportAbsent(Field field, Row header)
    {
        var misspelt = unknownHeadings.Values.FirstOrDefault(heading =>
            !NamesOnly.Contains(field) && field != AddedTables.ProfilePipe && Names.IsNear(heading.Text, field.Label)
        );
        if (!misspelt.IsBlank)
        {
            Context.Report(
                InputDiagnostics.UnknownName,
                misspelt.FilePlace,
                $"The column {Names.Quote(misspelt.Text)} of {Table.Title} is not known. "
                    + $"{Names.Suggest(misspelt.Text, [field.Label])} Correct its heading, or head it \"Notes\"."
            );
            columns[Array.IndexOf(Table.Fields, field)] = misspelt.FilePlace.Column;
            unknownHeadings.Remove(misspelt.FilePlace.Column);
        }
        else if (!field.IsOptional)
        {
            Context.Report(
                InputDiagnostics.Missing,
                header.FilePlace,
                $"{Table.Title} has no column \"{field.Label}\". Add it, or correct its heading."
            );
            file.Places.Explained.Add(field);
        }
    }
}
