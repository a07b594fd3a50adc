using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// The rows between two titles or tables: settings, each a label with its value beside it, and whatever else stands
/// among them.
/// </summary>
/// <param name="isFirst">Whether it opens the sheet, where people put titles.</param>
/// <param name="before">The table that it follows directly, if any.</param>
internal sealed class LabelBlock(JalTantraFile file, RemarkList remarks, bool isFirst, TableColumns? before)
{
    private const int UsualOffset = 3;
    private const int MaxOtherRowsExamined = 200;

    private static readonly Field[] NamesOnly =
    [
        Settings.Name,
        Settings.Organization,
        Settings.SourceName,
        Settings.MapSource,
    ];

    private readonly List<(Row Row, Cell Label, FieldMatch Match)> settings = [];
    private readonly List<Row> others = [];
    private int offset = UsualOffset;

    public IEnumerable<Field> Fields => settings.Select(setting => setting.Match.Field);

    private ReadContext Context => file.Context;

    public void Add(Row row, Cell label, FieldMatch match) => settings.Add((row, label, match));

    public void AddOther(Row row)
    {
        if (others.Count < MaxOtherRowsExamined)
        {
            others.Add(row);
        }
    }

    /// <summary>
    /// Values are taken from the column that holds most of the block's, which is D unless someone moved them.
    /// </summary>
    public void ReadSettings()
    {
        offset = settings
            .Where(setting => setting.Match.Field != Settings.MapSource)
            .SelectMany(setting =>
                setting
                    .Row.Cells.Where(cell => cell.IsValue())
                    .Select(cell => cell.FilePlace.Column - setting.Label.FilePlace.Column)
            )
            .CountBy(distance => distance)
            .OrderByDescending(column => column.Key > 0)
            .ThenByDescending(column => column.Key == UsualOffset && 2 * column.Value >= settings.Count)
            .ThenByDescending(column => column.Value)
            .ThenByDescending(column => column.Key == UsualOffset)
            .ThenBy(column => Math.Abs(column.Key))
            .Select(column => column.Key)
            .FirstOrDefault(UsualOffset);
        foreach (
            var (row, label, (field, wrongUnit)) in settings.Where(setting => setting.Match.Field != Settings.MapSource)
        )
        {
            if (wrongUnit is not null)
            {
                Vocabulary.ReportWrongUnit(Context, label, field, wrongUnit);
            }

            file.Set(field, ValueOf(row, label, field));
        }
    }

    /// <param name="found">
    /// The settings of the whole workbook: a label that is nearly one of the rest is probably that one, misspelt.
    /// </param>
    public void ReportOthers(IReadOnlySet<Field> found)
    {
        var absent = Settings.All.Where(field => !found.Contains(field)).ToList();
        var (firstLine, lastLine) =
            settings.Count == 0 ? (int.MaxValue, 0) : (settings[0].Row.FilePlace.Line, settings[^1].Row.FilePlace.Line);
        var (hasValues, hasLostRows) = (false, false);
        foreach (var row in others)
        {
            var (label, hasValue) = (row.Cells[0], row.Cells.Any(cell => cell.IsValue()));
            var value = row[label.FilePlace.Column + offset];
            var isAmongSettings =
                row.FilePlace.Line >= firstLine && row.FilePlace.Line <= lastLine + 1 && !value.IsBlank;
            var meant = label.IsWords() ? Meant(row, absent) : null;
            if (meant is not null)
            {
                ReportUnknownLabel(label, meant, isHarmless: NamesOnly.Contains(meant));
            }
            else if (label.IsWords() && isAmongSettings && !Names.IsRemark(label.Text))
            {
                var couldMatter = value.IsValue() || value.Text.Contains(IdLists.Separator);
                ReportUnknownLabel(label, null, isHarmless: !couldMatter);
            }
            else if (before is not null && before.Fits(row))
            {
                if (!hasLostRows)
                {
                    Context.Report(
                        before.Table.Part is null ? InputDiagnostics.Ignored : InputDiagnostics.UnknownName,
                        row.FilePlace,
                        $"This row could belong to {before.Table.Title}, but other headings stand between them. "
                            + $"Remove those headings, or move these rows to another sheet."
                    );
                }

                (hasLostRows, file.Places.IsWhole) = (true, file.Places.IsWhole && before.Table.Part is null);
            }
            else if (hasValue && !hasValues)
            {
                hasValues = true;
                Context.Report(
                    InputDiagnostics.Ignored,
                    row.FilePlace,
                    $"{Names.Quote(label.Text)} starts a row with values that is in no known table or setting. "
                        + $"It was not used, nor were such rows below it. {(label.IsWords() ? Suggest(label) : "")}"
                );
            }
            else if (!hasValue && !(isFirst && row.FilePlace.Line < firstLine))
            {
                remarks.Add(label);
            }
        }
    }

    private static string Suggest(Cell label) => Names.Suggest(label.Text, Settings.All.Select(field => field.Label));

    private static Field? Meant(Row row, List<Field> absent)
    {
        var text = row.Cells[0].Text;
        var nearest = Names.Nearest(text, absent.Select(field => field.Label));
        var field = absent.Find(candidate => candidate.Label == nearest && Names.IsNear(text, nearest));
        var givesValue =
            row.Cells.Skip(1).Any(cell => !cell.IsWords() || field?.Unit == Unit.Text) || char.IsDigit(text[^1]);
        return givesValue ? field : null;
    }

    private void ReportUnknownLabel(Cell label, Field? meant, bool isHarmless)
    {
        var suggestion = meant is null ? Suggest(label) : Names.Suggest(label.Text, [meant.Label]);
        Context.Report(
            isHarmless ? InputDiagnostics.Ignored : InputDiagnostics.UnknownName,
            label.FilePlace,
            $"The label {Names.Quote(label.Text)} is not known. "
                + $"{suggestion} Correct it, with its value in a cell beside it, or remove the row."
        );
        if (meant is not null)
        {
            file.Places.Explained.Add(meant);
        }
    }

    private Cell ValueOf(Row row, Cell label, Field field)
    {
        var usual = row[Math.Max(1, label.FilePlace.Column + offset)];
        var value = usual.FilePlace == label.FilePlace ? Cell.Blank(row.FilePlace) : usual;
        foreach (
            var cell in row.Cells.Where(cell =>
                cell.FilePlace != label.FilePlace && cell.FilePlace != value.FilePlace && cell.Text is not (":" or "=")
            )
        )
        {
            var (isRight, couldBeValue) = (
                cell.FilePlace.Column > label.FilePlace.Column,
                !cell.IsWords() || IsListOfNumbers(cell) || NamesOnly.Contains(field)
            );
            if (field.Unit != Unit.Text && field.Unit.IsWritten(cell.Text))
            {
                continue;
            }

            if (value.IsBlank && isRight && couldBeValue && cell.FilePlace.Column < value.FilePlace.Column)
            {
                // The label's cell is merged up to the value's. Whoever unmerges it types beside the label.
                value = cell;
            }
            else if (
                Vocabulary.Setting(cell) is not null
                || (value.IsBlank && isRight && couldBeValue && !NamesOnly.Contains(field))
            )
            {
                Context.Report(
                    InputDiagnostics.UnknownName,
                    cell.FilePlace,
                    $"{Names.Quote(cell.Text)} stands beside \"{field.Label}\", whose value belongs in column "
                        + $"{FilePlace.ColumnName(value.FilePlace.Column)}. "
                        + $"Give each setting a row of its own, with its value in that column."
                );
                file.Places.Explained.Add(field);
            }
            else if (field.Unit != Unit.Text && Unit.IsKnown(cell.Text))
            {
                Vocabulary.ReportWrongUnit(Context, cell, field, cell.Text);
            }
            else
            {
                remarks.Add(cell);
            }
        }

        return value;
    }

    private static bool IsListOfNumbers(Cell cell) =>
        cell.Text.All(letter => char.IsDigit(letter) || letter is IdLists.Separator or ',' or ' ');
}
