using ClosedXML.Excel;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;

/// <summary>
/// The sample workbook, opened, edited and saved by another library than those that write and read it. Its rows:
/// settings 7 to 19; nodes 23 to 27; pipes 31 to 35; sizes 39 to 42; tank settings 45 to 51 and costs 55 to 57; pump
/// settings 60 to 68; the fixed pump 72; the valve 76.
/// </summary>
internal static class EditedWorkbook
{
    public static SchemeReading Read(Action<IXLWorksheet> edit, bool calculate = true) =>
        Samples.Read(Save(edit, calculate));

    public static byte[] Save(Action<IXLWorksheet> edit, bool calculate = true)
    {
        using var book = new XLWorkbook(new MemoryStream(Samples.Xlsx));
        edit(book.Worksheet(1));
        using var saved = new MemoryStream();
        book.SaveAs(saved, new SaveOptions { EvaluateFormulasBeforeSaving = calculate });
        return saved.ToArray();
    }

    /// <summary>Fills cells from an address rightwards.</summary>
    public static void Put(this IXLWorksheet sheet, string address, params XLCellValue[] values)
    {
        foreach (var (index, value) in values.Index())
        {
            var first = sheet.Cell(address).Address;
            sheet.Cell(first.RowNumber, first.ColumnNumber + index).Value = value;
        }
    }

    public static void Insert(this IXLWorksheet sheet, int row, params XLCellValue[] values)
    {
        sheet.Row(row).InsertRowsAbove(1);
        sheet.Put($"A{row}", values);
    }

    public static void Move(this IXLWorksheet sheet, string range, IXLCell target)
    {
        sheet.Range(range).CopyTo(target);
        sheet.Range(range).Clear();
    }
}
