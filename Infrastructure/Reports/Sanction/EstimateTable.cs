using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Tables;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>
/// The estimate, down to the cost of a kilolitre. It is one sheet, in which a changed quantity or rate carries through.
/// </summary>
internal sealed class EstimateTable
{
    private const int FirstSheetRow = 2;

    private static readonly Column[] Columns =
    [
        new("Item", "", Prose),
        new("Quantity", "", TwoDecimals),
        new("Unit", "", Text),
        new("Rate", "₹ or %", TwoDecimals),
        new("Amount", "₹", Whole),
    ];

    private readonly Estimate estimate;
    private readonly List<Row> rows = [];
    private readonly int worksRow;
    private readonly int totalRow;

    public EstimateTable(Estimate estimate, EstimateSettings norms)
    {
        this.estimate = estimate;
        worksRow = FirstSheetRow + estimate.Works.Count;
        totalRow = worksRow + estimate.Charges.Count + 1;

        AddLines(estimate.Works);
        AddSum("Cost of works", estimate.WorksRs, FirstSheetRow);
        AddLines(estimate.Charges);
        AddSum("Total estimate", estimate.TotalRs, worksRow);
        AddLines(estimate.Running);
        AddSum("Yearly running cost", estimate.YearlyRs, totalRow + 1);
        AddCostOfWater(norms);
    }

    public Table Sheet => new("Estimate", Columns, rows);

    public Table Abstract => new("Abstract of cost", Columns, rows[..CapitalRows]);

    public Table Running => new("Running cost", Columns, rows[CapitalRows..]);

    private int CapitalRows => totalRow - FirstSheetRow + 1;

    private int NextRow => FirstSheetRow + rows.Count;

    private static string Sum(int firstRow, int lastRow) =>
        lastRow < firstRow ? "0" : InvariantText.Of($"SUM(E{firstRow}:E{lastRow})");

    private static bool IsCounted(EstimateLine line) => line.Unit != "m" && double.IsInteger(line.Quantity);

    private void AddLines(IReadOnlyList<EstimateLine> lines)
    {
        foreach (var line in lines)
        {
            var rate = Cell.Of(line.Rate, TwoDecimals);
            if (line.Unit == EstimateLine.PercentUnit)
            {
                var (words, formula) = BaseOf(line);
                var amount = Cell.Live(line.AmountRs, Whole, "B{row}*D{row}/100");
                var name = $"{line.Name}, {Figures.Plain(line.Rate)}% of {words}";
                rows.Add(new([name, Cell.Live(line.Quantity, Whole, formula), "₹", rate, amount]));
            }
            else
            {
                var quantity = Cell.Of(line.Quantity, IsCounted(line) ? Whole : TwoDecimals);
                rows.Add(new([line.Name, quantity, line.Unit, rate, Cell.Live(line.AmountRs, Whole, "B{row}*D{row}")]));
            }
        }
    }

    private (string Words, string Formula) BaseOf(EstimateLine line) =>
        line.PercentOf switch
        {
            null when NextRow > totalRow => ("the total estimate", InvariantText.Of($"E{totalRow}")),
            null => ("all the above", Sum(worksRow, NextRow - 1)),
            EstimateSubject.Works => ("the works", InvariantText.Of($"E{worksRow}")),
            EstimateSubject.Pipes => ("the pipes", SumOf(EstimateSubject.Pipes)),
            EstimateSubject.Tanks => ("the tanks", SumOf(EstimateSubject.Tanks)),
            EstimateSubject.Pumps => ("the pumping stations", SumOf(EstimateSubject.Pumps)),
            _ => ("the pressure breaks", SumOf(EstimateSubject.PressureBreaks)),
        };

    private string SumOf(EstimateSubject part)
    {
        var firstRow = FirstSheetRow + estimate.Works.TakeWhile(line => line.Part != part).Count();
        return Sum(firstRow, firstRow + estimate.Works.Count(line => line.Part == part) - 1);
    }

    private void AddSum(string label, double rupees, int firstRow) =>
        rows.Add(
            new([label, default, default, default, Cell.Live(rupees, Whole, Sum(firstRow, NextRow - 1))])
            {
                IsSum = true,
            }
        );

    private void AddCostOfWater(EstimateSettings norms)
    {
        if (estimate is not { RunningRsPerKl: { } runningRs, FullRsPerKl: { } fullRs })
        {
            return;
        }

        var (yearlyRow, capitalRow, waterRow) = (NextRow - 1, NextRow, NextRow + 1);
        var repayment = InvariantText.Of($"-PMT(D{capitalRow}/100,B{capitalRow},E{totalRow})");
        rows.Add(
            new([
                "Yearly repayment of the estimate, with interest",
                Cell.Of(norms.LifeYears, Whole),
                "years",
                Cell.Of(norms.InterestPercent, TwoDecimals),
                Cell.Live(estimate.YearlyCapitalRs, Whole, repayment),
            ])
        );
        rows.Add(new(["Water supplied in a year", Cell.Of(estimate.YearlyKl, Whole), "kL", default, default]));
        AddPrice("Running cost of a kilolitre", runningRs, InvariantText.Of($"E{yearlyRow}/B{waterRow}"));
        AddPrice(
            "Cost of a kilolitre, with the repayment",
            fullRs,
            InvariantText.Of($"(E{yearlyRow}+E{capitalRow})/B{waterRow}")
        );
    }

    private void AddPrice(string label, double rupees, string formula) =>
        rows.Add(new([label, default, default, default, Cell.Live(rupees, TwoDecimals, formula)]) { IsSum = true });
}
