using System.Numerics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Flows;

/// <summary>
/// Finds a sizing's flows and heads by Newton's method (Todini's gradient method), starting from those that it has.
/// Its last factorisation then says how they would answer to a small change.
/// </summary>
internal sealed class FlowSolver(LoopProblem problem, Effort effort)
{
    /// <summary>Close enough for a design that is to be kept.</summary>
    public const double ExactM = 1e-10;

    private const int MostIterations = 100;

    private readonly LaplacianFactor factor = new(problem, effort);
    private readonly double[] powers = Vectors.Padded<double>(problem.Edges.Length);
    private readonly double[] mismatchesM = new double[problem.Edges.Length];
    private readonly double[] rises = new double[problem.VertexCount];

    // A still pipe has no slope. This one stands in for it, and changes the path to the answer but not the answer.
    private readonly double leastSlope = 1e-10 * problem.HeadScaleM / problem.FlowScaleLps;

    /// <summary>L/s more for each metre more of head across the edge.</summary>
    public double[] Conductances { get; } = new double[problem.Edges.Length];

    /// <summary>With the flow's sign.</summary>
    public double[] LossesM { get; } = new double[problem.Edges.Length];

    /// <returns>Whether every edge's loss came within the tolerance of the difference of its ends' heads.</returns>
    public bool Solve(Sizing sizing, double toleranceM)
    {
        var previousM = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var worstM = Mismatch(sizing, out var largestLossM);

            // A long step can leave rounding in the balance of flows, which one more short step removes.
            var isBalanced = iteration > 0 && (toleranceM > ExactM || previousM < 1e-4 * largestLossM + ExactM);
            if (isBalanced && worstM <= toleranceM + (1e-13 * largestLossM))
            {
                return true;
            }

            Step(sizing);
            previousM = worstM;
        }

        return false;
    }

    /// <summary>Turns the water put in at each vertex into the rise of its head.</summary>
    public void Respond(double[] values)
    {
        effort.Spend(factor.SolveSteps + (2 * problem.Edges.Length));
        factor.Solve(values);
    }

    /// <summary>
    /// How freely water goes round the edge when it is narrowed: 0 for a branch, and near 1 for a thin pipe beside a
    /// wide one.
    /// </summary>
    /// <param name="risesM">Gets what a metre more of loss along the edge does to each head.</param>
    public double Bypass(int edge, double[] risesM)
    {
        Array.Clear(risesM);
        risesM[problem.From[edge]] = Conductances[edge];
        risesM[problem.To[edge]] = -Conductances[edge];
        Respond(risesM);
        return Math.Clamp(1 - risesM[problem.From[edge]] + risesM[problem.To[edge]], 0, 1);
    }

    private double Mismatch(Sizing sizing, out double largestLossM)
    {
        var (flowsLps, headsM, from, to) = (sizing.FlowsLps, sizing.HeadsM, problem.From, problem.To);
        flowsLps.CopyTo(powers, 0);
        foreach (ref var flows in Vectors.Of(powers))
        {
            var sizes = Vector.Abs(flows) + new Vector<double>(1e-100);
            flows = Vector.Exp((Formulas.FlowExponent - 1) * Vector.Log(sizes));
        }

        var (worstM, largestM) = (0.0, 0.0);
        for (var edge = 0; edge < flowsLps.Length; edge++)
        {
            var lossM = LossesM[edge] = sizing.Resistances[edge] * powers[edge] * flowsLps[edge];
            var mismatchM = mismatchesM[edge] = lossM - (headsM[from[edge]] - headsM[to[edge]]);
            worstM = Math.Max(worstM, Math.Abs(mismatchM));
            largestM = double.MaxNative(largestM, Math.Abs(lossM));
        }

        effort.Spend(12 * flowsLps.Length);
        largestLossM = largestM;
        return worstM;
    }

    private void Step(Sizing sizing)
    {
        var (flowsLps, from, to) = (sizing.FlowsLps, problem.From, problem.To);
        Array.Clear(rises);
        for (var vertex = 0; vertex < problem.FreeCount; vertex++)
        {
            rises[vertex] = -problem.DemandsLps[vertex];
        }

        for (var edge = 0; edge < flowsLps.Length; edge++)
        {
            var slope = Formulas.FlowExponent * sizing.Resistances[edge] * powers[edge];
            Conductances[edge] = 1 / double.MaxNative(slope, leastSlope);
            flowsLps[edge] -= Conductances[edge] * mismatchesM[edge];
            rises[from[edge]] -= flowsLps[edge];
            rises[to[edge]] += flowsLps[edge];
        }

        effort.Spend(factor.FactorSteps + (8 * flowsLps.Length));
        factor.Factor(Conductances);
        Respond(rises);
        for (var edge = 0; edge < flowsLps.Length; edge++)
        {
            flowsLps[edge] += Conductances[edge] * (rises[from[edge]] - rises[to[edge]]);
        }

        for (var vertex = 0; vertex < problem.FreeCount; vertex++)
        {
            sizing.HeadsM[vertex] += rises[vertex];
        }
    }
}
