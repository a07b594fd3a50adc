using ClosedXML.Excel;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Sanction;

public class SanctionWorkbookTests
{
    [Fact]
    public async Task Every_formula_works_out_to_the_value_beside_it()
    {
        using var workbook = await OpenAsync(Runs.Of(Sanctioned.Example()));
        var formulas = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula)).ToList();
        var stored = formulas.Select(cell => cell.CachedValue.GetNumber()).ToList();

        workbook.RecalculateAllFormulas();

        Assert.Superset(
            new HashSet<string>(["Estimate", "Population", "Rising mains"]),
            formulas.Select(cell => cell.Worksheet.Name).ToHashSet()
        );
        Assert.All(formulas.Zip(stored), pair =>
            Assert.Equal(pair.Second, pair.First.GetDouble(), 1e-9 * Math.Max(1, pair.Second))
        );
    }

    [Fact]
    public async Task A_changed_rate_carries_through_to_the_cost_of_a_kilolitre()
    {
        var dearer = Runs.Of(Sanctioned.Example(excavationRsPerM: 300)).Result.Sanction.Estimate;
        using var workbook = await OpenAsync(Runs.Of(Sanctioned.Example()));
        var rows = workbook.Worksheet("Estimate").RowsUsed().ToLookup(row => row.Cell(1).GetText());

        rows["Excavation"].Single().Cell(4).Value = 300;
        workbook.RecalculateAllFormulas();

        Assert.Equal(dearer.TotalRs, rows["Total estimate"].Single().Cell(5).GetDouble(), 0.01);
        Assert.Equal(
            dearer.FullRsPerKl.Value,
            rows["Cost of a kilolitre, with the repayment"].Single().Cell(5).GetDouble(),
            1e-9
        );
    }

    [Fact]
    public async Task Fittings_that_a_large_result_leaves_out_are_in_the_workbook()
    {
        var report = Runs.Of(Sanctioned.Example());
        var papers = report.Result.Sanction;
        var shortened = papers with { FittedMains = 1, Fittings = [.. papers.Fittings.Where(at => at.Main == 1)] };

        using var workbook = await OpenAsync(report with { Result = report.Result with { Sanction = shortened } });

        Assert.Equal(
            papers.Fittings.Select(at => at.ChainageM),
            workbook.Worksheet("Fittings").RowsUsed().Skip(1).Select(row => row.Cell(3).GetDouble())
        );
    }

    [Fact]
    public async Task The_papers_are_the_same_from_a_stored_result()
    {
        var report = Runs.Of(Sanctioned.Example());
        using var stored = new MemoryStream();
        StoredJson.Write(stored, report.Result);
        stored.Position = 0;

        var reread = report with { Result = StoredJson.Read<DesignResult>(stored) };

        Assert.Equal(await report.TextAsync("sanction.html"), await reread.TextAsync("sanction.html"));
        Assert.Equal(await report.TextAsync("design-day.inp"), await reread.TextAsync("design-day.inp"));
    }

    private static async Task<XLWorkbook> OpenAsync(RunReport report) =>
        new(new MemoryStream(await report.BytesAsync("design.xlsx")));
}
