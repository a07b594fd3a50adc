using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>JalTantra's input workbook, of any version and as people edit it.</summary>
internal static class WorkbookSchemeReader
{
    public const string UsualSheet = "General";

    private const string NewerInterfaceSheet = "Input Data";
    private const int MaxRowsOfNotes = 200;

    private static readonly Table[] Needed = [Tables.Nodes, Tables.Pipes, Tables.Sizes];

    // The newer interface's results, and our own design.xlsx.
    private static readonly string[][] ResultSheets =
    [
        ["nodes", "pipes", "cost"],
        ["summary", "nodes", "pipes"],
    ];

    public static SchemeDraft Read(Stream stream, ReadContext context)
    {
        using var book = InputWorkbook.Open(stream, context);
        var chosen = book.SheetCount == 1 ? [0] : ChooseSheets(book, context);
        var (file, found) = (new JalTantraFile(context, isXml: false), new Dictionary<Table, FilePlace>());
        var (blocks, remarks) = (new List<LabelBlock>(), new List<RemarkList>());
        foreach (var (index, sheet) in book.Sheets().Index())
        {
            if (!chosen.Contains(index))
            {
                CheckNotes(sheet, context);
                continue;
            }

            file.BlankSettingsAreZero |= book.IsXlsx && Names.Key(sheet.Name) == Names.Key(NewerInterfaceSheet);
            var reader = new SheetReader(file, found, sheet);
            blocks.AddRange(reader.Read());
            remarks.Add(reader.Remarks);
        }

        var settings = blocks.SelectMany(block => block.Fields).ToHashSet();
        if (
            !found.ContainsKey(Tables.Nodes)
            && !found.ContainsKey(Tables.Pipes)
            && !settings.Overlaps(Settings.OfSource)
        )
        {
            throw found.ContainsKey(Tables.Sizes) || found.ContainsKey(Tables.TankCosts)
                ? RefusalException.NotAScheme(
                    "a workbook of prices with no network",
                    "If it is a schedule of rates, name it rates.xlsx."
                )
                : RefusalException.NotAScheme(
                    "a workbook with no NODE DATA or PIPE DATA",
                    "Check that its titles and labels are there, or start from WaterOpt's example workbook."
                );
        }

        blocks.ForEach(block => block.ReportOthers(settings));
        var needed = context.IsSupplied("catalogue") ? Needed.Except([Tables.Sizes]) : Needed;
        foreach (var table in needed.Where(table => !found.ContainsKey(table)))
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                $"The table {table.Title} is missing. Add it under that title, with the headings "
                    + $"{table.UsualHeadings}."
            );
            file.Places.IsWhole = false;
        }

        file.Places.AddSetting(SchemePart.General, nameof(Scheme.Nodes), found.GetValueOrDefault(Tables.Nodes));
        file.Places.AddSetting(SchemePart.General, nameof(Scheme.Catalogue), found.GetValueOrDefault(Tables.Sizes));
        var draft = file.Finish();
        remarks.ForEach(list => list.Report(context));
        return draft;
    }

    private static void CheckNotes(Sheet unused, ReadContext context)
    {
        foreach (var row in unused.Rows.Take(unused.IsHidden ? 0 : MaxRowsOfNotes))
        {
            row.CheckUnitsAside(context);
        }
    }

    public static RefusalException Results() =>
        RefusalException.NotAScheme(
            "a workbook of results",
            "Give the input workbook or file that the design was made from."
        );

    /// <summary>
    /// The main sheet, and any other that only adds blocks to it. One that repeats a block is taken for an old copy.
    /// </summary>
    private static HashSet<int> ChooseSheets(InputWorkbook book, ReadContext context)
    {
        var sheets = book.Sheets()
            .Select((sheet, index) => (Index: index, sheet.Name, sheet.IsHidden, Contents: Survey(sheet)))
            .ToList();
        var hasSource = sheets.Exists(sheet =>
            sheet.Contents?.Contains(Settings.SourceHead.Label) == true
            && sheet.Contents.Contains(Settings.SourceId.Label)
        );
        if (
            !hasSource
            && (
                sheets.Exists(sheet => sheet.Contents is null)
                || ResultSheets.Any(names => !names.Except(sheets.Select(sheet => Names.Key(sheet.Name))).Any())
            )
        )
        {
            throw Results();
        }

        var (chosen, taken) = (new HashSet<int>(), new Dictionary<string, string>());
        foreach (
            var (index, name, isHidden, contents) in sheets
                .OrderByDescending(sheet =>
                    Names.Key(sheet.Name) == Names.Key(UsualSheet)
                    || Names.Key(sheet.Name) == Names.Key(NewerInterfaceSheet)
                )
                .ThenBy(sheet => sheet.IsHidden)
                .ThenByDescending(sheet => Needed.Count(table => sheet.Contents?.Contains(table.Title) == true))
        )
        {
            var filePlace = new FilePlace(0, Sheet: name);
            if (contents?.FirstOrDefault(taken.ContainsKey) is { } repeated)
            {
                context.Report(
                    InputDiagnostics.Ignored,
                    filePlace,
                    $"This sheet was not used, as it repeats \"{repeated}\" of sheet {taken[repeated]}. "
                        + $"If it is the one that you mean, delete the other."
                );
            }
            else if (contents is null or { Count: 0 } || (isHidden && chosen.Count > 0))
            {
                context.Report(
                    contents is { Count: > 0 } ? InputDiagnostics.Ignored : InputDiagnostics.Remarks,
                    filePlace,
                    $"This sheet {(isHidden ? "is hidden" : "holds no part of a scheme")}, and was not used."
                );
            }
            else
            {
                // Only we lay out our own tables, and levels say for themselves whether they are used.
                var isOurs = contents.TrueForAll(item => Array.Exists(AddedTables.All, table => table.Title == item));
                if (chosen.Count > 0 && !isOurs)
                {
                    context.Report(
                        JalTantraDiagnostics.ValueAssumed,
                        filePlace,
                        $"This sheet was read as part of the scheme, for its \"{contents[0]}\". "
                            + $"Delete it if it is not meant to be."
                    );
                }

                chosen.Add(index);
                contents
                    .Where(item => item != AddedTables.Profiles.Title)
                    .ToList()
                    .ForEach(item => taken.Add(item, name));
            }
        }

        return chosen;
    }

    /// <returns>The titles of the sheet's tables and the labels of its settings; null for a sheet of results.</returns>
    private static List<string>? Survey(Sheet sheet)
    {
        var (tables, labels) = (new HashSet<string>(), new HashSet<string>());
        foreach (var row in sheet.Rows.Where(row => row.Cells.Count(cell => cell.Kind == CellKind.Number) < 2))
        {
            if (tables.Count == 0 && Vocabulary.IsResultTitle(row.Cells[0]))
            {
                return null;
            }

            var titled = row.Cells.Select(Vocabulary.TableTitled).FirstOrDefault(table => table is not null);
            if ((titled ?? Vocabulary.TableHeadedBy(row)) is { } table)
            {
                tables.Add(table.Title);
            }
            else if (row.Cells.Select(Vocabulary.Setting).FirstOrDefault(match => match is not null) is { } setting)
            {
                // A sheet of the engineer's own sums may well say "LPCD", and is not for that a part of the scheme.
                if (setting.Remoteness == 0 || setting.Field.XmlName is not null)
                {
                    labels.Add(setting.Field.Label);
                }
            }
        }

        // A level book repeats the project's name at its head.
        if (tables.SetEquals([AddedTables.Profiles.Title]))
        {
            labels.ExceptWith([Settings.Name.Label, Settings.Organization.Label]);
        }

        return [.. tables, .. labels];
    }
}
