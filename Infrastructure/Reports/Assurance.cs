using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>What is known of a design and what was never checked, in the same words wherever it is said.</summary>
internal static class Assurance
{
    /// <summary>What was proven, or how far the design may be from the cheapest.</summary>
    public static string Proof(SolvedNetwork design)
    {
        var solver = design.Result.Solver;
        var gap = solver?.Gap ?? 1;
        if (design.Result.Status == ResultStatus.Optimal)
        {
            var routes = design.UnbuiltLinks.Count > 0 ? "any of these routes" : "these routes";
            var margin = design.IsTree ? "" : ", to within 0.01%";
            return $"No design on {routes} meets the same rules for less{margin}.";
        }

        if (solver is { StoppedByTime: true } && gap < 1)
        {
            return $"The design passed its checks, but time ran out with a gap of {Figures.Percent(gap)}: "
                + $"another could cost up to {Figures.Headline(gap * design.Cost.TotalRs)} less.";
        }

        // A search's bound is often far below the true least cost, so its gap is no forecast of a saving.
        var search = solver is { StoppedByTime: true } ? "found before time ran out" : "that the search found";
        var boundRs = Figures.Rupees(Math.Floor((1 - gap) * design.Cost.TotalRs));
        var known =
            gap < 1
                ? $"All that is proven is that none costs under {boundRs}, a gap of {Figures.Percent(gap)}."
                : "How much less another could cost is not known.";
        return $"The design passed its checks, and is the cheapest {search}. {known}";
    }

    /// <summary>Null if every pipe has a rating.</summary>
    public static string? UncheckedClasses(SolvedNetwork design)
    {
        var links = design.Result.Links;
        var unrated = links.Where(link => link.Segments.Any(pipe => pipe.RatingM is null)).ToList();
        if (unrated.Count == 0)
        {
            return null;
        }

        var greatest = $"{Figures.Fixed(unrated.Max(link => link.StaticPressureM))} m";
        return design.IsRated
            ? $"Pipe classes were not checked on {Figures.Count(unrated.Count, "pipe")} without a rating, "
                + $"where static pressure reaches {greatest}."
            : $"Pipe classes were not checked: no pipe has a rating, and static pressure reaches {greatest}.";
    }

    /// <summary>Null if every pipe has a profile. An empty one says that its ground is straight.</summary>
    public static string? UncheckedGround(SolvedNetwork design)
    {
        var unsurveyed = design.Links.Count(link => design.GivenLink(link).Profile is null);
        if (unsurveyed == 0)
        {
            return null;
        }

        var pipes = unsurveyed == design.Links.Count ? "any pipe" : Figures.Count(unsurveyed, "pipe");
        return $"No ground levels were given along {pipes}, so a ridge or dip between nodes would go unseen.";
    }
}
