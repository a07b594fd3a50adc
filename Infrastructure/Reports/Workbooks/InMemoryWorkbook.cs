using ClosedXML.Excel;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Workbooks;

internal static class InMemoryWorkbook
{
    public static async Task WriteAsync(IEnumerable<Table> sheets, Stream stream, CancellationToken cancellation)
    {
        using var workbook = new XLWorkbook();
        workbook.Properties.Author = "WaterOpt";
        foreach (var table in sheets)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(workbook.AddWorksheet(table.Title), table);
        }

        // ClosedXML seeks as it saves. Evaluating stores each total's value, for viewers that do not calculate.
        using var saved = new MemoryStream();
        workbook.SaveAs(saved, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        saved.Position = 0;
        await saved.CopyToAsync(stream, cancellation);
    }

    private static void Fill(IXLWorksheet sheet, Table table)
    {
        WriteHeadings(sheet, table);
        var lastRow = 1;
        foreach (var row in table.Rows)
        {
            lastRow++;
            for (var index = 0; index < row.Cells.Length; index++)
            {
                if (!row.Cells[index].IsEmpty)
                {
                    Write(sheet.Cell(lastRow, index + 1), row.Cells[index], table.Columns[index], row.Flagged);
                }
            }
        }

        if (table.HasTotals && lastRow > 1)
        {
            WriteTotals(sheet, table, lastRow);
        }
    }

    private static void WriteHeadings(IXLWorksheet sheet, Table table)
    {
        var widths = SheetLook.Widths(table);
        foreach (var (index, column) in table.Columns.Index())
        {
            var cells = sheet.Column(index + 1);
            cells.Width = widths[index];
            cells.Style.NumberFormat.Format = SheetLook.NumberFormat(column.Format);
            cells.Style.Alignment.Horizontal = column.IsText
                ? XLAlignmentHorizontalValues.Left
                : XLAlignmentHorizontalValues.Right;
            cells.Style.Alignment.WrapText = column.Format == Format.Prose;
            sheet
                .Cell(1, index + 1)
                .SetValue(SheetLook.Heading(column))
                .Style.Font.SetBold()
                .Font.SetFontColor(XLColor.White)
                .Fill.SetBackgroundColor(XLColor.FromColor(SheetLook.HeadingFill))
                .Alignment.SetWrapText();
        }

        sheet.Row(1).Height = SheetLook.HeadingHeight;
        sheet.SheetView.FreezeRows(1);
    }

    private static void Write(IXLCell target, Cell cell, Column column, bool flagged)
    {
        // ClosedXML takes one leading apostrophe as Excel's mark for text, and drops it.
        target.Value = cell.Number is { } number
            ? number
            : (cell.Text![0] == '\'' ? "'" : "") + SheetLook.Text(cell.Text);
        if (cell.Number is not null && cell.Format != column.Format)
        {
            target.Style.NumberFormat.Format = SheetLook.NumberFormat(cell.Format);
        }

        if (flagged)
        {
            target.Style.Font.FontColor = XLColor.FromColor(SheetLook.FlaggedText);
        }
    }

    private static void WriteTotals(IXLWorksheet sheet, Table table, int lastRow)
    {
        sheet.Cell(lastRow + 1, 1).Value = SheetLook.TotalLabel;
        foreach (var (index, column) in table.Columns.Index())
        {
            var cell = sheet.Cell(lastRow + 1, index + 1);
            cell.Style.Font.SetBold().Border.SetTopBorder(XLBorderStyleValues.Thin);
            if (column.Totalled)
            {
                cell.FormulaA1 = SheetLook.SumFormula(cell.Address.ColumnLetter, lastRow);
            }
        }
    }
}
