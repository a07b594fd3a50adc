using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// Which sizes an edge of a loop may use depends on its flow. An edge that carries too much either gets wider sizes,
/// or keeps them and leaves the next step to send the water another way.
/// </summary>
internal sealed class FlowLimits(LoopProblem problem, FlowSolver hydraulics)
{
    private readonly double[] risesM = new double[problem.VertexCount];

    /// <param name="insist">Whether sending the water another way has been tried, and has failed.</param>
    /// <returns>Whether any resistance changed, so that the flows must be solved again.</returns>
    public bool Apply(Sizing sizing, bool insist)
    {
        var changed = false;
        foreach (var edge in problem.LimitedEdges)
        {
            if (sizing.Curves[edge].IsPinned)
            {
                continue;
            }

            var (flowLps, resistance) = (Math.Abs(sizing.FlowsLps[edge]), sizing.Resistances[edge]);
            var limitLps = sizing.Curves[edge].MostFlowLps(resistance);
            var keepsSizes = flowLps > limitLps && !insist && CanShed(edge, flowLps / limitLps);
            sizing.Resize(edge, resistance, keepsSizes ? limitLps : flowLps);
            changed |= sizing.Resistances[edge] != resistance;
        }

        return changed;
    }

    /// <summary>An edge whose flow follows its own resistance would only draw more water if it were widened.</summary>
    private bool CanShed(int edge, double overload)
    {
        var bypass = hydraulics.Bypass(edge, risesM);
        return bypass > 0.7 || overload < 1 + (1.5 * bypass);
    }
}
