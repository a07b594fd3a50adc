using System.Text.Json.Serialization;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Pipeline.Statuses;

/// <summary>The content of status.json, for an upload's newest run, and of run.json, for any finished run.</summary>
public sealed record SchemeStatus
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>The upload's whole path.</summary>
    public required string File { get; init; }

    public required RunState State { get; init; }

    /// <summary>Null until every file of the run is written.</summary>
    public string? Run { get; init; }

    /// <summary>The run's name until then.</summary>
    public string? RunInProgress { get; init; }

    public DateTimeOffset Started { get; init; }

    public DateTimeOffset? Finished { get; init; }

    /// <summary>Why there is no design, if there is none.</summary>
    public string? Reason { get; init; }

    public CostBreakdown? Cost { get; init; }

    /// <summary>The rates file that applies; null for the scheme's own prices.</summary>
    public string? Rates { get; init; }

    /// <summary>The norms file that applies, if one does.</summary>
    public string? Norms { get; init; }

    /// <summary>The files directly in the run's folder.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Steps that failed, findings about the study, and the gravest few of the base's own.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>What the run read, the upload first.</summary>
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>The last run before this one that gave a design.</summary>
    public string? Previous { get; init; }

    public RunMethod? Method { get; init; }

    /// <summary>For the command: the folder that the upload's path starts from, relative to the reports.</summary>
    public string? Origin { get; init; }

    /// <summary>Whether the time limit cut any variant short, so that a higher limit is worth a new run.</summary>
    public bool RanOutOfTime { get; init; }

    /// <summary>The id of the run's orchestration, for finding it in the task hub.</summary>
    public required string Instance { get; init; }

    [JsonIgnore]
    public bool IsFinished => Run is not null;

    [JsonIgnore]
    public string NewestRun => Run ?? RunInProgress ?? "";

    internal string? UploadVersion => Inputs is [var upload, ..] ? upload.Version : null;
}

public enum RunState
{
    Running,

    /// <summary>A study whose network has not arrived.</summary>
    Waiting,
    Optimal,
    Feasible,
    Infeasible,
    Invalid,

    [JsonStringEnumMemberName("timed-out")]
    TimedOut,
    Failed,
    Cancelled,

    /// <summary>A sound file that applies to a folder: rates, norms, a terrain or a study.</summary>
    Accepted,
}

/// <param name="Version">As the store gave it; empty for an upload that could not be opened.</param>
/// <param name="Sha256">Null if it was not read.</param>
public sealed record InputFile(InputRole Role, string Path, string Version, string? Sha256)
{
    /// <summary>Equal for two readings of a file that has not changed.</summary>
    internal (string Path, string Content) Identity => (Path, Sha256 ?? Version);
}

public enum InputRole
{
    Network,
    Study,
    Rates,
    Norms,

    /// <summary>It may be very large, so it is known by its version alone, and is not copied.</summary>
    Terrain,
}

/// <summary>What decides a run's results, apart from its inputs.</summary>
/// <param name="Engine">The version of WaterOpt.</param>
public sealed record RunMethod(string Engine, string Options, double TimeLimitSeconds);
