using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Workbooks;
using WaterOpt.Infrastructure.Reports.Tables;
using SheetCell = SpreadCheetah.Cell;

namespace WaterOpt.Infrastructure.Reports.Workbooks;

/// <summary>
/// Writes tables as the sheets of an .xlsx file: headings frozen in row 1, then the rows, then any totals. Each row is
/// written as it is made, so memory does not grow with the scheme.
/// </summary>
internal sealed class ReportWorkbook(Spreadsheet workbook, CancellationToken cancellation)
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int Formats = (int)Format.Prose + 1;

    // By the cell's format, its column's, and the kind of row.
    private readonly StyleId?[,,] styles = new StyleId?[Formats, Formats, (int)RowKind.Total + 1];

    private enum RowKind
    {
        Heading,
        Plain,
        Flagged,
        Total,
    }

    public static async Task WriteAsync(IEnumerable<Table> sheets, Stream stream, CancellationToken cancellation)
    {
        var options = new SpreadCheetahOptions
        {
            WriteCellReferenceAttributes = true,
            PreserveStringWhitespace = true,
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            DocumentProperties = new() { Author = "WaterOpt" },
        };
        await using var workbook = await Spreadsheet.CreateNewAsync(stream, options, cancellation);
        var writer = new ReportWorkbook(workbook, cancellation);
        foreach (var table in sheets)
        {
            await writer.WriteAsync(table);
        }

        await workbook.FinishAsync(cancellation);
    }

    private async Task WriteAsync(Table table)
    {
        var cells = new SheetCell[table.Columns.Count];
        var widths = SheetLook.Widths(table);
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (var index = 0; index < cells.Length; index++)
        {
            var column = table.Columns[index];
            options.Column(index + 1).Width = widths[index];
            cells[index] = new(SheetLook.Heading(column), StyleOf(column, Format.Text, RowKind.Heading));
        }

        await workbook.StartWorksheetAsync(table.Title, options, cancellation);
        await workbook.AddRowAsync(cells, new RowOptions { Height = SheetLook.HeadingHeight }, cancellation);

        var totals = new double[cells.Length];
        foreach (var row in table.Rows)
        {
            var kind = row switch
            {
                { Flagged: true } => RowKind.Flagged,
                { IsSum: true } => RowKind.Total,
                _ => RowKind.Plain,
            };
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = Convert(row.Cells[index], table.Columns[index], kind);
            }

            row.AddTo(totals);

            await workbook.AddRowAsync(cells, cancellation);
        }

        if (table.HasTotals && workbook.NextRowNumber > 2)
        {
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = Total(table.Columns[index], index, totals[index]);
            }

            await workbook.AddRowAsync(cells, cancellation);
        }
    }

    private SheetCell Convert(Tables.Cell cell, Column column, RowKind kind)
    {
        if (cell.IsEmpty)
        {
            return default;
        }

        var style = StyleOf(column, cell.Format, kind);
        if (cell.Number is not { } number)
        {
            return new(CellText.Escaped(SheetLook.Text(cell.Text!)), style);
        }

        if (cell.Formula is null)
        {
            return new(number, style);
        }

        var formula = cell.Formula.Replace(
            "{row}",
            InvariantText.Of($"{workbook.NextRowNumber}"),
            StringComparison.Ordinal
        );
        return new(new Formula(formula), number, style);
    }

    private SheetCell Total(Column column, int index, double total)
    {
        var style = StyleOf(column, column.Format, RowKind.Total);
        if (!column.Totalled)
        {
            return new(index == 0 ? Table.TotalLabel : null, style);
        }

        var sum = SheetLook.SumFormula(SpreadsheetUtility.GetColumnName(index + 1), workbook.NextRowNumber - 1);
        return new(new Formula(sum), total, style);
    }

    private StyleId StyleOf(Column column, Format format, RowKind kind)
    {
        ref var known = ref styles[(int)format, (int)column.Format, (int)kind];
        if (known is not null)
        {
            return known;
        }

        var style = new Style { Format = NumberFormat.Custom(SheetLook.NumberFormat(format)) };
        style.Alignment.Horizontal = column.IsText ? HorizontalAlignment.Left : HorizontalAlignment.Right;
        style.Alignment.WrapText = kind == RowKind.Heading || column.Format == Format.Prose;
        style.Font.Bold = kind is RowKind.Heading or RowKind.Total;
        style.Font.Color = kind switch
        {
            RowKind.Heading => Color.White,
            RowKind.Flagged => SheetLook.FlaggedText,
            _ => null,
        };
        style.Fill.Color = kind == RowKind.Heading ? SheetLook.HeadingFill : null;
        style.Border.Top.BorderStyle = kind == RowKind.Total ? BorderStyle.Thin : BorderStyle.None;
        return known = workbook.AddStyle(style);
    }
}
