using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>A local optimum, and the ways to jump from it to the slopes of another.</summary>
internal sealed class Changes(Sizing sizing, Random random, Effort effort)
{
    private const int MostLoopsOneByOne = 100;

    private readonly LoopProblem problem = sizing.Problem;
    private readonly Exchanges exchanges = new(sizing, effort);
    private readonly HashSet<(int Chord, int Emptied)> tried = [];

    public Sizing Sizing => sizing;

    /// <summary>Any of the changes below, in the shares that did best on the benchmarks.</summary>
    /// <param name="other">An optimum to borrow from, unless it is this one.</param>
    public Sizing Draw(Sizing other)
    {
        effort.Spend(30 * problem.Edges.Length);
        if (random.Next(problem.LoopCount) > MostLoopsOneByOne)
        {
            return Sweep();
        }

        return random.Next(12) switch
        {
            0 => Shut(),
            1 => Nudge(),
            2 or 3 => Flood(),
            4 or 5 or 6 when other != sizing => Borrow(other),
            7 => Exchange(2 + random.Next(2)),
            _ => Exchange(1),
        };
    }

    /// <summary>Each is the most promising of a few drawn that have not been tried.</summary>
    private Sizing Exchange(int count)
    {
        var changed = sizing.Copy();
        for (; count > 0; count--)
        {
            Exchange? best = null;
            for (var draws = 4 + random.Next(28); draws > 0; draws--)
            {
                var drawn = exchanges.Draw(random);
                var isNew = drawn.Emptied != drawn.Loop[0] && !tried.Contains((drawn.Loop[0].Edge, drawn.Emptied.Edge));
                if (isNew && drawn.ExtraRs < (best?.ExtraRs ?? double.PositiveInfinity))
                {
                    best = drawn;
                }
            }

            var chosen = best ?? exchanges.Draw(random);
            tried.Add((chosen.Loop[0].Edge, chosen.Emptied.Edge));
            exchanges.Apply(chosen, changed);
        }

        return changed;
    }

    /// <summary>
    /// Many exchanges at once that each promise a saving, so that a large network is not changed loop by loop.
    /// </summary>
    private Sizing Sweep()
    {
        var drawn = Enumerable.Range(0, 3 * problem.LoopCount).Select(_ => exchanges.Draw(random));
        var promising = drawn
            .Where(exchange => exchange.ExtraRs < 0 && exchange.Emptied != exchange.Loop[0])
            .OrderBy(exchange => exchange.ExtraRs);
        var changed = sizing.Copy();
        var left = 1 + random.Next(1 + (problem.LoopCount / 10));
        HashSet<int> touched = [];
        foreach (var exchange in promising.TakeWhile(_ => left > 0))
        {
            var isApart = !exchange.Loop.Any(leg => touched.Contains(leg.Edge));
            if (isApart && tried.Add((exchange.Loop[0].Edge, exchange.Emptied.Edge)))
            {
                exchanges.Apply(exchange, changed);
                touched.UnionWith(exchange.Loop.Select(leg => leg.Edge));
                left--;
            }
        }

        return touched.Count > 0 ? changed : Exchange(1);
    }

    /// <summary>Gives an edge its narrowest pipe, and leaves the descent to find the water another way.</summary>
    private Sizing Shut()
    {
        var changed = sizing.Copy();
        changed.Resize(DrawEdge(CanNarrow), double.PositiveInfinity, 0);
        return changed;
    }

    /// <summary>Makes an edge a size or two wider or narrower.</summary>
    private Sizing Nudge()
    {
        var changed = sizing.Copy();
        var edge = DrawEdge(_ => true);
        var narrows = CanNarrow(edge) && random.Next(2) == 0;
        var factor = Math.Pow(30, 0.3 + (0.7 * random.NextDouble()));
        changed.Resize(edge, sizing.Resistances[edge] * (narrows ? factor : 1 / factor), 0);
        return changed;
    }

    /// <summary>
    /// Widens every edge of a neighbourhood, so that the descent chooses the water's ways there afresh.
    /// </summary>
    private Sizing Flood()
    {
        var changed = sizing.Copy();
        var region = Region(DrawEdge(_ => true), 6 + random.Next(30));
        var perMetre = region.Min(edge => sizing.Resistances[edge] / problem.Edges[edge].LengthM);
        foreach (var edge in region)
        {
            var resistance = perMetre * problem.Edges[edge].LengthM * Math.Pow(100, random.NextDouble());
            changed.Resize(edge, resistance, 0);
        }

        return changed;
    }

    /// <summary>Takes over another optimum's sizes in a neighbourhood where they differ.</summary>
    private Sizing Borrow(Sizing other)
    {
        var changed = sizing.Copy();
        var centre = DrawEdge(edge => Math.Abs(Math.Log(other.Resistances[edge] / sizing.Resistances[edge])) > 1);
        var count = 8 * Math.Pow(Math.Max(1, problem.Edges.Length / 12.0), random.NextDouble());
        foreach (var edge in Region(centre, (int)count))
        {
            changed.Curves[edge] = other.Curves[edge];
            changed.Resistances[edge] = other.Resistances[edge];
            changed.FlowsLps[edge] = other.FlowsLps[edge];
        }

        return changed;
    }

    private bool CanNarrow(int edge) => sizing.Resistances[edge] < problem.Edges[edge].Options[^1].Resistance;

    /// <summary>An edge of a loop that passes the test, if one turns up soon.</summary>
    private int DrawEdge(Func<int, bool> isWanted)
    {
        for (var draws = 30; ; draws--)
        {
            var edge = problem.LoopEdges[random.Next(problem.LoopEdges.Length)];
            if (draws == 0 || isWanted(edge))
            {
                return edge;
            }
        }
    }

    /// <summary>About this many edges, the nearest to one.</summary>
    private List<int> Region(int centre, int count)
    {
        List<int> region = [centre];
        HashSet<int> seen = [centre];
        for (var next = 0; next < region.Count && region.Count < count; next++)
        {
            region.AddRange(problem.EdgesAt[problem.From[region[next]]].Where(seen.Add));
            region.AddRange(problem.EdgesAt[problem.To[region[next]]].Where(seen.Add));
        }

        return region;
    }
}
