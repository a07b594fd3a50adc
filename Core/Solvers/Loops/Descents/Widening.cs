using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// Makes a design of a sizing that falls a little short, with no linear program: lowering every resistance by one
/// share leaves the flows much as they are, and cuts every loss. So a long descent has a design at any moment.
/// </summary>
internal sealed class Widening(LoopProblem problem, Incumbent incumbent, Effort effort)
{
    // Its own, as the descent still needs its factorisation.
    private readonly FlowSolver hydraulics = new(problem, effort);

    /// <param name="sizing">Assessed. It is left as it is.</param>
    public void Offer(Sizing sizing)
    {
        var costRs = sizing.CostRs;
        var share = 1e-6 + (2 * sizing.ShortfallM / problem.HeadScaleM);
        for (var tries = 0; tries < 16 && costRs < incumbent.CostRs; tries++, share *= 3)
        {
            var widened = Widened(sizing, factor: Math.Exp(-share));
            if (!hydraulics.Solve(widened, FlowSolver.ExactM))
            {
                return;
            }

            widened.Assess();
            incumbent.Offer(widened);
            costRs = widened.IsFeasible ? double.PositiveInfinity : widened.CostRs;
        }
    }

    private Sizing Widened(Sizing sizing, double factor)
    {
        var widened = sizing.Copy();
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            widened.Resize(edge, factor * sizing.Resistances[edge], sizing.FlowsLps[edge] / factor);
        }

        // An edge of one size cannot widen by a little, so a like share of those edges widens by a whole size.
        var draws = new Random(0);
        foreach (var edge in problem.ChoiceEdges)
        {
            var (curve, resistance) = (widened.Curves[edge], widened.Resistances[edge]);
            var corner = curve.CornerAt(resistance);
            var staysNarrower =
                draws.NextDouble() < curve.NarrowerShare(resistance)
                && curve.Corners[corner + 1].Resistance <= sizing.Resistances[edge];
            widened.PinCorner(edge, staysNarrower ? corner + 1 : corner);
        }

        effort.Spend(100 * problem.Edges.Length);
        return widened;
    }
}
