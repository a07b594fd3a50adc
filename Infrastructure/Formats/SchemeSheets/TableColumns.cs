using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// Which column of a sheet holds which field of a table, going by its row of headings.
/// </summary>
internal sealed class TableColumns
{
    private static readonly Field[] NamesOnly = [Tables.NodeName, Tables.SizeName];

    private readonly JalTantraFile file;
    private readonly int[] columns;
    private readonly List<Cell> unknownHeadings = [];
    private readonly HashSet<int> repeatedColumns = [];

    public TableColumns(JalTantraFile file, Table table, Row header)
    {
        (this.file, Table, columns) = (file, table, new int[table.Fields.Length]);
        var matches = header.Cells.Select(cell => new Headed(cell, Vocabulary.Column(table, cell))).ToList();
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

        unknownHeadings.Sort((one, other) => one.FilePlace.Column - other.FilePlace.Column);
        if (table.Part is { } part)
        {
            foreach (var field in table.Fields.Where(field => ColumnOf(field) > 0))
            {
                file.Places.AddColumn(part, field.Property, ColumnOf(field));
            }
        }
    }

    public Table Table { get; }

    public IReadOnlyList<Cell> UnknownHeadings => unknownHeadings;

    /// <summary>The rightmost of its own columns.</summary>
    public int Last => columns.Max();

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

    /// <summary>Whether a column is read, or has been reported as a repeat.</summary>
    public bool IsAccountedFor(int column) => Array.IndexOf(columns, column) >= 0 || repeatedColumns.Contains(column);

    /// <summary>The usual columns that it does not have, and that could change the design.</summary>
    public IEnumerable<Field> Lacking() => Usual.Where(field => ColumnOf(field) == 0 && !NamesOnly.Contains(field));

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

    private void Assign(List<Headed> headings, Row header)
    {
        Dictionary<Field, FieldMatch> chosen = [];
        foreach (var (cell, match) in headings.OrderBy(heading => heading.Match?.Remoteness ?? 0))
        {
            if (match is null || (!chosen.TryAdd(match.Field, match) && GivesWay(match, chosen[match.Field])))
            {
                unknownHeadings.Add(cell);
                continue;
            }

            var (field, wrongUnit, _) = match;
            if (ColumnOf(field) > 0)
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

    /// <summary>
    /// Of "Demand (L/s)" and "Demand (m3/day)", the first is ours and the second is the user's own. Between "Population
    /// (2011)" and "Design population" we must not choose.
    /// </summary>
    private bool GivesWay(FieldMatch match, FieldMatch first)
    {
        var isFirstPlain = first.Remoteness == 0 || Table == AddedTables.Profiles;
        return match.WrongUnit is not null || (isFirstPlain && match.Remoteness > first.Remoteness);
    }

    private bool CouldBeMisspelt(Cell heading, Field field)
    {
        // JalTantra's users have columns such as "Existing", which is a part of one of our added headings.
        var isAdded = !Usual.Contains(field) && field != Tables.Population;
        var isOnlyPart = isAdded && Names.Key(heading.Text).Length < Names.Key(field.Label).Length - 2;
        return !isOnlyPart
            && !NamesOnly.Contains(field)
            && field != AddedTables.ProfilePipe
            && Names.IsNear(heading.Text, field.Label);
    }

    private void ReportAbsent(Field field, Row header)
    {
        var misspelt = unknownHeadings.Find(heading => CouldBeMisspelt(heading, field));
        if (!misspelt.IsBlank)
        {
            Context.Report(
                InputDiagnostics.UnknownName,
                misspelt.FilePlace,
                $"The column {Names.Quote(misspelt.Text)} of {Table.Title} is not known. "
                    + $"{Names.Suggest(misspelt.Text, [field.Label])} Correct its heading, or head it \"Notes\"."
            );
            columns[Array.IndexOf(Table.Fields, field)] = misspelt.FilePlace.Column;
            unknownHeadings.Remove(misspelt);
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

    private sealed record Headed(Cell Cell, FieldMatch? Match);
}
