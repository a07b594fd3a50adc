using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.SchemeSheets;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>
/// Writes a valid scheme as an input workbook (.xlsx), row by row. Text is stored as text, never as a formula.
/// </summary>
public static class SchemeWorkbook
{
    private const int Columns = 9;
    private const double FirstColumnWidth = 32;
    private const double ColumnWidth = 21;

    /// <returns>Warnings of what the workbook does not hold, or holds only for WaterOpt.</returns>
    public static async Task<IReadOnlyList<Diagnostic>> WriteAsync(
        Scheme scheme,
        Stream stream,
        CancellationToken cancellation = default
    )
    {
        var layout = new SheetLayout(scheme);
        var all = layout.Network().Concat(layout.Map()).Concat(layout.ExtraBlock());
        (string Name, IEnumerable<LaidRow> Rows)[] sheets =
            all.Count() <= InputWorkbook.MaxRows
                ? [(WorkbookSchemeReader.UsualSheet, all)]
                :
                [
                    (WorkbookSchemeReader.UsualSheet, layout.Network().Concat(layout.ExtraBlock())),
                    ("Map", layout.Map()),
                ];

        // Without document properties, which hold the time, one scheme always gives the same cells and parts.
        await using var book = await Spreadsheet.CreateNewAsync(
            stream,
            new() { WriteCellReferenceAttributes = true, DocumentProperties = null },
            cancellation
        );
        var heading = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var (name, rows) in sheets.Concat(layout.DetailSheets()))
        {
            await book.StartWorksheetAsync(name, SheetOptions(), cancellation);
            foreach (var row in rows.Take(InputWorkbook.MaxRows))
            {
                await book.AddRowAsync(
                    Array.ConvertAll(row.Values, value => CellOf(value, row.IsHeading ? heading : null)),
                    cancellation
                );
            }
        }

        await book.FinishAsync(cancellation);
        return WorkbookLosses.Of(scheme, layout);
    }

    private static WorksheetOptions SheetOptions()
    {
        var options = new WorksheetOptions();
        for (var column = 1; column <= Columns; column++)
        {
            options.Column(column).Width = column == 1 ? FirstColumnWidth : ColumnWidth;
        }

        return options;
    }

    private static StyledCell CellOf(object? value, StyleId? style) =>
        value switch
        {
            double number => new(number, style),
            bool isTrue => new(isTrue, style),
            string text => new(CellText.Escaped(CellText.Storable(text)), style),
            _ => new((string?)null, style),
        };
}
