namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>Dense steps until one needs more rows than it is allowed, and sparse ones from then on.</summary>
internal sealed class DenseOrSparseStep(DenseStep dense, Lazy<SparseStep> sparse) : IStepSolver
{
    public double? Solve(StepRequest request, double[] resistances)
    {
        var shortfallM = dense.IsOutgrown ? null : dense.Solve(request, resistances);
        return dense.IsOutgrown ? sparse.Value.Solve(request, resistances) : shortfallM;
    }
}
