using System.Globalization;
using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// A surveyor's levels as they come: chainages such as 1+250, bench marks among them, and the pipe named in a column,
/// in a line above the table or in the name of the sheet.
/// </summary>
internal sealed partial class LevelBook(string sheetName, ReadContext context)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private Row? caption;
    private bool hasUsedSheetName;
    private bool isFirstRow;
    private bool hasPipe;

    /// <summary>Remembers a row that names a pipe: "Levels along pipe 7", or "Pipe ID" with 7 beside it.</summary>
    public bool TryNoteCaption(Row row)
    {
        var couldBe =
            row.Cells.Count <= 3 && row.Cells[0].Kind == CellKind.Text && Vocabulary.TableHeadedBy(row) is null;
        var isCaption = couldBe && !PipeIn(row).IsBlank;
        caption = isCaption ? row : caption;
        return isCaption;
    }

    /// <summary>A caption belongs to the levels that follow it, and to nothing past another table.</summary>
    public void StartTable(Table table) =>
        (caption, isFirstRow, hasPipe) = (table == AddedTables.Profiles ? caption : null, true, false);

    /// <summary>With its chainage as a plain number.</summary>
    public static Row Tidied(Row row, TableColumns columns)
    {
        var cell = row[columns.ColumnOf(AddedTables.Chainage)];
        var match = cell.Kind == CellKind.Text ? Chainage().Match(NumberText.WithAsciiDigits(cell.Text)) : Match.Empty;
        if (!match.Success)
        {
            return row;
        }

        var metres = double.Parse(match.Groups["km"].Value + match.Groups["m"].Value, CultureInfo.InvariantCulture);
        return row with
        {
            Cells =
            [
                .. row.Cells.Select(other => other == cell ? new(CellKind.Number, cell.FilePlace, metres) : other),
            ],
        };
    }

    /// <summary>A reading on a bench mark or a change point, which is not on the pipe's line.</summary>
    public static bool IsOffLine(Row row, TableColumns columns)
    {
        var chainage = row[columns.ColumnOf(AddedTables.Chainage)];
        var hasOtherReadings = row.Cells.Count(cell => cell.IsValue()) > 2;
        return (chainage.IsBlank && hasOtherReadings)
            || (!chainage.IsValue() && row.Cells.Any(cell => Mark().IsMatch(cell.Text)));
    }

    /// <summary>Puts the pipe into the first cell of a row, if the row starts its levels.</summary>
    /// <returns>False while no pipe is named.</returns>
    public bool TryNamePipe(Cell[] cells, FilePlace filePlace)
    {
        if (cells[0].IsBlank && caption is not null)
        {
            cells[0] = PipeIn(caption);
        }
        else if (cells[0].IsBlank && isFirstRow && !hasUsedSheetName)
        {
            cells[0] = PipeIn(new Row(filePlace, [Cell.Of(sheetName, new(0, Sheet: sheetName))]));
            hasUsedSheetName = true;
        }

        hasPipe |= !cells[0].IsBlank;
        if (!hasPipe && isFirstRow)
        {
            context.Report(
                InputDiagnostics.Ignored,
                filePlace,
                "These levels do not say which pipe they are along, and were not used. Put \"Pipe\" and its id in a "
                    + "line above them or in the sheet's name, or add a column \"Pipe ID\"."
            );
        }

        (caption, isFirstRow) = (null, false);
        return hasPipe;
    }

    private static Cell PipeIn(Row row)
    {
        var text = string.Join(' ', row.Cells.Select(cell => cell.Text));
        var namesPipe =
            text.Contains("pipe", StringComparison.OrdinalIgnoreCase)
            || text.Contains("link", StringComparison.OrdinalIgnoreCase);
        var match = namesPipe ? PipeNamed().Match(text) : Match.Empty;
        return Cell.Of(match.Groups["id"].Value, row.Cells[0].FilePlace);
    }

    // An id has a digit in it, or follows "ID" or a colon, or ends the line.
    [GeneratedRegex(
        """
            \b(?:pipe|link)\s*(?: (?:id\b|no\b\.?|number\b|[:\#])[\s:\#-]*(?<id>[\w.-]*\w)
                | [\s_-]*(?<id>[\w-]*[0-9][\w-]*(?:\.[0-9]+)?)(?![\w-]|\s*mm)
                | \s(?!data|levels|profile|line|route)(?<id>[\w-]+)\W*$ )
            """,
        AnyCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PipeNamed();

    [GeneratedRegex(
        @"^(?:ch\.?\s*:?|rd\.?)?\s*(?:(?<km>[0-9]+)\s*[+/]\s*(?<m>[0-9]{3}(?:\.[0-9]+)?)"
            + @"|(?<=[a-z].*)(?<m>[0-9]+(?:\.[0-9]+)?))\s*m?$",
        AnyCase
    )]
    private static partial Regex Chainage();

    [GeneratedRegex(@"^(?:T?\.?B\.?M|C\.?P|T\.?P|bench ?mark|change point)(?![a-z])", AnyCase)]
    private static partial Regex Mark();
}
