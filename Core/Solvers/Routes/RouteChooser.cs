using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Solvers.Routes;

/// <param name="Built">
/// The scheme on the cheapest routes found, as a tree. If none has a design, on those that came nearest.
/// </param>
/// <param name="CoversEveryTree">Whether no other choice can be better.</param>
/// <param name="Steps">The effort that it took.</param>
internal sealed record ChosenRoutes(Scheme Built, bool CoversEveryTree, bool StoppedByTime, long Steps)
{
    /// <summary>Whether those routes were priced, and have a design.</summary>
    public bool HasDesign { get; init; }
}

/// <summary>
/// Chooses among optional links: by pricing every tree where they are few, and otherwise by a search.
/// </summary>
internal static class RouteChooser
{
    // With the subtrees that it shares with those before it, a tree takes about this share of the first one's steps.
    private const double SharedEffort = 0.5;

    /// <exception cref="OperationCanceledException">Cancelled. Running out of time is an outcome.</exception>
    public static ChosenRoutes Choose(Scheme scheme, Deadline deadline, RouteTuning tuning)
    {
        var graph = new RouteGraph(scheme);
        var routes = new BuiltRoutes(scheme);
        var shortest = RouteTree.Of(graph, graph.ShortestWays())!;
        var onShortest = routes.Keeping(shortest.IsBuilt);
        var isOnlyTree = TreeEnumeration.All(shortest, mostTrees: 1) is not null;
        if (isOnlyTree || TreeLimits.Refusal(Network.From(onShortest)) is not null)
        {
            return new ChosenRoutes(onShortest, isOnlyTree, StoppedByTime: false, Steps: 0);
        }

        using var pricer = new RoutePricer(graph, deadline, tuning.Tree);
        var (coversEveryTree, stoppedByTime) = (false, false);
        try
        {
            pricer.Price(shortest);
            var mostTrees = (int)Math.Min(int.MaxValue, tuning.EnumerationSteps / (SharedEffort * pricer.Steps));
            if (TreeEnumeration.All(shortest, mostTrees) is { } trees)
            {
                foreach (var tree in trees)
                {
                    pricer.Price(tree);
                }

                coversEveryTree = !pricer.SkippedAny;
            }
            else
            {
                new RouteSearch(graph, pricer, deadline, tuning).Run(shortest);
            }
        }
        catch (TimeoutException)
        {
            stoppedByTime = true;
        }

        var best = pricer.Best?.Tree ?? shortest;
        return new ChosenRoutes(routes.Keeping(best.IsBuilt), coversEveryTree, stoppedByTime, pricer.Steps)
        {
            HasDesign = pricer.Best is { HasDesign: true },
        };
    }
}
