using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Studies;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>Chooses routes twice on each generated grid of roads, from the scheme to the verified result.</summary>
internal static class RoutesBenchmark
{
    /// <returns>Whether both runs always gave the same design.</returns>
    public static bool Run(IEnumerable<int> roadCounts)
    {
        var allAgree = true;
        Timing.PrintHeadings(
            "Roads",
            "Seconds",
            "Processor, s",
            "Below shortest routes",
            "Same design",
            "Peak so far, MB"
        );
        foreach (var roads in roadCounts)
        {
            var scheme = RoadGenerator.Generate(roads, seed: 1);
            var variants = Variants.Of(Study.Standard(scheme, compare: true), "tree");
            var shortest = Design(
                variants.Single(variant => variant.Name == Study.ShortestRoutes).ApplyAnyTopology(scheme).Scheme!
            );
            var (timing, results) = Timing.Of(runs: 2, () => Design(scheme));
            var agree =
                results[0].Cost == results[1].Cost && results[0].UnusedLinks.SequenceEqual(results[1].UnusedLinks);
            allAgree &= agree;
            Timing.PrintRow(
                $"{scheme.Links.Count:N0}",
                $"{timing.Seconds:0.0}",
                $"{timing.ProcessorSeconds:0.0}",
                $"{1 - (results[0].Cost?.TotalRs / shortest.Cost?.TotalRs):0.0%}",
                $"{(agree ? "yes" : "no")}",
                $"{Timing.PeakMegabytes}"
            );
        }

        return allAgree;
    }

    private static DesignResult Design(Scheme scheme) =>
        Designer.Design(scheme, null, "tree", new SolverOptions(), CancellationToken.None);
}
