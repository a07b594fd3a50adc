using WaterOpt.Core.Diagnostics;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>The workbook's first sheet.</summary>
internal static class SummaryTable
{
    public static Table Of(RunReport report, SolvedNetwork design)
    {
        var (cost, result) = (design.Cost, design.Result);
        var findings = report.Findings.Count(finding => finding.Severity > Severity.Note);
        var gapPercent = result.Solver?.Gap > 0 ? 100 * result.Solver.Gap : (double?)null;
        var population = result.PerCapita is { Estimated: true }
            ? "Population, estimated from the demands"
            : "Population";
        var breaks = result.Links.Sum(link => link.Breaks.Count);
        var pipeM = result.Links.Sum(link => link.Segments.Sum(pipe => pipe.LengthM));
        Fact[] facts =
        [
            new("Scheme", report.Title),
            new("Organization", design.Scheme.Organization),
            new("File", report.File),
            new("Run", report.Run),
            new("Iteration", result.Iteration),
            new("Result", ReportTerms.Of(result.Status)),
            new("Not checked", Assurance.UncheckedClasses(design)),
            new("Warnings and errors, on the sheet Findings", findings == 0 ? null : (double?)findings),
            new("Gap to the least cost that is not ruled out", Cell.Of(gapPercent, ThreeDecimals), "%"),
            Money("Total cost", cost.TotalRs),
            Money("Pipes", cost.PipesRs),
            Money("Pressure breaks", breaks == 0 ? null : cost.PressureBreaksRs),
            Money("Tanks", cost.TanksRs),
            Money("Pumps", cost.PumpCapitalRs),
            Money("Lifetime energy", cost.PumpEnergyRs),
            Money("Capital cost", cost.CapitalRs),
            Money("Energy bill in the first year", result.YearlyEnergyRs),
            new(population, Cell.Of(result.PerCapita?.Population, Whole)),
            Money(ReportTerms.CostPerPerson(result.PerCapita), result.PerCapita?.CapitalCostRs),
            Money("Ceiling per person", result.PerCapita?.CeilingRs),
            new("Number of nodes, with the source", design.Count),
            new("Number of tanks", design.Tanks.Count),
            new("Number of pumps", design.Pumps.Count),
            new("Number of pressure breaks", breaks == 0 ? null : (double?)breaks),
            new("Length of all pipe, new and existing", Cell.Of(pipeM, Whole), "m"),
            new("Length of new pipe", Cell.Of(PipeLot.Of(design).Sum(lot => lot.LengthM), Whole), "m"),
        ];
        return Table.OfFacts("Summary", "Item", facts);
    }

    private static Fact Money(string label, double? rupees) => new(label, Cell.Of(rupees, Whole), "₹");
}
