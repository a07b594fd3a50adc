using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What each other iteration would cost. A saving is claimed only over one that does the same duty.</summary>
internal static class AlternativeTiles
{
    private const int MostTiles = 6;

    public static List<Tile> Of(CostBreakdown cost, Comparison? comparison)
    {
        var rows = comparison?.Rows ?? [];

        // In a sweep, only a point that leaves the base as it is shows what the iteration alone changes.
        var unswept = rows.Where(row =>
                row.Iteration == rows[0].Iteration && row.Changes.SequenceEqual(rows[0].Changes)
            )
            .Select(Point)
            .ToHashSet();
        var others = rows.Where(row => unswept.Contains(Point(row))).DistinctBy(row => row.Iteration).Skip(1);
        return [.. others.Take(MostTiles).Select(row => Against(cost.TotalRs, row))];
    }

    private static string Point(ComparisonRow row) => string.Join(", ", ReportTerms.Settings(row.Sweep));

    private static Tile Against(double baseRs, ComparisonRow row)
    {
        var name = UserText.Line(ReportTerms.Iteration(row.Iteration), 120);
        if (row.Cost is not { TotalRs: var otherRs })
        {
            return new(name, ReportTerms.Of(row.Status), "", "muted");
        }

        var moreRs = otherRs - baseRs;
        if (Math.Abs(moreRs) < 1)
        {
            return new(name, "The same", "");
        }

        var figure = $"{Figures.Headline(Math.Abs(moreRs))} {(moreRs > 0 ? "more" : "less")}";
        var caution = row.Status == ResultStatus.Feasible ? ", not proven cheapest" : "";
        return new(name, figure, $"{Figures.Headline(otherRs)} in all{caution}. {Meaning(row, baseRs, otherRs)}");
    }

    private static string Meaning(ComparisonRow row, double baseRs, double otherRs)
    {
        var share = Figures.Percent(Math.Abs(otherRs - baseRs) / Math.Max(otherRs, baseRs));
        return (row.Iteration, BaseIsCheaper: baseRs < otherRs) switch
        {
            (Study.BestTree, false) => $"The loops account for {share} of this design's cost.",
            _ when !row.SameDuty => "Its duty or its prices differ, so this is not like for like.",
            (Study.ShortestRoutes, true) => $"Choosing the routes saves {share}.",
            (_, true) => $"This design saves {share}.",
            _ => $"That is {share} cheaper.",
        };
    }
}
