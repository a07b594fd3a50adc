using WaterOpt.Core.Solvers;

namespace WaterOpt.Pipeline.Local;

/// <summary>What the user of the command may choose.</summary>
public sealed record LocalOptions
{
    private static readonly PipelineSettings Defaults = new();

    /// <summary>Used unless a study names its own.</summary>
    public string Solver { get; init; } = Defaults.Solver;

    /// <summary>For each variant.</summary>
    public double TimeLimitSeconds { get; init; } = Defaults.SolverTimeLimitSeconds;

    /// <summary>False designs the base alone, unless the file is itself a study.</summary>
    public bool Compare { get; init; } = Defaults.Compare;

    public IlpBackEnd BackEnd { get; init; }

    public bool WithRelaxation { get; init; }

    /// <summary>The top folder, relative to the reports. It tells apart schemes of one name.</summary>
    public string? Origin { get; init; }

    internal PipelineSettings ToSettings() =>
        new()
        {
            Solver = Solver,
            SolverTimeLimitSeconds = TimeLimitSeconds,
            Compare = Compare,
            BackEnd = BackEnd,
            WithRelaxation = WithRelaxation,
            Origin = Origin,

            // Nothing will arrive later, a disk does not mend itself, and an unfinished run is a dead process's.
            StudyWaitSeconds = 0,
            RetryAttempts = 2,
            RetryDelaySeconds = 0.02,
            StuckAfterSeconds = 0,
            MaxParallelVariants = Environment.ProcessorCount,
            MaxParallelSchemes = LocalPipeline.SchemesAtOnce,
        };
}
