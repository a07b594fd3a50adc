using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

// These records are stored in the histories of runs in flight: add to them, but do not rename or remove.

/// <param name="Status">With the counts of the pages before this one.</param>
/// <param name="Scope">See <see cref="SchemeRequest.Scope"/>.</param>
internal sealed record PortfolioRequest(
    PortfolioStatus Status,
    OrchestratorSettings Pacing,
    string? Scope = null,
    int Page = 0,
    string? Continuation = null
);

internal sealed record ListInput(RunRef Run, string? Continuation) : IStepInput;

/// <param name="Continuation">Null on the last page.</param>
internal sealed record SchemePage(IReadOnlyList<string> Files, string? Continuation);

internal sealed record SavePageInput(
    RunRef Run,
    PortfolioStatus Status,
    int Page,
    IReadOnlyList<SchemeOutcome> Outcomes
) : IStepInput;

/// <summary>A page as it is kept in the work store.</summary>
internal sealed record SavedPage(IReadOnlyList<SchemeOutcome> Outcomes)
{
    public int FormatVersion { get; init; } = 1;
}

/// <param name="Pages">How many were saved.</param>
/// <param name="Fault">Why it stopped early, if not by being cancelled.</param>
internal sealed record FinishPortfolioInput(RunRef Run, PortfolioStatus Status, int Pages, string? Fault) : IStepInput;
