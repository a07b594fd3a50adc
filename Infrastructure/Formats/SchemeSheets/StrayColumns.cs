using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>What stands beside a table's own columns, and whether it could change the design.</summary>
internal sealed class StrayColumns(JalTantraFile file, TableColumns columns, RemarkList remarks)
{
    private const int LeastRowsOfOwnSums = 3;

    private readonly List<Stray> strays =
    [
        .. columns.UnknownHeadings.Select(heading => new Stray(heading.FilePlace.Column, heading)),
    ];
    private int rowCount;

    private Table Table => columns.Table;

    private ReadContext Context => file.Context;

    public void Note(Row row)
    {
        rowCount++;
        foreach (var cell in row.Cells)
        {
            if (!columns.IsAccountedFor(cell.FilePlace.Column))
            {
                Note(cell, StrayAt(cell.FilePlace.Column));
            }
        }
    }

    public void Report()
    {
        // A level book has its staff readings beside the levels.
        if (Table == AddedTables.Profiles)
        {
            return;
        }

        foreach (var stray in strays.Where(stray => !stray.HasOtherUnit))
        {
            if (NeedsReport(stray))
            {
                Report(stray);
            }
        }
    }

    private static bool IsOfUnits(Cell heading)
    {
        var key = Names.Key(heading.Text).TrimEnd('s');
        return key == "uom"
            || key.EndsWith("unit", StringComparison.Ordinal)
            || key.StartsWith("unitof", StringComparison.Ordinal);
    }

    private Stray StrayAt(int column)
    {
        var stray = strays.Find(known => known.Column == column);
        if (stray is null)
        {
            stray = new(column, Heading: default);
            strays.Add(stray);
        }

        return stray;
    }

    private void Note(Cell cell, Stray stray)
    {
        if (cell.IsValue())
        {
            stray.FirstValue = stray.ValueCount++ == 0 ? cell : stray.FirstValue;
            return;
        }

        var isTitle = Vocabulary.TableTitled(cell) is not null || Vocabulary.IsBlockTitle(cell);
        if (isTitle || (stray.Heading.IsBlank && Vocabulary.Setting(cell) is not null))
        {
            SheetReader.ReportSideBySide(file, cell);
            return;
        }

        // Only the first note of a column that gives another unit is reported.
        stray.HasWords = true;
        stray.HasOtherUnit = stray.HasOtherUnit || (!Table.IsMap && GivesOtherUnit(cell, stray.Heading));
        if (!stray.HasOtherUnit && stray.Heading.IsBlank)
        {
            remarks.Add(cell);
        }
    }

    private bool GivesOtherUnit(Cell cell, Cell heading)
    {
        if (!IsOfUnits(heading))
        {
            return Context.CheckUnits(cell, mayStandAlone: heading.IsBlank || Names.IsRemark(heading.Text));
        }

        var ours = Table.Fields.Select(field => field.Unit).Where(unit => unit.Symbol.Length > 0).Distinct().ToList();
        if (
            cell.Text == "-"
            || ours.Exists(unit => unit.IsWritten(cell.Text))
            || EstimateBases.Of(cell.Text) == EstimateBasis.Metre
        )
        {
            return false;
        }

        var symbols = string.Join(", ", ours.Select(unit => unit.Symbol));
        Context.Report(
            InputDiagnostics.WrongUnit,
            cell.FilePlace,
            $"This row's unit is {Names.Quote(cell.Text)}, but {Table.Title} is read in {symbols}, "
                + $"and never converted. Convert its values, and correct or remove the unit."
        );
        return true;
    }

    private bool NeedsReport(Stray stray)
    {
        if (stray.ValueCount > 0)
        {
            return true;
        }

        if (stray.Heading.IsBlank || (stray.HasWords && IsOfUnits(stray.Heading)))
        {
            return false;
        }

        // A heading with nothing under it may be a note on the whole table.
        return stray.HasWords || !Context.CheckUnits(stray.Heading);
    }

    /// <summary>
    /// Values are an error if the table lacks a column that they could be meant for, or a row seems to have slipped.
    /// </summary>
    private void Report(Stray stray)
    {
        var (heading, isHeaded) = (stray.Heading, !stray.Heading.IsBlank);
        var subject = isHeaded
            ? $"The column {Names.Quote(heading.Text)} of {Table.Title} is not known"
            : $"This value is in a column of {Table.Title} that has no heading";
        var filePlace = isHeaded ? heading.FilePlace : stray.FirstValue.FilePlace;
        var isHarmless = isHeaded && Names.IsForPeople(heading.Text);
        var isOwnSums = stray.ValueCount >= Math.Max(rowCount, LeastRowsOfOwnSums);
        var lacking = columns.Lacking().Select(field => field.Label).ToList();
        if (lacking.Count > 0 && stray.ValueCount > 0 && !isHarmless)
        {
            Context.Report(
                InputDiagnostics.UnknownName,
                filePlace,
                $"{subject}, and the table has no column \"{string.Join("\" or \"", lacking)}\". "
                    + $"If it is that, head it so. If not, remove it or head it \"Notes\"."
            );
            file.Places.IsWhole &= Table.IsMap;
        }
        else if (!isHeaded && !isOwnSums && stray.Column == columns.Last + 1)
        {
            Context.Report(
                InputDiagnostics.UnknownName,
                filePlace,
                $"{subject}, right beside the table. If its row has slipped by a cell, move it back. "
                    + $"If not, remove it or head its column \"Notes\"."
            );
        }
        else if (Vocabulary.Column(Table, heading) is { } match)
        {
            var used = FilePlace.ColumnName(columns.ColumnOf(match.Field));
            Context.Report(
                InputDiagnostics.Ignored,
                filePlace,
                $"The column {Names.Quote(heading.Text)} was not used, as column {used} gives \"{match.Field.Label}\"."
            );
        }
        else
        {
            var hint =
                isHeaded && !isHarmless ? Names.Suggest(heading.Text, Table.Fields.Select(field => field.Label)) : "";
            Context.Report(InputDiagnostics.Ignored, filePlace, $"{subject}, so it was not used. {hint}");
        }
    }

    /// <param name="Heading">Blank if it has none.</param>
    private sealed record Stray(int Column, Cell Heading)
    {
        public Cell FirstValue { get; set; }

        public int ValueCount { get; set; }

        public bool HasWords { get; set; }

        public bool HasOtherUnit { get; set; }
    }
}
