using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Runs;

namespace WaterOpt.Pipeline.Local;

/// <summary>How one file ended.</summary>
/// <param name="Problem">Why it has no run, if it has none.</param>
public sealed record FileOutcome(string File, FinishedRun? Run, Diagnostic? Problem = null)
{
    /// <summary>For a file with no run: whether WaterOpt or the file is at fault.</summary>
    public ResultStatus ProblemStatus =>
        Problem?.Code == RunFaults.Failed.Code ? ResultStatus.Failed : ResultStatus.Invalid;
}
