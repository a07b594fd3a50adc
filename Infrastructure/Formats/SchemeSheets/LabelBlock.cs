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

    private readonly List<SettingRow> settings = [];
    private readonly List<Row> others = [];
    private Row? caption;
    private int offset = UsualOffset;

    public IEnumerable<Field> Fields => settings.Select(setting => setting.Field);

    private ReadContext Context => file.Context;

    public void Add(SettingRow setting) => settings.Add(setting);

    /// <param name="mayBeCaption">Whether it names a pipe, whose levels may follow.</param>
    public void AddOther(Row row, bool mayBeCaption)
    {
        caption = mayBeCaption ? row : caption;
        if (settings.LastOrDefault()?.TryContinue(row) != true && others.Count < MaxOtherRowsExamined)
        {
            others.Add(row);
        }
    }

    /// <summary>Forgets the row that named a pipe, as its levels did follow.</summary>
    public void DropCaption() => others.RemoveAll(row => row == caption);

    /// <summary>
    /// Values are taken from the column that holds most of the block's, which is D unless someone moved them.
    /// </summary>
    public void ReadSettings()
    {
        var read = settings.FindAll(setting => setting.Field != Settings.MapSource);
        offset = read.SelectMany(setting => setting.ValueOffsets)
            .CountBy(distance => distance)
            .OrderByDescending(column => column.Key > 0)
            .ThenByDescending(column => column.Key == UsualOffset && 2 * column.Value >= settings.Count)
            .ThenByDescending(column => column.Value)
            .ThenByDescending(column => column.Key == UsualOffset)
            .ThenBy(column => Math.Abs(column.Key))
            .Select(column => column.Key)
            .FirstOrDefault(UsualOffset);
        read.ForEach(setting => setting.Read(file, remarks, offset));
    }

    /// <param name="found">
    /// The settings of the whole workbook: a label that is nearly one of the rest is probably that one, misspelt.
    /// </param>
    public void ReportOthers(IReadOnlySet<Field> found)
    {
        var absent = Settings.All.Where(field => !found.Contains(field)).ToList();
        var (firstLine, lastLine) =
            settings.Count == 0 ? (int.MaxValue, 0) : (settings[0].Label.FilePlace.Line, settings[^1].LastLine);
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
                ReportUnknownLabel(label, meant, isHarmless: SettingRow.IsName(meant));
            }
            else if (label.IsWords() && isAmongSettings && !Names.IsRemark(label.Text))
            {
                var couldMatter = value.IsValue() || value.Text.Contains(IdLists.Separator);
                ReportUnknownLabel(label, null, isHarmless: !couldMatter);
            }
            else if (label.IsValue() && SettingAbove(label) is { } above)
            {
                Context.Report(
                    InputDiagnostics.UnknownName,
                    label.FilePlace,
                    $"{Names.Quote(label.Text)} stands under the value of \"{above.Label}\", with no label of its own. "
                        + $"Give it one, or remove it."
                );
            }
            else if (before is not null && before.Fits(row))
            {
                if (!hasLostRows)
                {
                    Context.Report(
                        before.Table.IsMap ? InputDiagnostics.Ignored : InputDiagnostics.UnknownName,
                        row.FilePlace,
                        $"This row could belong to {before.Table.Title}, but other headings stand between them. "
                            + $"Remove those headings, or move these rows to another sheet."
                    );
                }

                (hasLostRows, file.Places.IsWhole) = (true, file.Places.IsWhole && before.Table.IsMap);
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

    private static string Suggest(Cell label) =>
        Names.Suggest(label.Text, Settings.All.SelectMany(field => field.Labels));

    private static Field? Meant(Row row, List<Field> absent)
    {
        var text = row.Cells[0].Text;
        var nearest = Names.Nearest(text, absent.Select(field => field.Label));
        var field = absent.Find(candidate => candidate.Label == nearest && Names.IsNear(text, nearest));

        // "Design Year" or "Water Depth" among a scheme's notes is part of one of our labels, but no misspelling of it.
        if (AddedSettings.All.Contains(field) && Names.Key(text).Length < Names.Key(field!.Label).Length - 2)
        {
            return null;
        }

        var givesValue =
            row.Cells.Skip(1).Any(cell => !cell.IsWords() || field?.Unit == Unit.Text) || char.IsDigit(text[^1]);
        return givesValue ? field : null;
    }

    private Field? SettingAbove(Cell value) =>
        settings
            .Find(setting =>
                setting.LastLine == value.FilePlace.Line - 1
                && setting.Label.FilePlace.Column + offset == value.FilePlace.Column
            )
            ?.Field;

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
}
