using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// A descent's trust region: the factor by which each edge's resistance may change in one step. A branch has no need
/// of one, as its loss is linear in its resistance.
/// </summary>
internal sealed class Reaches(LoopProblem problem)
{
    private readonly double[] factors = new double[problem.Edges.Length];
    private readonly int[] directions = new int[problem.Edges.Length];
    private double longestStep;
    private bool onlyWiden;

    public double[] Lowest { get; } = new double[problem.Edges.Length];

    public double[] Highest { get; } = new double[problem.Edges.Length];

    /// <param name="onlyWiden">Whether edges of one size are kept from narrowing.</param>
    public void Begin(double factor, bool onlyWiden)
    {
        this.onlyWiden = onlyWiden;
        Array.Fill(factors, double.PositiveInfinity);
        Array.Clear(directions);
        foreach (var edge in problem.LoopEdges)
        {
            factors[edge] = factor;
        }
    }

    public void Surround(Sizing sizing)
    {
        for (var edge = 0; edge < factors.Length; edge++)
        {
            var (curve, resistance) = (sizing.Curves[edge], sizing.Resistances[edge]);
            var mayNarrow = !onlyWiden || !problem.Edges[edge].IsOneSize;
            Lowest[edge] = double.MaxNative(curve.LeastResistance, resistance / factors[edge]);
            Highest[edge] = mayNarrow ? double.MinNative(curve.MostResistance, resistance * factors[edge]) : resistance;
        }
    }

    /// <summary>Takes the step. An edge that turns back from a long one may go only half as far from then on.</summary>
    public void Move(Sizing sizing, double[] resistances)
    {
        longestStep = 1;
        for (var edge = 0; edge < factors.Length; edge++)
        {
            var before = sizing.Resistances[edge];
            if (resistances[edge] == before)
            {
                continue;
            }

            var after = sizing.Resistances[edge] = sizing.Curves[edge].Snap(resistances[edge]);
            var step = Math.Max(after / before, before / after);
            longestStep = double.IsFinite(factors[edge]) ? Math.Max(longestStep, step) : longestStep;
            if (step - 1 > 0.1 * Math.Min(1, factors[edge] - 1))
            {
                var direction = Math.Sign(after - before);
                factors[edge] = direction == -directions[edge] ? Math.Sqrt(factors[edge]) : factors[edge];
                directions[edge] = direction;
            }
        }
    }

    /// <summary>After a step that overshot: no edge may go more than half as far as the furthest went.</summary>
    public void Rein()
    {
        var factor = Math.Sqrt(Math.Max(1.0001, longestStep));
        foreach (var edge in problem.LoopEdges)
        {
            factors[edge] = Math.Min(factors[edge], factor);
        }
    }
}
