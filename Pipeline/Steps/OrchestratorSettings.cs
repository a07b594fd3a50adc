namespace WaterOpt.Pipeline.Steps;

/// <summary>
/// The settings that steer an orchestrator. They travel in its input, so a change of settings cannot upset a replay.
/// </summary>
/// <param name="TryWholeRun">Absent, and so false, in the orchestrations of version 1.</param>
internal sealed record OrchestratorSettings(
    int RetryAttempts,
    double RetryDelaySeconds,
    double StudyWaitSeconds,
    int MaxParallelVariants,
    int MaxParallelSchemes,
    bool TryWholeRun = false
)
{
    public static OrchestratorSettings Of(PipelineSettings settings) =>
        new(
            settings.RetryAttempts,
            settings.RetryDelaySeconds,
            settings.StudyWaitSeconds,
            settings.MaxParallelVariants,
            settings.MaxParallelSchemes,
            settings.WholeRunSeconds > 0
        );
}
