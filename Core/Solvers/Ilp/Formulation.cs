using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// One of the paper's models: a choice of each of the three families of constraints that it improves.
/// </summary>
internal sealed record Formulation(IPipeLengths PipeLengths, ITankCost TankCost, IAllocation Allocation)
{
    public static readonly Formulation Model1 = new(new ProductPipeLengths(), new BigMTankCost(), new PathAllocation());
    public static readonly Formulation Model2 = Model1 with { PipeLengths = new PipeLengthsByRole() };
    public static readonly Formulation Model3 = Model2 with { TankCost = new TankCostByRow() };
    public static readonly Formulation Model4 = Model3 with { Allocation = new SubtreeAllocation() };
    public static readonly Formulation Edge = Model4 with { Allocation = new EdgeAllocation() };
}
