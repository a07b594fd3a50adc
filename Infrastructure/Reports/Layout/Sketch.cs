using System.Numerics;
using System.Runtime.InteropServices;

namespace WaterOpt.Infrastructure.Reports.Layout;

/// <summary>
/// Places the nodes of a network that has no coordinates, so that distances on the page are near those along the
/// pipes. Pairs of nodes are pulled or pushed to their distance in a random order, ever more gently (stress
/// minimised by stochastic gradient descent). A large network measures from a few far-flung nodes alone.
/// </summary>
internal sealed class Sketch
{
    private const int Rounds = 30;
    private const int PairsWanted = 20_000;
    private const int FewestAnchors = 24;

    // The share of its error by which the last round moves the nearest pair.
    private const double LastStep = 0.05;

    private readonly SolvedNetwork design;
    private readonly List<Pair> pairs = [];
    private readonly List<Pair>[] neighbours;

    private Sketch(SolvedNetwork design)
    {
        this.design = design;
        neighbours = [.. Enumerable.Range(0, design.Count).Select(_ => new List<Pair>())];
        var usualM = design.Links.Select(design.LengthM).Order().ElementAtOrDefault(design.Links.Count / 2);
        foreach (var link in design.Links)
        {
            // True lengths would leave short pipes no room for a label.
            var length = Math.Clamp(Math.Sqrt(design.LengthM(link) / usualM), 0.8, 1.5);
            var pair = new Pair(design.From(link), design.To(link), length, 1 / (length * length));
            pairs.Add(pair);
            neighbours[pair.Node].Add(pair);
            neighbours[pair.Other].Add(pair with { Node = pair.Other, Other = pair.Node });
        }
    }

    /// <summary>The same on every run. A usual pipe is 1 long, and the network lies across the page.</summary>
    public static Complex[] Of(SolvedNetwork design)
    {
        var sketch = new Sketch(design);
        sketch.AddAnchors();
        return LaidAcross(sketch.Settle());
    }

    /// <summary>Turned so that its longest extent is level, with the main source on the left.</summary>
    private static Complex[] LaidAcross(Complex[] places)
    {
        var centre = places.Aggregate(Complex.Add) / places.Length;

        // Squaring doubles each angle, so that opposite directions add up.
        var spread = places.Aggregate(Complex.Zero, (sum, place) => sum + ((place - centre) * (place - centre)));
        var turn = Complex.FromPolarCoordinates(1, -spread.Phase / 2);
        turn = ((places[0] - centre) * turn).Real > 0 ? -turn : turn;
        return Array.ConvertAll(places, place => (place - centre) * turn);
    }

    /// <summary>Each anchor is the node furthest from those before it, and is paired with every other node.</summary>
    private void AddAnchors()
    {
        var count = Math.Min(design.Count, Math.Max(FewestAnchors, PairsWanted / design.Count));
        var nodesPerAnchor = (double)design.Count / count;
        var nearest = Enumerable.Repeat(double.PositiveInfinity, design.Count).ToArray();
        for (var index = 0; index < count; index++)
        {
            var anchor = Array.IndexOf(nearest, nearest.Max());
            var distances = DistancesFrom(anchor);

            // The networks of separate sources lie just clear of each other.
            var apart = distances.Where(double.IsFinite).Max() + 1;
            for (var node = 0; node < design.Count; node++)
            {
                var distance = Math.Min(distances[node], apart);
                nearest[node] = Math.Min(nearest[node], distance);
                if (nearest[node] > 0)
                {
                    var standsFor = Math.Min(nodesPerAnchor, distance);
                    pairs.Add(new(node, anchor, distance, standsFor / (distance * distance)));
                }
            }
        }
    }

    private double[] DistancesFrom(int start)
    {
        var distances = Enumerable.Repeat(double.PositiveInfinity, design.Count).ToArray();
        var frontier = new PriorityQueue<int, double>();
        frontier.Enqueue(start, 0);
        while (frontier.TryDequeue(out var node, out var distance))
        {
            if (double.IsInfinity(distances[node]))
            {
                distances[node] = distance;
                neighbours[node].ForEach(pair => frontier.Enqueue(pair.Other, distance + pair.Distance));
            }
        }

        return distances;
    }

    private Complex[] Settle()
    {
        var random = new Random(1);
        var places = Array.ConvertAll(neighbours, _ => new Complex(random.NextDouble(), random.NextDouble()));
        var firstStep = 1 / pairs.Select(pair => pair.Weight).DefaultIfEmpty(1).Min();
        for (var round = 0; round < Rounds; round++)
        {
            var step = firstStep * Math.Pow(LastStep / firstStep, round / (Rounds - 1.0));
            random.Shuffle(CollectionsMarshal.AsSpan(pairs));
            foreach (var pair in pairs)
            {
                var gap = places[pair.Node] - places[pair.Other];
                var length = Math.Max(1e-9, Math.Sqrt((gap.Real * gap.Real) + (gap.Imaginary * gap.Imaginary)));
                var move = gap * (Math.Min(1, step * pair.Weight) * (length - pair.Distance) / (2 * length));
                places[pair.Node] -= move;
                places[pair.Other] += move;
            }
        }

        return places;
    }

    private readonly record struct Pair(int Node, int Other, double Distance, double Weight);
}
