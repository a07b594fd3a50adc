using WaterOpt.Core.Designs;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What the loops are worth: who still has water when one of their pipes is shut.</summary>
internal static class LoopTables
{
    /// <param name="mostNamed">How many of the nodes that fall short are named.</param>
    public static Table Closures(SolvedNetwork design, int mostNamed = ClosureState.MostNodesListed) =>
        Table
            .Of("If a pipe is shut", design.Result.Loops?.Closures ?? [])
            .Text("Pipe shut", closure => closure.Link)
            .Prose("Size", closure => PipeNames.Of(Link(design, closure)))
            .Number("Usual flow", "L/s", TwoDecimals, closure => Link(design, closure).FlowLps)
            .Number("Nodes short", "", Whole, closure => closure.ShortNodeCount)
            .Cells("Worst shortfall", "m", TwoDecimals, Shortfall)
            .Prose("Which, the worst first", closure => Named(closure, mostNamed))
            .Build();

    private static LinkState Link(SolvedNetwork design, ClosureState closure) =>
        design.Link(design.LinkNamed(closure.Link));

    /// <summary>
    /// Full demand forced through a small pipe gives shortfalls of kilometres, which mean only "dry".
    /// </summary>
    private static Cell Shortfall(ClosureState closure) =>
        closure switch
        {
            { ShortNodeCount: 0 } => default,
            { WorstShortfallM: > 100 } => (Cell)"over 100",
            _ => Cell.Of(closure.WorstShortfallM, TwoDecimals),
        };

    private static string Named(ClosureState closure, int most)
    {
        var named = closure.ShortNodes.Take(most).ToList();
        var others = closure.ShortNodeCount - named.Count;
        var list = string.Join(", ", named) + (others > 0 ? $" and {Figures.Fixed(others)} more" : "");
        return closure.ShortNodeCount == 0 ? "None: every node keeps its pressure" : list;
    }
}
