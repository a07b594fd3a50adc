using WaterOpt.Core.Solvers;

namespace WaterOpt.Pipeline;

public sealed record PipelineSettings
{
    /// <summary>For each variant. Keep it below the host's limit on one function.</summary>
    public double SolverTimeLimitSeconds { get; init; } = 600;

    /// <summary>How long an uploaded study waits for its network.</summary>
    public double StudyWaitSeconds { get; init; } = 900;

    /// <summary>Tries of a step whose storage fails, the first included.</summary>
    public int RetryAttempts { get; init; } = 6;

    /// <summary>The pause before the second try. Each later pause is twice the last.</summary>
    public double RetryDelaySeconds { get; init; } = 5;

    /// <summary>A portfolio run replaces a scheme's unfinished run that has written nothing for this long.</summary>
    public double StuckAfterSeconds { get; init; } = 3600;

    /// <summary>A small scheme's run is one step, unless that takes longer than this. 0 always fans it out.</summary>
    public double WholeRunSeconds { get; init; } = 2;

    public int MaxParallelVariants { get; init; } = 4;

    public int MaxParallelSchemes { get; init; } = 8;

    /// <summary>A portfolio run starts a fresh history after this many files.</summary>
    public int PortfolioPageSize { get; init; } = 50;

    /// <summary>
    /// Agencies' own folders, such as "maharashtra/thane". A study in one cannot name a network outside it.
    /// </summary>
    public IReadOnlyList<string> AgencyFolders { get; init; } = [];

    internal string Solver { get; init; } = "tree";

    /// <summary>False designs the base alone, unless the file is itself a study.</summary>
    internal bool Compare { get; init; } = true;

    internal IlpBackEnd BackEnd { get; init; }

    internal bool WithRelaxation { get; init; }

    /// <summary>
    /// The command's top folder, as seen from its reports; null in the cloud, where there is only one.
    /// </summary>
    internal string? Origin { get; init; }

    internal TimeSpan StuckAfter => TimeSpan.FromSeconds(StuckAfterSeconds);

    /// <exception cref="ArgumentOutOfRangeException">A setting makes no sense; the exception names it.</exception>
    internal PipelineSettings Checked()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(SolverTimeLimitSeconds);
        ArgumentOutOfRangeException.ThrowIfNegative(StudyWaitSeconds);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(RetryAttempts);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(RetryDelaySeconds);
        ArgumentOutOfRangeException.ThrowIfNegative(StuckAfterSeconds);
        ArgumentOutOfRangeException.ThrowIfNegative(WholeRunSeconds);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxParallelVariants);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxParallelSchemes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(PortfolioPageSize);
        return this;
    }
}
