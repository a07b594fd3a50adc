using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;

namespace WaterOpt.Pipeline.Runs;

/// <summary>Puts what went wrong with a run, as against its input, to the engineer.</summary>
internal static class RunFaults
{
    public static readonly DiagnosticKind Failed = new(
        "run-failed",
        Severity.Error,
        "A fault in WaterOpt or its storage, not in the file, stopped the design."
    );

    public static readonly DiagnosticKind StepFailed = new(
        "step-failed",
        Severity.Warning,
        "A fault in WaterOpt or its storage cost the run an iteration or a report. The rest stands."
    );

    public static readonly DiagnosticKind Cancelled = new(
        "run-cancelled",
        Severity.Error,
        "The run was cancelled before this design was finished."
    );

    private const string Advice =
        "This is not a mistake in your file. Submit it again, or leave it to the next portfolio run.";

    /// <summary>The result of a variant that no step gave one: only a fault or a cancellation leaves it so.</summary>
    public static DesignResult ResultOf(int variant, IEnumerable<StepFault> faults) =>
        new()
        {
            Status = ResultStatus.Failed,
            Diagnostics =
            [
                faults.FirstOrDefault(fault => fault.Variant == variant) is { } fault
                    ? Failed.At("", $"{Describe(fault)} {Advice}")
                    : Cancelled.At(
                        "",
                        "The run was cancelled before this design was finished. "
                            + "Submit the file again to have it designed."
                    ),
            ],
        };

    public static Diagnostic Warning(StepFault fault) => StepFailed.At("", $"{Describe(fault)} {Advice}");

    private static string Describe(StepFault fault)
    {
        var work = fault.Step switch
        {
            Activities.Snapshot => "Fetching the file",
            Activities.Prepare => "Reading the file",
            Activities.ComputeTables => "Computing headlosses",
            Activities.Solve => "Designing",
            Activities.Compare => "Comparing the iterations",
            _ => "Writing a report",
        };
        return $"{work} failed: {fault.Reason.TrimEnd('.')}.";
    }
}
