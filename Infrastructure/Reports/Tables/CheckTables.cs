using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What the verifier found: the worst case against each limit, and its messages.</summary>
internal static class CheckTables
{
    public static Table Checks(SolvedNetwork design) =>
        Table
            .Of("Checks", WorstCases.Of(design))
            .Prose("Check", check => check.Name)
            .Number("This design", "", Format.TwoDecimals, check => check.Worst)
            .Number("Limit", "", Format.TwoDecimals, check => check.Limit)
            .Text("Unit", check => check.Unit)
            .Prose("Where", check => check.Place)
            .Text("Result", check => check.Verdict)
            .Build(flagged: check => check.IsBroken);

    public static Table Findings(IEnumerable<Diagnostic> diagnostics) =>
        Table
            .Of("Findings", diagnostics.OrderByDescending(finding => finding.Severity))
            .Text("Kind", finding => ReportTerms.Of(finding.Severity))
            .Prose("Where", finding => finding.Location)
            .Prose("Finding", finding => finding.Message)
            .Text("Code", finding => finding.Code)
            .Build(flagged: finding => finding.Severity == Severity.Error);

    public static Table OverPressure(SolvedNetwork design)
    {
        var limitM = design.Scheme.Limits.MaxPipePressureM;
        var over = design.Result.Links.Where(link => GreatestPressureM(link) > limitM);
        return Table
            .Of("Pipes over the pressure limit", over.OrderByDescending(GreatestPressureM))
            .Text("Pipe", link => link.Id)
            .Text("From", link => link.From)
            .Text("To", link => link.To)
            .Text("Diameter (mm)", PipeNames.Label)
            .Number("Working pressure", "m", Format.TwoDecimals, link => link.WorkingPressureM)
            .Number("Static pressure", "m", Format.TwoDecimals, link => link.StaticPressureM)
            .Number("Limit", "m", Format.TwoDecimals, _ => limitM)
            .Number("Over by", "m", Format.TwoDecimals, link => GreatestPressureM(link) - limitM)
            .Build();
    }

    private static double GreatestPressureM(LinkState link) => Math.Max(link.WorkingPressureM, link.StaticPressureM);
}
