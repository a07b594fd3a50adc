using NPOI.HSSF.UserModel;
using NPOI.SS.UserModel;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;
using WaterOpt.Infrastructure.Tests.Formats.Input;
using WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;

namespace WaterOpt.Infrastructure.Tests.Formats.Workbooks;

public class WorkbookTests
{
    private const string DemandCell = "value-unreadable at sheet General, cell D24";

    [Fact]
    public void An_xls_file_reads_as_the_xlsx_does() => Samples.Read(Xls(_ => { })).IsValley();

    [Fact]
    public void An_error_in_an_xls_file_is_not_taken_for_a_blank()
    {
        Assert.Contains(
            "is an error",
            Samples.Read(Xls(demand => demand.SetCellErrorValue(FormulaError.NA.Code))).Refused(DemandCell)
        );
        Assert.Contains("is an error", Samples.Read(Xls(demand => demand.SetCellFormula("1/0"))).Refused(DemandCell));
    }

    [Fact]
    public void An_error_is_found_on_its_own_sheet() =>
        Samples
            .Read(
                Xls(demand =>
                {
                    var book = demand.Sheet.Workbook;
                    book.CreateSheet("Scratch")
                        .CreateRow(demand.RowIndex)
                        .CreateCell(demand.ColumnIndex)
                        .SetCellErrorValue(FormulaError.REF.Code);
                    book.SetSheetOrder("Scratch", 0);
                    demand.SetCellFormula("1.2*2");
                })
            )
            .IsValley("remarks-ignored at sheet Scratch");

    [Fact]
    public void A_formula_with_no_saved_result_is_not_taken_for_a_blank() =>
        Assert.Contains(
            "recalculate",
            EditedWorkbook.Read(sheet => sheet.Cell("D24").FormulaA1 = "1.2*2", calculate: false).Refused(DemandCell)
        );

    [Fact]
    public void Nor_is_the_zero_that_some_programs_save_in_its_place()
    {
        var saved = EditedWorkbook.Save(sheet =>
        {
            sheet.Cell("D24").FormulaA1 = "1.2*2";
            sheet.Workbook.FullCalculationOnLoad = true;
        });

        Samples.Read(saved).IsValley();
        Samples
            .Read(LimitTests.WorkbookWith("xl/worksheets/sheet1.xml", xml => xml.With("v>2.4<", "v>0<"), saved))
            .Refused(DemandCell);
    }

    [Fact]
    public void An_xls_file_with_a_password_says_so()
    {
        // [MS-XLS] 2.4.117: FilePass, for RC4 version 1.1, with a salt and a verifier that no password will match.
        byte[] start = [0x09, 0x08, 16, 0, 0x00, 0x06, 0x05, 0x00, .. new byte[12]];
        byte[] filePass = [0x2F, 0x00, 54, 0, 1, 0, 1, 0, 1, 0, .. new byte[48]];
        using var stream = new MemoryStream();
        using (var root = OpenMcdf.RootStorage.Create(stream, flags: OpenMcdf.StorageModeFlags.LeaveOpen))
        {
            using var records = root.CreateStream("Workbook");
            records.Write([.. start, .. filePass, 0x0A, 0, 0, 0]);
        }

        Samples.Read(stream.ToArray()).Refused("file-protected");
    }

    [Fact]
    public void A_workbook_cut_short_is_damaged()
    {
        Samples.Read(Samples.Xlsx[..^100]).Refused("file-damaged");
        Samples.Read(Xls(_ => { })[..3000]).Refused("file-damaged");
    }

    /// <summary>The sample as an Excel 97-2003 file, after an edit that is given the cell of node 3's demand.</summary>
    internal static byte[] Xls(Action<ICell> edit)
    {
        using var book = new HSSFWorkbook();
        var sheet = book.CreateSheet("General");
        using var source = new MemoryStream(Samples.Xlsx);
        var (cells, _) = ReadContext.Run(source, context =>
            InputWorkbook.Open(source, context).Sheets().First().Rows.SelectMany(row => row.Cells).ToList()
        );
        foreach (var cell in cells)
        {
            var copy = (sheet.GetRow(cell.FilePlace.Line - 1) ?? sheet.CreateRow(cell.FilePlace.Line - 1)).CreateCell(
                cell.FilePlace.Column - 1
            );
            switch (cell.Kind)
            {
                case CellKind.Number:
                    copy.SetCellValue(cell.Number);
                    break;
                case CellKind.Boolean:
                    copy.SetCellValue(cell.Number != 0);
                    break;
                default:
                    copy.SetCellValue(cell.Text);
                    break;
            }
        }

        edit(sheet.GetRow(23).GetCell(3));
        HSSFFormulaEvaluator.EvaluateAllFormulaCells(book);
        using var saved = new MemoryStream();
        book.Write(saved, leaveOpen: true);
        return saved.ToArray();
    }
}
