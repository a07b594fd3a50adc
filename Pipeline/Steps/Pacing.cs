namespace WaterOpt.Pipeline.Steps;

/// <summary>The settings that steer an orchestrator. They travel in its input, so a change of settings cannot upset a replay.</summary>
internal sealed record Pacing(int RetryAttempts, double RetryDelaySeconds, double StudyWaitSeconds, int MaxParallelVariants, int MaxParallelSchemes)
{
    public static Pacing Of(PipelineSettings settings) => new(
        settings.RetryAttempts, settings.RetryDelaySeconds, settings.StudyWaitSeconds, settings.MaxParallelVariants, settings.MaxParallelSchemes);
}
