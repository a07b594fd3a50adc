using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

// These records are stored in the histories of runs in flight: add to them, but do not rename or remove.

/// <param name="Scope">The folder to treat as the top, for the command line; null in the cloud.</param>
/// <param name="Group">See <see cref="RunRef.Group"/>.</param>
internal sealed record SchemeRequest(
    string File,
    Trigger Trigger,
    OrchestratorSettings Pacing,
    string? Scope = null,
    string? Group = null
);

internal enum Trigger
{
    /// <summary>Run unless this version of the upload has a run.</summary>
    Upload,

    /// <summary>Run unless the last run still stands.</summary>
    Portfolio,

    /// <summary>Run.</summary>
    Command,
}

/// <param name="Run">The run that answers the request, its own or an earlier one; null if there is none.</param>
/// <param name="Row">For a portfolio.</param>
/// <param name="Fault">Why the request could not be seen through.</param>
/// <param name="Cancelled">Whether its group was cancelled before it began.</param>
internal sealed record SchemeOutcome(
    string File,
    string? Run,
    PortfolioRow? Row = null,
    string? Fault = null,
    bool Cancelled = false
);

/// <param name="Received">When the request was taken up.</param>
/// <param name="Waiting">The snapshot so far, when looking again for a study's network.</param>
/// <param name="Fault">Why the inputs could not be read, when giving up on them.</param>
internal sealed record SnapshotInput(
    RunRef Run,
    Trigger Trigger,
    string? Scope,
    DateTime Received,
    Snapshot? Waiting = null,
    string? Fault = null
) : IStepInput;

/// <param name="Status">The new run's or, where there is none, the newest.</param>
internal sealed record Snapshot(SnapshotOutcome Outcome, SchemeStatus? Status = null);

internal enum SnapshotOutcome
{
    /// <summary>The request has a run of its own, and its inputs are copied.</summary>
    Taken,

    /// <summary>Another run answers it.</summary>
    Unchanged,

    /// <summary>Another run will answer it, once it ends.</summary>
    Busy,

    /// <summary>Deleted since a portfolio listed it.</summary>
    Gone,
    Cancelled,
}

/// <param name="Problems">Those found while taking the snapshot.</param>
internal sealed record PrepareInput(RunRef Run, IReadOnlyList<InputFile> Inputs, IReadOnlyList<Diagnostic> Problems)
    : IStepInput;

/// <param name="TablesOf">
/// For each variant, the first variant with the same headloss tables; null if it needs none. Empty for a file
/// with nothing to design.
/// </param>
/// <param name="Reports">How many variants get reports, counting from the base.</param>
/// <param name="FitAtOnce">How many variants of a scheme this large fit in memory together.</param>
/// <param name="Accepted">For a sound rates file or folder study, its notes and warnings; otherwise null.</param>
/// <param name="IsSmall">Whether it is likely to take less time than handing it out would.</param>
internal sealed record RunAgenda(
    IReadOnlyList<int?> TablesOf,
    int Reports,
    int FitAtOnce = 1,
    IReadOnlyList<Diagnostic>? Accepted = null,
    bool IsSmall = false
);

/// <param name="Status">As the snapshot left it.</param>
/// <param name="WillBeAppraised">Whether a later step sets the design against an earlier one.</param>
internal sealed record WholeRunInput(RunRef Run, SchemeStatus Status, bool WillBeAppraised) : IStepInput;

/// <param name="Remaining">What is left for other steps; null if the run is finished.</param>
internal sealed record WholeRunEnding(RunAgenda? Remaining = null);

/// <param name="Count">Of the run's variants.</param>
/// <param name="Tables">For solving, the variant whose tables to use.</param>
internal sealed record VariantInput(RunRef Run, int Variant, int Count, int? Tables = null) : IStepInput;

/// <param name="Variant">The variant left without a result; null if the step's failure left none so.</param>
internal sealed record StepFault(string Step, string Reason, int? Variant = null);

internal sealed record CompareInput(RunRef Run, IReadOnlyList<StepFault> Faults) : IStepInput;

/// <param name="Findings">About the study as a whole.</param>
/// <param name="RanOutOfTime">Whether any variant did.</param>
internal sealed record Compared(IReadOnlyList<Diagnostic> Findings, bool RanOutOfTime = false);

internal sealed record ReportsWritten(IReadOnlyList<string> Failures)
{
    public IEnumerable<StepFault> AsFaults() =>
        Failures.Select(failure => new StepFault(Activities.WriteReports, failure));
}

/// <param name="Status">As the snapshot left it.</param>
/// <param name="Findings">Those that belong to no variant.</param>
/// <param name="Accepted">Whether it is a sound rates file or folder study.</param>
internal sealed record FinishInput(
    RunRef Run,
    SchemeStatus Status,
    IReadOnlyList<StepFault> Faults,
    IReadOnlyList<Diagnostic> Findings,
    bool Accepted = false,
    bool RanOutOfTime = false
) : IStepInput
{
    public static FinishInput OfAccepted(RunRef run, SchemeStatus status, IReadOnlyList<Diagnostic> notes) =>
        new(run, status, [], notes, Accepted: true);

    /// <param name="compared">Null if comparing failed.</param>
    public static FinishInput OfDesign(
        RunRef run,
        SchemeStatus status,
        IReadOnlyList<StepFault> faults,
        Compared? compared
    ) => new(run, status, faults, compared?.Findings ?? [], RanOutOfTime: compared?.RanOutOfTime ?? false);
}

/// <summary>Asks for a run's row in a portfolio.</summary>
/// <param name="Skipped">Whether the run is an earlier one that still stands.</param>
internal sealed record AppraiseInput(RunRef Run, bool Skipped) : IStepInput;
