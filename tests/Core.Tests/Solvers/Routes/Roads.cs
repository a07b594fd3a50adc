using System.Globalization;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Routes;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Routes;

internal static class Roads
{
    public static RouteTuning SearchOnly { get; } = new() { EnumerationSteps = 0, MostVainTries = 5 };

    /// <summary>
    /// The valley with a road from S to C, one from B to C, and one out to a junction that nobody needs.
    /// </summary>
    public static Scheme InValley { get; } =
        Valley.Pipes with
        {
            Pipework = new Pipework { Routes = RouteChoice.Choose },
            Nodes =
            [
                .. Valley.Pipes.Nodes,
                new Node
                {
                    Id = "J",
                    ElevationM = 100,
                    DemandLps = 0,
                },
            ],
            Links =
            [
                .. Valley.Pipes.Links,
                Road("4", "S", "C", 1500),
                Road("5", "C", "B", 100),
                Road("6", "B", "J", 300),
            ],
        };

    public static DesignResult Design(Scheme scheme, RouteTuning? tuning = null, SolverOptions? options = null) =>
        RouteDesigner.Design(scheme, options ?? new(), tuning ?? new(), TestContext.Current.CancellationToken);

    public static Link Road(string id, string from, string to, double lengthM) =>
        new()
        {
            Id = id,
            From = from,
            To = to,
            LengthM = lengthM,
            Optional = true,
        };

    /// <summary>A random tree with any of the rules, most of its links made optional, and up to three more.</summary>
    public static Scheme FromSeed(int seed)
    {
        var random = new Random(seed);
        var scheme = seed % 2 == 0 ? BuildableSchemes.FromSeed(seed) : RandomSchemes.FromSeed(seed, maxNodes: 6);
        string[] ids = [scheme.Source.Id, .. scheme.Nodes.Select(node => node.Id)];
        var links = scheme.Links.Select(link => link with { Optional = random.Next(4) > 0 }).ToList();
        for (var more = random.Next(1, 4); more > 0; more--)
        {
            random.Shuffle(ids);
            links.Add(
                Road(
                    string.Create(CultureInfo.InvariantCulture, $"road {more}"),
                    ids[0],
                    ids[1],
                    random.Next(200, 3000)
                )
            );
        }

        return scheme with
        {
            Links = links,
        };
    }

    /// <summary>The least cost over every set of links, with no help from the code that chooses routes.</summary>
    public static double LeastOfAllSetsRs(Scheme scheme)
    {
        var needed = scheme.Nodes.Where(node => scheme.DemandLps(node) > 0).Select(node => node.Id);
        string[] villages = [.. needed.Concat(scheme.TanksInUse()?.RequiredAt ?? [])];
        var leastRs = double.PositiveInfinity;
        for (var set = 0; set < 1 << scheme.Links.Count; set++)
        {
            var built = scheme.Links.Where((_, link) => (set & (1 << link)) != 0).ToList();
            var reached = Reached(scheme.Source.Id, built);
            var isTree = reached.Count == built.Count + 1 && built.All(link => reached.Contains(link.From));
            if (
                isTree
                && reached.IsSupersetOf(villages)
                && scheme.Links.All(link => link.Optional || built.Contains(link))
            )
            {
                var tree = scheme with
                {
                    Nodes = [.. scheme.Nodes.Where(node => reached.Contains(node.Id))],
                    Links = [.. built.Select(link => link with { Optional = false })],
                };
                var costRs = Hardship.HasDryPump(Network.From(tree)) ? null : Support.Designs.Of(tree).Cost?.TotalRs;
                leastRs = Math.Min(leastRs, costRs ?? leastRs);
            }
        }

        return leastRs;
    }

    private static HashSet<string> Reached(string source, List<Link> links)
    {
        HashSet<string> reached = [source];
        for (var pass = 0; pass < links.Count; pass++)
        {
            var touching = links.FindAll(link => reached.Contains(link.From) || reached.Contains(link.To));
            reached.UnionWith(touching.SelectMany(link => new[] { link.From, link.To }));
        }

        return reached;
    }
}
