using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>What one step of a descent may do. Its sizing's flows have just been solved.</summary>
/// <param name="Lowest">By edge, the least resistance that the step may give it.</param>
/// <param name="PenaltyRsPerM">What a metre of shortfall is charged.</param>
/// <param name="MarginM">How far inside every constraint to aim.</param>
internal readonly record struct StepRequest(
    Sizing Sizing,
    double[] Lowest,
    double[] Highest,
    double PenaltyRsPerM,
    double MarginM
);

/// <summary>Solves the linear program in which resistances, flows and heads move together from a sizing.</summary>
internal interface IStepSolver
{
    /// <summary>Also sets the sizing's prices.</summary>
    /// <param name="resistances">Gets the program's answer.</param>
    /// <returns>The sum of the shortfalls that the program expects to remain; null if it could not be solved.</returns>
    double? Solve(StepRequest request, double[] resistances);
}
