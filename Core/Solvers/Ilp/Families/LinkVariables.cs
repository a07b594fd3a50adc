using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>What may be built on one link.</summary>
/// <param name="Primary">1 if the link is primary (f).</param>
/// <param name="Stretches">In the order of flow.</param>
internal sealed record LinkVariables(Linear Primary, LinkPump Pump, StretchVariables[] Stretches);

/// <param name="Breaks">By kind, 1 if such a break stands at the stretch's start (b).</param>
internal sealed record StretchVariables(StretchPipes Pipes, Linear FrictionM, Linear[] Breaks)
{
    public Linear AnyBreak => Linear.Sum(Breaks);

    /// <summary>The sum, over the kinds of break, of each one's weight if it is built.</summary>
    public Linear PerBreak(IlpProblem problem, Func<double, double> weightOfOutletHeadM)
    {
        var groundM = Pipes.Stretch.Start.ElevationM;
        return Linear.Sum(
            problem.Breaks.Zip(Breaks, (kind, built) => weightOfOutletHeadM(groundM + kind.OutletPressureM) * built)
        );
    }
}
