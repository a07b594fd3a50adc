using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Closes a run with its run.json and only then, unless a newer run has taken it, names the run in status.json.
/// </summary>
internal sealed class FinishStep(PipelineHost host) : IStep<FinishInput, Done>
{
    public bool StopsWhenCancelled => false;

    /// <summary>Replaces status.json if it still belongs to this run, and the run is not yet finished there.</summary>
    public static async Task PublishAsync(IFileStore reports, SchemeStatus status, CancellationToken cancellation)
    {
        var path = ReportLayout.StatusOf(status.File);
        while (true)
        {
            var (newest, ifUnchanged) = await reports.ReadToReplaceAsync<SchemeStatus>(path, cancellation);
            var isOurs = newest is null || (newest.Instance == status.Instance && !newest.IsFinished);
            if (!isOurs || await reports.WriteAsync(path, status, ifUnchanged, cancellation, indented: true))
            {
                return;
            }
        }
    }

    public string Describe(FinishInput input) => "writing reports";

    public async Task<Done> RunAsync(FinishInput input, CancellationToken cancellation)
    {
        var run = input.Run;
        var path = ReportLayout.RunStatusOf(run.File, run.Id);
        var status = await DescribeAsync(input, cancellation);
        if (!await host.Reports.WriteAsync(path, status, WriteCondition.IfAbsent, cancellation, indented: true))
        {
            status = await host.Reports.ReadAsync<SchemeStatus>(path, cancellation);
        }

        await PublishAsync(host.Reports, status, cancellation);
        host.Logger.RunFinished(run.File, run.Id, status.State);
        if (status.State == RunState.Failed)
        {
            host.Logger.RunFailed(run.File, run.Id, status.Reason);
        }

        var failedSteps = status.Diagnostics.Where(found => found.Code == RunFaults.StepFailed.Code);
        var disputes = input.Findings.Where(found => found.Severity == Severity.Error);
        foreach (var finding in failedSteps.Concat(disputes))
        {
            host.Logger.RunSuspect(run.File, run.Id, finding.Message);
        }

        host.Progress?.NoteRunEnded();
        return new Done();
    }

    private static RunState StateOf(ResultStatus status) =>
        status switch
        {
            ResultStatus.Optimal => RunState.Optimal,
            ResultStatus.Feasible => RunState.Feasible,
            ResultStatus.Infeasible => RunState.Infeasible,
            ResultStatus.Invalid => RunState.Invalid,
            ResultStatus.TimedOut => RunState.TimedOut,
            _ => RunState.Failed,
        };

    private async Task<SchemeStatus> DescribeAsync(FinishInput input, CancellationToken cancellation)
    {
        var run = input.Run;
        var status = input.Status with { Run = run.Id, RunInProgress = null, Finished = host.Clock.GetUtcNow() };
        if (input.Accepted)
        {
            return status with { State = RunState.Accepted, Diagnostics = input.Findings };
        }

        var (outcome, cancelled) = await BaseOutcomeAsync(input, cancellation);

        // A fault that cost the base its design is told by the base's own result.
        var lost = input.Faults.Where(fault => fault.Variant != 0).Select(RunFaults.Warning).Distinct();
        var written = await host.Reports.ListAllAsync(run.Folder, cancellation);
        return status with
        {
            State = cancelled ? RunState.Cancelled : StateOf(outcome.Row.Status),
            Reason = cancelled ? Cancellation.Reason : outcome.Row.Reason,
            Cost = cancelled ? null : outcome.Row.Cost,
            RanOutOfTime = input.RanOutOfTime,
            Files =
            [
                .. written
                    .Select(file => file.Path[run.Folder.Length..])
                    .Where(name => !name.Contains('/', StringComparison.Ordinal)),
            ],
            Diagnostics = [.. input.Findings, .. RunFiles.Gravest(lost), .. outcome.Diagnostics],
        };
    }

    /// <summary>
    /// A run that failed for want of the work store must still be able to say so, so that store is tried once and then
    /// done without.
    /// </summary>
    private async Task<(VariantSummary Outcome, bool Cancelled)> BaseOutcomeAsync(
        FinishInput input,
        CancellationToken cancellation
    )
    {
        var files = new RunFiles(host, input.Run);
        var cancelled = false;
        try
        {
            cancelled = await Cancellation.IsRequestedAsync(host.Work, input.Run, cancellation);
            if (await files.FindSummaryAsync(0, cancellation) is { } summary)
            {
                return (summary, cancelled);
            }
        }
        catch (IOException) when (input.Faults.Count > 0)
        {
            // The faults already say what is wrong with it.
        }

        return (
            await files.StoreResultAsync(files.LoneBase(), RunFaults.ResultOf(0, input.Faults), cancellation),
            cancelled
        );
    }
}
