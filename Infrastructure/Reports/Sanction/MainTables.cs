using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Tables;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>The mains, with their levels and fittings.</summary>
internal sealed class MainTables(SanctionReport report)
{
    /// <summary>Just under the rows that a sheet can have.</summary>
    public const int MostSheetRows = 1_000_000;

    private readonly SolvedNetwork design = report.Design;
    private readonly SanctionPapers papers = report.Papers;

    public Table FittingCounts() =>
        Table
            .Of("Fittings by size", papers.FittingCounts)
            .Text("Fitting", count => SanctionTerms.Of(count.Kind))
            .Number("Size", "mm", AsGiven, count => count.SizeMm)
            .Number("Number", "", Whole, count => count.Count)
            .Totalled()
            .Build();

    public Table Fittings() =>
        Table
            .Of("Fittings", report.AllFittings().Take(MostSheetRows))
            .Number("Main", "", AsGiven, fitting => fitting.Main)
            .Text("Pipe", fitting => fitting.Link)
            .Number("Chainage on the main", "m", Whole, fitting => fitting.ChainageM)
            .Number("Ground level", "m", TwoDecimals, fitting => fitting.GroundM)
            .Text("Fitting", fitting => SanctionTerms.Of(fitting.Kind))
            .Number("Size", "mm", AsGiven, fitting => fitting.SizeMm)
            .Text("Why", fitting => SanctionTerms.Of(fitting.Reason))
            .Build();

    /// <summary>A row to a main, which takes a fraction of the paper.</summary>
    public Table FittingsByMain(IEnumerable<WaterMain> mains, ILookup<int, Fitting> fittings) =>
        Table
            .Of("Fittings of each main", mains)
            .Number("Main", "", AsGiven, main => main.Number)
            .Prose("Runs from", report.Course)
            .Number("Length", "m", Whole, main => main.LengthM)
            .Prose("Isolating valves", main => Places(fittings[main.Number], FittingKind.IsolatingValve))
            .Prose("Air valves", main => Places(fittings[main.Number], FittingKind.AirValve))
            .Prose("Scour valves", main => Places(fittings[main.Number], FittingKind.ScourValve))
            .Build();

    public Table SlowPipes() =>
        Table
            .Of("Slow pipes", papers.SlowPipes.Select(pipe => (Link: design.LinkNamed(pipe.Link), pipe.SpeedMPerS)))
            .Text("Pipe", row => design.Link(row.Link).Id)
            .Prose("From", row => design.Mention(design.From(row.Link)))
            .Prose("To", row => design.Mention(design.To(row.Link)))
            .Number("Flow", "L/s", TwoDecimals, row => design.Link(row.Link).FlowLps)
            .Number("Least speed", "m/s", TwoDecimals, row => row.SpeedMPerS)
            .Build();

    public Table Levels() =>
        Table
            .Of(
                "Longitudinal sections",
                papers.Mains.SelectMany(main => MainLevel.Along(design, main)).Take(MostSheetRows)
            )
            .Number("Main", "", AsGiven, level => level.Main)
            .Text("Pipe", level => design.Link(level.Link).Id)
            .Text("Node", level => level.Node is { } node ? design.Id(node) : null)
            .Number("Chainage on the main", "m", Whole, level => level.ChainageM)
            .Number("Ground level", "m", TwoDecimals, level => level.GroundM)
            .Number("Grade line", "m", TwoDecimals, level => level.HeadM)
            .Number("Static level", "m", TwoDecimals, level => level.StaticLevelM)
            .Text("Size and class", level => level.Pipe)
            .Build();

    private static string Places(IEnumerable<Fitting> fittings, FittingKind kind)
    {
        var bySize = fittings
            .Where(fitting => fitting.Kind == kind)
            .GroupBy(fitting => fitting.SizeMm, fitting => SanctionTerms.Chainage(fitting.ChainageM));
        return string.Join(
            "; ",
            bySize.Select(alike => $"{Figures.Plain(alike.Key)}\u00A0mm at {string.Join(", ", alike)}")
        );
    }
}
