using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>Sizings from which to descend.</summary>
internal static class Starts
{
    /// <summary>
    /// Water by the shortest paths, in pipes that spend the head evenly, and the narrowest pipe in the other edges.
    /// </summary>
    /// <param name="noise">
    /// 0 for the true lengths; 1 to take each as anything from a third to three times as long.
    /// </param>
    public static Sizing ShortestPaths(LoopProblem problem, Random random, double noise)
    {
        double[] lengthsM = [.. problem.Edges.Select(edge => edge.LengthM * Math.Pow(3, noise * Spread(random)))];
        var tree = new FlowTree(problem, (edge, distanceM) => distanceM + lengthsM[edge]);
        var distancesM = tree.SumsFromAbove(edge => problem.Edges[edge].LengthM);
        var highestM = problem.FixedHeadsM.Max();
        var gradients = distancesM
            .Take(problem.FreeCount)
            .Select((distanceM, vertex) => (highestM - problem.Needs[vertex].LeastHeadM) / distanceM)
            .Order()
            .ToList();
        var gradient = Math.Max(1e-6, gradients.ElementAtOrDefault(gradients.Count / 10));

        var sizing = new Sizing(problem);
        foreach (var (edge, flowLps) in tree.FlowsLps().Index())
        {
            var lossM = gradient * problem.Edges[edge].LengthM;
            sizing.Resize(edge, lossM / Math.Abs(LoopProblem.UnitLossM(flowLps)), flowLps);
            sizing.FlowsLps[edge] = flowLps == 0 ? LoopProblem.FlowLps(lossM / sizing.Resistances[edge]) : flowLps;
        }

        return sizing;
    }

    /// <summary>Every edge wide, to a varying degree, so that the descent decides which way the water goes.</summary>
    /// <param name="noise">0 for the widest pipes; 1 for anything down to the narrowest.</param>
    public static Sizing Wide(LoopProblem problem, Random random, double noise)
    {
        var sizing = new Sizing(problem);
        foreach (var edge in problem.LoopEdges)
        {
            var range = sizing.Curves[edge].MostResistance / sizing.Curves[edge].LeastResistance;
            sizing.Resize(edge, sizing.Resistances[edge] * Math.Pow(range, noise * random.NextDouble()), 0);
        }

        return sizing;
    }

    private static double Spread(Random random) => (2 * random.NextDouble()) - 1;
}
