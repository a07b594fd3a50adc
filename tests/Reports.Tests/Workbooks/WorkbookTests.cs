using System.Text;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using ExcelDataReader;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Generation;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Reports.Tables;
using WaterOpt.Infrastructure.Reports.Workbooks;
using Sheets = System.Collections.Generic.Dictionary<
    string,
    System.Collections.Generic.List<System.Collections.Generic.Dictionary<string, object>>
>;

namespace WaterOpt.Reports.Tests.Workbooks;

/// <summary>Workbooks are read back with ExcelDataReader, which wrote none of them and calculates nothing.</summary>
public class WorkbookTests
{
    [Fact]
    public async Task Totals_are_stored_and_equal_both_their_columns_and_the_result()
    {
        var report = Runs.Of(Runs.Example());
        var (sheets, cost) = (Read(await WriteAsync(report)), report.Result.Cost);

        AssertTotal(cost.CapitalRs, sheets["Bill of quantities"], "Amount (₹)");
        AssertTotal(cost.PipesRs, sheets["Pipes"], "Cost (₹)");
        AssertTotal(cost.PipesRs, sheets["New pipe by size"], "Cost (₹)");
        AssertTotal(cost.TanksRs, sheets["Tanks"], "Cost (₹)");
        AssertTotal(cost.PumpCapitalRs + cost.PumpEnergyRs, sheets["Pumps"], "Total cost (₹)");
        AssertTotal(report.Result.Tanks.Sum(tank => tank.CapacityL), sheets["Tank zones"], "Share of capacity (L)");
        Assert.Equal(cost.TanksRs, (double)sheets["Tanks"][^2]["Cumulative cost (₹)"], 0.01);
        Assert.Equal(cost.TotalRs, (double)sheets["Summary"].Single(row => row["Item"] is "Total cost")["Value"], 0.01);
        Assert.All(sheets["Bill of quantities"].Where(row => row["Rate (₹)"] is not null), row =>
            Assert.Equal((double)row["Amount (₹)"], (double)row["Quantity"] * (double)row["Rate (₹)"], 0.01)
        );
    }

    [Fact]
    public async Task The_file_is_valid_with_frozen_headings_and_formulas_of_cells_alone()
    {
        var bytes = await WriteAsync(
            Runs.Of(Runs.Example().WithNames(index => SchemeEdits.AwkwardTexts[index]), Runs.SweptStudy)
        );

        using var package = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator()
                .Validate(package, TestContext.Current.CancellationToken)
                .Select(error => error.Description)
        );
        using var workbook = new XLWorkbook(new MemoryStream(bytes));
        Assert.All(workbook.Worksheets, sheet => Assert.Equal(1, sheet.SheetView.SplitRow));
        var formulas = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula)).ToList();
        Assert.NotEmpty(formulas);
        Assert.All(formulas, cell => Assert.Matches("^(SUM|PMT|[A-Z]?[0-9]+|[-+*/^():,])+$", cell.FormulaA1));
    }

    [Fact]
    public async Task Users_text_comes_back_as_the_same_text()
    {
        string[] unfit =
        [
            "bell\u0007null\0",
            "half\uD83D a pair\uFFFF",
            new string('ख', 40_000),
            "'" + new string('x', 40_000),
            "'",
        ];
        var scheme = Runs.Example()
            .WithIds(index => SchemeEdits.AwkwardTexts[(index + 3) % SchemeEdits.AwkwardTexts.Length])
            .WithNames(index => unfit[index % unfit.Length]);
        var nodes = Read(await WriteAsync(Runs.Of(scheme)))["Nodes"];

        Assert.Equal(scheme.Nodes.Select(node => node.Id), nodes[..^1].Select(row => row["Node"]));
        Assert.Equal(
            ["bell null ", "half  a pair ", unfit[2][..31_999] + "…", unfit[3][..31_999] + "…", "'"],
            nodes[..5].Select(row => row["Name"])
        );
    }

    [Fact]
    public async Task The_bill_of_any_buildable_design_prices_each_item_and_comes_to_the_capital_cost()
    {
        List<string> items = [];
        foreach (var report in Runs.Buildable.Where(report => report.Result.Cost.CapitalRs > 0).Take(80))
        {
            var bill = Read(await WriteAsync(report))["Bill of quantities"];
            var newPipes = report
                .Result.Links.SelectMany(link => link.Segments)
                .Where(pipe => pipe.Kind != SegmentKind.Existing);
            AssertTotal(report.Result.Cost.CapitalRs, bill, "Amount (₹)");
            Assert.Equal(newPipes.DistinctBy(pipe => pipe.Key()).Count(), bill.Count(row => row["Unit"] is "m"));
            Assert.All(bill.Where(row => row["Rate (₹)"] is not null), row =>
                Assert.Equal((double)row["Amount (₹)"], (double)row["Quantity"] * (double)row["Rate (₹)"], 0.01)
            );
            Assert.Distinct(bill.Select(row => row["Item"]));
            items.AddRange(bill.Select(row => (string)row["Item"]));
        }

        Assert.All([", rated ", "Pressure break: ", "Standard tank, ", "Standby pumps", "Pumping station"], kind =>
            Assert.Contains(items, item => item.Contains(kind, StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_live_cell_has_its_formula_and_its_value()
    {
        var table = Table
            .Of("Amounts", new[] { 2.0, 3.0 })
            .Number("Quantity", "", Format.Whole, quantity => quantity)
            .Cells("Amount", "", Format.Whole, quantity => Cell.Live(7 * quantity, Format.Whole, "7*A{row}"))
            .Build();
        var bytes = await new ReportFile("", "", (stream, token) =>
            ReportWorkbook.WriteAsync([table], stream, token)
        ).BytesAsync();

        using var workbook = new XLWorkbook(new MemoryStream(bytes));
        Assert.Equal(["7*A2", "7*A3"], workbook.Worksheet(1).Range("B2:B3").Cells().Select(cell => cell.FormulaA1));
        Assert.Equal([14.0, 21.0], Read(bytes)["Amounts"].Select(row => row["Amount"]));
    }

    [Fact]
    public async Task A_large_scheme_keeps_every_row()
    {
        var report = Runs.Of(SchemeGenerator.Generate(NetworkShape.Bushy, 2_500, seed: 1));
        var sheets = Read(await report.BytesAsync("design.xlsx"));

        Assert.Equal(report.Result.Nodes.Select(node => node.Id), sheets["Nodes"][..^1].Select(row => row["Node"]));
        Assert.All(report.Result.Nodes.Zip(sheets["Nodes"]), pair =>
            Assert.Equal(pair.First.PressureM, (double)pair.Second["Pressure (m)"], 1e-9)
        );
        AssertTotal(report.Result.Cost.CapitalRs, sheets["Bill of quantities"], "Amount (₹)");
    }

    [Fact]
    public async Task A_portfolios_folders_compare_only_schemes_that_have_all_three_costs()
    {
        var sheets = Read(
            await ReportFiles.For(Portfolios.Mixed).Single(file => file.Name == "portfolio.xlsx").BytesAsync()
        );

        Assert.Equal(
            ["All schemes", "mh/", "mh/nashik/", "mh/thane/", "mh/thane/east/", "mh/thane-north/"],
            sheets["Folders"].Select(row => row["Folder"])
        );
        Assert.Equal(
            [4, 3, 1, 8_08_00_000, 2, 3_00_00_000, 3_10_00_000, 3_08_00_000, 10_00_000, 2_00_000],
            sheets["Folders"][0].Values.OfType<double>()
        );
        Assert.Equal(
            [2, 2, 0, 6_08_00_000, 1, 1_00_00_000, 1_10_00_000, 1_08_00_000, 10_00_000, 2_00_000],
            sheets["Folders"][3].Values.OfType<double>()
        );
        Assert.Null(sheets["Folders"][2]["Their previous cost (₹)"]);
        AssertTotal(8_08_00_000, sheets["Schemes"], "New optimum (₹)");
    }

    private static void AssertTotal(double expected, List<Dictionary<string, object>> rows, string column)
    {
        Assert.Equal(expected, (double)rows[^1][column], 0.01);
        Assert.Equal(expected, rows[..^1].Sum(row => (double?)row[column] ?? 0), 0.01);
    }

    private static Task<byte[]> WriteAsync(RunReport report) => report.BytesAsync("design.xlsx");

    private static Sheets Read(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        Sheets sheets = [];
        do
        {
            reader.Read();
            var headings = Enumerable.Range(0, reader.FieldCount).Select(reader.GetString).ToList();
            sheets[reader.Name] = [];
            while (reader.Read())
            {
                sheets[reader.Name]
                    .Add(
                        headings
                            .Index()
                            .ToDictionary(heading => heading.Item, heading => reader.GetValue(heading.Index))
                    );
            }
        } while (reader.NextResult());
        return sheets;
    }
}
