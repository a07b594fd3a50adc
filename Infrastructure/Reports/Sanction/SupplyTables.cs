using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Tables;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>Who is to be supplied, and how each tank gets and keeps its share.</summary>
internal sealed class SupplyTables(SanctionReport report)
{
    private readonly SolvedNetwork design = report.Design;
    private readonly SanctionPapers papers = report.Papers;

    public Table Forecasts() =>
        Table
            .Of("Population", papers.Forecasts)
            .Prose("Village", forecast => report.Mention(forecast.Node))
            .Prose("Census", Census)
            .Text("Design year", forecast => InvariantText.Of($"{forecast.DesignYear}"))
            .Number("Last count", "P", Whole, forecast => forecast.LastCount)
            .Totalled()
            .Number("Decades", "n", OneDecimal, forecast => forecast.Decades)
            .Number("Mean increase", "X", OneDecimal, forecast => forecast.MeanIncrease)
            .Number("Mean increment", "Y", OneDecimal, forecast => forecast.MeanIncrement)
            .Number("Growth", "r, %", TwoDecimals, forecast => forecast.GrowthPercent)
            .Cells("Arithmetic", "", Whole, forecast => Cell.Live(forecast.Arithmetic, Whole, "D{row}+E{row}*F{row}"))
            .Cells("Incremental", "", Whole, forecast =>
                Cell.Live(forecast.Incremental, Whole, "I{row}+E{row}*(E{row}+1)/2*G{row}")
            )
            .Cells("Geometric", "", Whole, forecast =>
                Cell.Live(forecast.Geometric, Whole, "D{row}*(1+H{row}/100)^E{row}")
            )
            .Number("Designed for", "", Whole, forecast => forecast.Population)
            .Totalled()
            .Build();

    public Table FlowControls() =>
        Table
            .Of("Flow controls", papers.FlowControls)
            .Prose("Inlet", Inlet)
            .Number("Flow", "L/s", TwoDecimals, control => control.FlowLps)
            .Number("Head arriving", "m", TwoDecimals, control => control.TopWaterLevelM + control.HeadToBurnM)
            .Number("Top water level", "m", TwoDecimals, control => control.TopWaterLevelM)
            .Number("Head to burn", "m", TwoDecimals, control => control.HeadToBurnM)
            .Number("Bore of one plate", "mm", OneDecimal, control => control.BoreMm)
            .Prose("Provide", SanctionTerms.Of)
            .Build(flagged: control => control.Device == ControlDevice.Valve || SanctionTerms.CannotFill(control));

    public Table TankDays() =>
        Table
            .Of("Tanks through the day", papers.TankDays)
            .Prose("Tank at", tank => report.Mention(tank.Node))
            .Number("A day's water", "L", Whole, tank => tank.DailyL)
            .Totalled()
            .Number("Fill", "L/s", TwoDecimals, tank => tank.FillLps)
            .Number("Draw", "L/s", TwoDecimals, tank => tank.DrawLps)
            .Number("Storage needed", "L", Whole, tank => tank.NeededL)
            .Number("Capacity", "L", Whole, tank => tank.CapacityL)
            .Number("Held at midnight", "L", Whole, tank => tank.AtMidnightL)
            .WorkbookOnly()
            .Number("Short each day", "L", Whole, tank => tank.ShortfallL > 0 ? tank.ShortfallL : null)
            .Text("Verdict", tank => tank.ShortfallL > 0 ? "Runs dry" : "Enough")
            .Build(flagged: tank => tank.ShortfallL > 0);

    private string Census(PopulationForecast forecast)
    {
        var counts = design.Given(report.NodeNamed(forecast.Node)).Census!.OrderBy(count => count.Year);
        return string.Join(
            "; ",
            counts.Select(count => InvariantText.Of($"{count.Year}:\u00A0{Figures.Fixed(count.Population)}"))
        );
    }

    private string Inlet(FlowControl control) =>
        control.Pump is { } pipe
            ? $"Sump at {design.Mention(design.From(design.LinkNamed(pipe)))}, for pipe {pipe}"
            : $"Tank at {report.Mention(control.Node)}";
}
