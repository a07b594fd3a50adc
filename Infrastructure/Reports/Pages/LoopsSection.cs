using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>A least-cost loop is often a loop in name only, so the page says what each one can do.</summary>
internal static class LoopsSection
{
    private const int MostNodesNamed = 8;

    public static Section? Of(SolvedNetwork design)
    {
        if (design.Result.Loops is not { Closures.Count: > 0 } loops)
        {
            return null;
        }

        var harmless = loops.Closures.Count(closure => closure.ShortNodeCount == 0);
        var pipes = Figures.Count(loops.Closures.Count, "looped pipe");
        var verdict = harmless switch
        {
            0 => $"None of the {pipes} tried can be shut without leaving a node short of pressure.",
            _ when harmless == loops.Closures.Count =>
                $"Any one of the {pipes} tried can be shut, and every node keeps its pressure.",
            _ => $"{Figures.Fixed(harmless)} of the {pipes} tried can be shut, one at a time, "
                + "with every node keeping its pressure.",
        };
        var slight = loops.Closures.Count(closure => closure is { ShortNodeCount: > 0, WorstShortfallM: < 1 });
        var nearly = Html.When(slight > 0, $"For {Figures.Count(slight, "pipe")} the shortfall is under 1 m.");
        Html untried = $"The {Figures.Fixed(loops.UncheckedClosures)} others, which carry less water, were not tried.";
        Html body = $"""
            <h2>What the loops are worth</h2>
            <p><b>{verdict}</b> {nearly} {Html.When(loops.UncheckedClosures > 0, untried)}</p>
            <p class="lead">The design is sized for all pipes open. Here each pipe on a loop, or between two sources,
            is shut in turn while every node draws its full demand. A shortfall is the pressure missing from a node's
            minimum.</p>
            {HtmlTable.Of(LoopTables.Closures(design, MostNodesNamed))}
            """;
        return new("loops", "Loops", body);
    }

    /// <summary>For the top of the page.</summary>
    public static Tile? Summary(SolvedNetwork design)
    {
        if (design.Result.Loops is not { Closures.Count: > 0 } loops)
        {
            return null;
        }

        var harmless = Figures.Fixed(loops.Closures.Count(closure => closure.ShortNodeCount == 0));
        var figure = $"{harmless} of {Figures.Fixed(loops.Closures.Count)}";
        return new("Looped pipes that can be shut", figure, "One at a time, with no node short of pressure");
    }
}
