using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>The schemes that the tree solver refuses at once, as they would take hours or fill the memory.</summary>
internal static class TreeLimits
{
    /// <summary>The points at which links are cut: their profile points, and the cuts between classes.</summary>
    public const int MostCuts = 200_000;

    /// <summary>On the way from the source to any one node.</summary>
    public const int MostZoneLevels = 10_000;

    public const int MostRatedLinks = 20_000;

    private static readonly DiagnosticKind TooLarge = new(
        "too-large-for-classes",
        Severity.Error,
        "The scheme has too many pipes for their pressure classes to be chosen at once."
    );

    private static readonly DiagnosticKind TooManyCuts = new(
        "too-many-stretches",
        Severity.Error,
        "The profiles and the class step cut the pipes at more points than the solver takes."
    );

    private static readonly DiagnosticKind TooManyLevels = new(
        "too-many-zone-levels",
        Severity.Error,
        "Too many places for a break, pump or tank lie on the way to one node."
    );

    public static Diagnostic? Refusal(Network network)
    {
        var scheme = network.Scheme;
        if (!Stretches.AreCut(scheme))
        {
            return null;
        }

        var cuts = new StretchCutter(scheme).CountStretches(network) - (network.NodeCount - 1);
        if (RefusalOfCuts(scheme, cuts) is { } refusal)
        {
            return refusal;
        }

        if (!scheme.IsRated())
        {
            return null;
        }

        if (scheme.Links.Count > MostRatedLinks)
        {
            return TooLarge.At(
                "",
                $"The scheme has {scheme.Links.Count:N0} pipes, and with pressure classes the limit is "
                    + $"{MostRatedLinks:N0}. Design it in parts."
            );
        }

        return TooDeep(network);
    }

    public static Diagnostic CurvesTooLong() =>
        TooLarge.At(
            "",
            $"The scheme's mains have so many pipes in a row that choosing their classes would take over 1 GB of "
                + $"memory. Join the pipes between which no water is drawn, or design the scheme in parts."
        );

    /// <summary>This limit holds for looped schemes too.</summary>
    public static Diagnostic? RefusalOfCuts(Scheme scheme, long cuts)
    {
        if (cuts > MostCuts)
        {
            return TooManyCuts.At(
                "",
                $"The profiles and the class step of {scheme.Pipework.ClassStepM} m cut the pipes at {cuts:N0} "
                    + $"points, and the limit is {MostCuts:N0}. "
                    + $"Keep only the summits, low points and changes of slope in each profile, raise the class "
                    + $"step, or design the scheme in parts."
            );
        }

        return null;
    }

    private static Diagnostic? TooDeep(Network network)
    {
        var scheme = network.Scheme;
        var stretches = new Stretches(network);
        var tankLevels = Math.Max(1, scheme.TanksInUse()?.Models.DistinctBy(model => model.HeightM).Count() ?? 0);
        var levels = new long[network.NodeCount];
        var deepest = 0;
        for (var link = 1; link < network.NodeCount; link++)
        {
            var site = network[link];
            levels[link] = levels[site.Parent] + ((long)stretches.Count(link) * scheme.PressureBreaks.Count);
            levels[link] += site.MayChoosePump || site.FixedPumpKw > 0 ? 1 : 0;
            levels[link] += network[site.Parent].MayHaveTank ? tankLevels : 0;
            deepest = levels[link] > levels[deepest] ? link : deepest;
        }

        if (levels[deepest] <= MostZoneLevels)
        {
            return null;
        }

        var id = network.NodeId(deepest);
        return TooManyLevels.At(
            $"node {id}",
            $"On the way to node {id} there are {levels[deepest]:N0} choices of break, pump or tank, each with "
                + $"a zone level of its own, and the limit is {MostZoneLevels:N0}. "
                + $"Thin the profiles along that way, raise the class step, offer fewer kinds of break, or design "
                + $"the scheme in parts."
        );
    }
}
