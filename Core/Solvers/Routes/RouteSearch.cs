namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// Looks for the cheapest tree by exchanges, each priced exactly, the most promising first. From a tree that no
/// exchange improves, it takes a few at random and descends again. The seed and the count of steps fix the outcome.
/// </summary>
internal sealed class RouteSearch(RouteGraph graph, RoutePricer pricer, Deadline deadline, RouteTuning tuning)
{
    private const int LeastWidth = 16;

    // It moves on to a tree that is dearer than the best by up to this share, to get out of a hollow.
    private const double Leeway = 0.01;

    // From flat ground to hills: which of these suits a scheme is left to the exact price.
    private static readonly double[] TrialHeadlossesMPerKm = [0.5, 1.5, 4, 12];

    private readonly Exchanges exchanges = new(graph);
    private readonly Random random = new(tuning.Seed);
    private readonly Dictionary<(int, int, int), double> lastChangesRs = [];

    private bool IsSpent => pricer.Steps + exchanges.Steps > tuning.SearchSteps(graph.LinkCount);

    public void Run(RouteTree shortest)
    {
        var starts = TrialHeadlossesMPerKm
            .Select(headlossMPerKm => new PipeEstimate(graph, headlossMPerKm))
            .Select(estimate => (Estimate: estimate, Priced: pricer.Price(DescendByEstimate(shortest, estimate))))
            .ToList();
        var estimate = starts.MinBy(start => start.Priced.CostRs).Estimate;
        pricer.Price(RouteTree.Of(graph, graph.LowestWays())!);

        var firstWidth = Math.Max(LeastWidth, graph.LinkCount / 4);
        var current = Descend(pricer.Best!, estimate, firstWidth, int.MaxValue);
        for (var vainTries = 0; vainTries < tuning.MostVainTries && !IsSpent; vainTries++)
        {
            var best = pricer.Best!;
            var found = Descend(pricer.Price(Shake(current.Tree, estimate)), estimate, firstWidth, firstWidth);
            if (found.Beats(best))
            {
                current = Descend(found, estimate, firstWidth, int.MaxValue);
                vainTries = -1;
            }
            else if (!best.HasDesign || found.CostRs < best.CostRs * (1 + Leeway))
            {
                current = found;
            }
        }
    }

    private RouteTree DescendByEstimate(RouteTree tree, PipeEstimate estimate)
    {
        // The estimates of exchanges whose loops do not touch hold together, so one list serves for many.
        for (var hasMoved = true; hasMoved && !IsSpent; )
        {
            hasMoved = false;
            var touched = new HashSet<int>();
            var gains = exchanges.Of(tree, estimate).Where(exchange => exchange.EstimateRs < -1);
            foreach (var exchange in gains.OrderBy(exchange => exchange.EstimateRs))
            {
                deadline.Check();
                if (!touched.Overlaps(exchange.Loop) && tree.After(exchange) is { } next)
                {
                    touched.UnionWith(exchange.Loop);
                    (tree, hasMoved) = (next, true);
                }
            }
        }

        return tree;
    }

    /// <param name="width">How many exchanges to try in a round. It doubles after a vain one, up to the most.</param>
    private PricedTree Descend(PricedTree current, PipeEstimate estimate, int width, int mostWidth)
    {
        while (!IsSpent)
        {
            var before = current;
            var ranked = Ranked(current.Tree, estimate);
            foreach (var exchange in ranked.Take(width).TakeWhile(_ => !IsSpent))
            {
                if (current.Tree.After(exchange) is { } next)
                {
                    var priced = pricer.Price(next);
                    if (current.HasDesign)
                    {
                        lastChangesRs[exchange.Key] = priced.CostRs - current.CostRs;
                    }

                    current = priced.Beats(current) ? priced : current;
                }
            }

            if (ReferenceEquals(current, before))
            {
                if (width >= Math.Min(ranked.Count, mostWidth))
                {
                    break;
                }

                width *= 2;
            }
        }

        return current;
    }

    /// <summary>
    /// An exchange that has been priced before, in whatever tree, goes by that instead of its estimate.
    /// </summary>
    private List<Exchange> Ranked(RouteTree tree, PipeEstimate estimate) =>
        [
            .. exchanges
                .Of(tree, estimate, random)
                .OrderBy(exchange => lastChangesRs.GetValueOrDefault(exchange.Key, exchange.EstimateRs)),
        ];

    /// <summary>Takes a few exchanges at random, each touching the one before.</summary>
    private RouteTree Shake(RouteTree tree, PipeEstimate estimate)
    {
        HashSet<int>? near = null;
        for (var count = random.Next(2, 5); count > 0; count--)
        {
            var ranked = Ranked(tree, estimate).FindAll(exchange => near?.Overlaps(exchange.Loop) != false);
            if (ranked.Count > 0)
            {
                // The product of two draws favours the more promising.
                var exchange = ranked[(int)(ranked.Count * random.NextDouble() * random.NextDouble())];
                tree = tree.After(exchange) ?? tree;
                near = [.. exchange.Loop];
            }
        }

        return tree;
    }
}
