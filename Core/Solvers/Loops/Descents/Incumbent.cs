using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// The best buildable sizing so far: the cheapest feasible one, or else the one that falls least short.
/// </summary>
internal sealed class Incumbent
{
    public Sizing? Best { get; private set; }

    /// <summary>Infinite until there is a feasible one.</summary>
    public double CostRs => Best is { IsFeasible: true } ? Best.CostRs : double.PositiveInfinity;

    /// <param name="sizing">Solved exactly and assessed, with every choice of one size pinned.</param>
    public void Offer(Sizing? sizing)
    {
        if (sizing is not null && sizing.IsBetterThan(Best))
        {
            Best = sizing.Copy();
        }
    }
}
