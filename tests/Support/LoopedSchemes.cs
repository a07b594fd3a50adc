using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Core.Solvers.Loops;

namespace WaterOpt.Support;

/// <summary>Valid schemes with loops or several sources. Some have no design.</summary>
public static class LoopedSchemes
{
    /// <summary>
    /// The first design that the search finds, verified. It takes a fraction of the time of the cheapest.
    /// </summary>
    public static DesignResult FirstDesign(Scheme scheme) =>
        LoopedDesigner.Design(scheme, new(), new LoopTuning { FirstDesignOnly = true }, CancellationToken.None);

    /// <summary>
    /// A buildable tree without what needs one: its fixed pumps and valves stay, and nothing else is placed.
    /// </summary>
    public static Scheme TreeFromSeed(int seed, int maxNodes)
    {
        var scheme = BuildableSchemes.FromSeed(seed, maxNodes);
        var fixedOn = (scheme.PumpsInUse()?.Fixed ?? []).Select(pump => pump.Link);
        var others = scheme.Links.Select(link => link.Id).Except(fixedOn);
        return scheme with
        {
            Limits = scheme.Limits with { MinHeadlossMPerKm = 0 },
            Tanks = null,
            PressureBreaks = [],
            Pumps = scheme.PumpsInUse() is { } pumps ? pumps with { ForbiddenOn = [.. others] } : null,
        };
    }

    /// <summary>Such a tree with one or two more links, of which one may come from a second source.</summary>
    public static Scheme FromSeed(int seed, int maxNodes)
    {
        var (tree, random) = (TreeFromSeed(seed, maxNodes), new Random(seed ^ 0x100F));
        string[] ids = [tree.Source.Id, .. tree.Nodes.Select(node => node.Id)];
        var spring = tree.Source with { Id = "spring", HeadM = tree.Source.HeadM - random.Pick(0, 1, 3) };
        var hasSpring = random.Chance(0.3);
        List<Link> links = [.. tree.Links];
        for (var extra = random.Next(1, 3); extra > 0; extra--)
        {
            random.Shuffle(ids);
            var from = hasSpring && extra == 1 ? spring.Id : ids[1];
            links.Add(
                new Link
                {
                    Id = $"x{extra}",
                    From = from,
                    To = ids[0],
                    LengthM = random.Next(200, 2500),
                }
            );
        }

        var looped = tree with { Links = links, OtherSources = hasSpring ? [spring] : [] };
        var graph = new PipeGraph(looped);
        var onLoops = links.Where((_, link) => graph.IsOnLoop(link)).Select(link => link.Id).ToHashSet();
        var fixedPumps = (tree.Pumps?.Fixed ?? []).Where(pump => !onLoops.Contains(pump.Link)).ToList();
        looped = looped with
        {
            Name = $"Looped {seed}",
            Valves = [.. tree.Valves.Where(valve => !onLoops.Contains(valve.Link))],
            Pumps = fixedPumps.Count == 0 ? null : tree.Pumps! with { Fixed = fixedPumps },
        };
        return SchemeValidator.ValidateAnyTopology(looped).HasErrors()
            ? throw new InvalidOperationException($"The looped scheme of seed {seed} is not valid.")
            : looped;
    }
}
