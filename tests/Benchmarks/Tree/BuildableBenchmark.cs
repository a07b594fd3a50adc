using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>Rated schemes: against model4, and with a level every 30 m.</summary>
internal static class BuildableBenchmark
{
    private const double LevelStepM = 30;

    public static void AgainstModel4(IEnumerable<string> files, TimeSpan model4Limit)
    {
        Timing.PrintHeadings("Scheme", "tree, s", "Processor, s", "model4, s", "model4 ends", "Ratio", "Cost ratio");
        foreach (var file in files)
        {
            var prepared = new Prepared(Read(file));
            var (tree, costsRs) = Timing.Of(runs: 20, () => prepared.SolveWith(Designer.Tree));
            var (model4, outcomes) = Timing.Of(runs: 1, () => prepared.Outcome(IlpSolver.Model4, model4Limit));
            var atLeast = outcomes[0].Status == SolveStatus.Optimal ? "" : "over ";
            Timing.PrintRow(
                $"{Path.GetFileName(file)}",
                $"{tree.Seconds:0.0000}",
                $"{tree.ProcessorSeconds:0.0000}",
                $"{model4.Seconds:0.0}",
                $"{outcomes[0].Status}",
                $"{atLeast}{model4.Seconds / tree.Seconds:N0}",
                $"{(outcomes[0].Design is null ? null : outcomes[0].CostRs / costsRs[0]):0.000000}"
            );
        }
    }

    public static void Levelled(IEnumerable<string> files)
    {
        Timing.PrintHeadings("Scheme", "Levels", "Seconds", "Processor, s", "Ratio", "Peak so far, MB");
        foreach (var file in files)
        {
            var (name, scheme) = (Path.GetFileName(file), Read(file));
            var alone = Print(name, scheme, null);

            // A pipe pressure to keep leaves few places for a break on dense levels. Without it there are many more.
            Print(
                $"{name}, no pipe pressure",
                scheme with
                {
                    Limits = scheme.Limits with { MinPipePressureM = 0 },
                },
                alone
            );
            Print($"{name}, ten on one main", TenOnOneMain(scheme), alone);
        }

        static Timing Print(string name, Scheme scheme, Timing? baseline)
        {
            var levelled = SurveyGenerator.Levelled(scheme, LevelStepM, seed: 1);
            var prepared = new Prepared(levelled);
            var (timing, _) = Timing.Of(runs: 3, () => prepared.SolveWith(Designer.Tree));
            Timing.PrintRow(
                $"{name}",
                $"{levelled.Links.Sum(link => link.Profile!.Count):N0}",
                $"{timing.Seconds:0.00}",
                $"{timing.ProcessorSeconds:0.00}",
                $"{timing.Seconds / (baseline ?? timing).Seconds:0.0}",
                $"{Timing.PeakMegabytes}"
            );
            return timing;
        }
    }

    private static Scheme Read(string file)
    {
        using var stream = File.OpenRead(file);
        return SchemeReader.Read(stream).Scheme
            ?? throw new InvalidDataException($"{file} is refused; wateropt check says why.");
    }

    /// <summary>Each copy begins 300 m further along a main from the source, and a metre lower.</summary>
    private static Scheme TenOnOneMain(Scheme scheme)
    {
        var (nodes, links) = (new List<Node>(), new List<Link>());
        var mainEnd = scheme.Source.Id;
        foreach (var copy in Enumerable.Range(0, 10))
        {
            var head = new Node { Id = scheme.Source.Id, ElevationM = scheme.Source.ElevationM };
            nodes.AddRange(
                scheme
                    .Nodes.Prepend(head)
                    .Select(node => node with { Id = Own(node.Id), ElevationM = node.ElevationM - copy })
            );
            links.Add(
                new Link
                {
                    Id = Own("main"),
                    From = mainEnd,
                    To = Own(head.Id),
                    LengthM = 300,
                }
            );
            links.AddRange(
                scheme.Links.Select(link => link with { Id = Own(link.Id), From = Own(link.From), To = Own(link.To) })
            );
            mainEnd = Own(head.Id);

            string Own(string id) => FormattableString.Invariant($"{copy}/{id}");
        }

        return scheme with
        {
            Nodes = nodes,
            Links = links,
        };
    }
}
