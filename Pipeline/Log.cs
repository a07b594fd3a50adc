using Microsoft.Extensions.Logging;

namespace WaterOpt.Pipeline;

/// <summary>Alerts and saved queries depend on these event and field names.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Run {Run} of {Scheme} started")]
    public static partial void RunStarted(this ILogger logger, string scheme, string run);

    [LoggerMessage(2, LogLevel.Information, "Run {Run} of {Scheme} ended {State}")]
    public static partial void RunFinished(this ILogger logger, string scheme, string run, Statuses.RunState state);

    [LoggerMessage(3, LogLevel.Error, "Run {Run} of {Scheme} failed: {Reason}", EventName = nameof(RunFailed))]
    public static partial void RunFailed(this ILogger logger, string scheme, string run, string? reason);

    [LoggerMessage(4, LogLevel.Error, "Step {Step} of run {Run} of {Scheme} failed")]
    public static partial void StepFailed(
        this ILogger logger,
        Exception fault,
        string step,
        string scheme,
        string? run
    );

    [LoggerMessage(5, LogLevel.Warning, "Step {Step} of run {Run} of {Scheme} was interrupted")]
    public static partial void StepInterrupted(
        this ILogger logger,
        Exception fault,
        string step,
        string scheme,
        string? run
    );

    [LoggerMessage(6, LogLevel.Error, "Run {Run} of {Scheme} needs looking at: {Finding}")]
    public static partial void RunSuspect(this ILogger logger, string scheme, string run, string finding);

    [LoggerMessage(
        7,
        LogLevel.Information,
        "Portfolio run {Run} ended: {Schemes} schemes, {Skipped} unchanged, {NeedAttention} needing attention"
    )]
    public static partial void PortfolioFinished(
        this ILogger logger,
        string run,
        int schemes,
        int skipped,
        int needAttention
    );

    [LoggerMessage(8, LogLevel.Warning, "A portfolio run was not started, as run {Run} is still going")]
    public static partial void PortfolioBusy(this ILogger logger, string run);
}
