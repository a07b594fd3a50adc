namespace WaterOpt.Core.Solvers;

public sealed record SolverOptions
{
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(10);

    public IlpBackEnd BackEnd { get; init; }

    /// <summary>
    /// Whether an ILP model also solves its LP relaxation, for <see cref="IlpStatistics.RelaxationRs"/>.
    /// </summary>
    public bool WithRelaxation { get; init; }
}

public enum IlpBackEnd
{
    Scip,
    Cbc,
    Highs,
}
