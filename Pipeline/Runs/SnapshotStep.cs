using System.Reflection;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Decides whether a request gets a run and, if so, copies its inputs and takes status.json for it.
/// It reads status.json, then the upload, and replaces status.json only if nobody else has meanwhile. So the upload that
/// status.json names can only get newer, and one version gets one run, with no reliance on clocks or on the order of events.
/// </summary>
internal sealed class SnapshotStep(PipelineHost host) : IStep<SnapshotInput, Snapshot>
{
    private static readonly string Engine = typeof(DesignResult)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
        ?.InformationalVersion
        ?? "";

    private readonly RunMethod method = new(
        Engine,
        $"solver={host.Settings.Solver} compare={host.Settings.Compare} back-end={host.Settings.BackEnd} relaxation={host.Settings.WithRelaxation}".ToLowerInvariant(),
        host.Settings.SolverTimeLimitSeconds
    );

    // Stopping between taking status.json and saying so would leave a run that nobody finishes.
    public bool StopsWhenCancelled => false;

    public async Task<Snapshot> RunAsync(SnapshotInput input, CancellationToken cancellation)
    {
        if (input.Waiting?.Status is { } waiting)
        {
            return await LookAgainAsync(input, waiting, cancellation);
        }

        var (file, instance) = (input.Run.File, input.Run.Instance);

        // Giving up uses the reports store alone, since either of the others may be what failed.
        var givingUp = input.Fault is not null;
        var earlier = givingUp
            ? null
            : await host.Work.FindAsync<Snapshot>(WorkLayout.Snapshot(instance), cancellation);
        while (true)
        {
            var (newest, ifUnchanged) = await host.Reports.ReadToReplaceAsync<SchemeStatus>(
                ReportLayout.StatusOf(file),
                cancellation
            );
            if (AlreadyDecided(instance, earlier, newest) is { } decided)
            {
                return decided;
            }

            var inputs = new InputGatherer(host, file, input.Scope);
            if (await ReasonNotToRunAsync(input, inputs, newest, cancellation) is { } outcome)
            {
                var declined = new Snapshot(
                    outcome,
                    outcome is SnapshotOutcome.Gone or SnapshotOutcome.Cancelled ? null : Outline(newest)
                );
                return await RememberAsync(input, declined, cancellation);
            }

            var now = host.Clock.GetUtcNow();
            var status = await CopyAsync(
                inputs,
                new SchemeStatus
                {
                    File = file,
                    State = RunState.Running,
                    RunInProgress = RunId.After(newest?.NewestRun, now),
                    Started = now,
                    Previous = newest?.Cost is null ? newest?.Previous : newest.Run,
                    Method = method,
                    Instance = instance,
                },
                cancellation
            );
            var snapshot = await RememberAsync(input, new Snapshot(SnapshotOutcome.Taken, status), cancellation);
            if (newest is { IsFinished: false } && !givingUp)
            {
                await host.Work.WriteAsync(
                    WorkLayout.Overtaken(file, newest.NewestRun),
                    newest,
                    WriteCondition.Always,
                    cancellation
                );
            }

            if (
                await host.Reports.WriteAsync(
                    ReportLayout.StatusOf(file),
                    status,
                    ifUnchanged,
                    cancellation,
                    indented: true
                )
            )
            {
                host.Logger.RunStarted(file, status.NewestRun);
                return snapshot;
            }

            earlier = null;
        }
    }

    /// <summary>A repeat of this step gives its first answer. A new one might go unheard, leaving a run that nobody finishes.</summary>
    private static Snapshot? AlreadyDecided(string instance, Snapshot? earlier, SchemeStatus? newest)
    {
        if (newest?.Instance == instance)
        {
            return new Snapshot(SnapshotOutcome.Taken, newest);
        }

        // It may have taken status.json and then been overtaken by a newer upload. Both runs are kept.
        return earlier switch
        {
            { Outcome: SnapshotOutcome.Busy } => null,
            { Outcome: SnapshotOutcome.Taken, Status: { } meant } => string.CompareOrdinal(
                newest?.NewestRun,
                meant.NewestRun
            ) > 0
            && newest?.UploadVersion != meant.UploadVersion
                ? earlier
                : null,
            _ => earlier,
        };
    }

    /// <summary>Enough of another run's status to name it, as this goes into the history.</summary>
    private static SchemeStatus? Outline(SchemeStatus? status) =>
        status is null ? null : status with { Diagnostics = [], Inputs = [], Files = [], Reason = null };

    private async Task<SnapshotOutcome?> ReasonNotToRunAsync(
        SnapshotInput input,
        InputGatherer inputs,
        SchemeStatus? newest,
        CancellationToken cancellation
    )
    {
        if (input.Fault is not null)
        {
            // The upload's version is unknown, but a run begun since the request has seen one at least as new.
            return newest is null || newest.Started.UtcDateTime < input.Received ? null
                : newest.IsFinished ? SnapshotOutcome.Unchanged
                : SnapshotOutcome.Busy;
        }

        if (await Cancellation.IsRequestedAsync(host.Work, input.Run, cancellation))
        {
            return SnapshotOutcome.Cancelled;
        }

        await inputs.ReadUploadAsync(cancellation);
        var sameUpload = newest?.UploadVersion == inputs.Files[0].Version;
        if (input.Trigger == Trigger.Upload && sameUpload)
        {
            return SnapshotOutcome.Unchanged;
        }

        await inputs.ReadTheRestAsync(cancellation);
        return input.Trigger != Trigger.Portfolio ? null
            : inputs.UploadIsMissing ? SnapshotOutcome.Gone
            : newest is null ? null
            : newest.IsFinished ? (StillStands(newest, inputs) ? SnapshotOutcome.Unchanged : null)
            : sameUpload && !await IsStuckAsync(newest, cancellation) ? SnapshotOutcome.Busy
            : null;
    }

    private bool StillStands(SchemeStatus last, InputGatherer inputs)
    {
        // Problems such as two rates files in a folder are not files that were read, so they are compared too.
        var wasBlocked = last.Diagnostics.Where(found =>
            found.Code == InputProblems.RatesAmbiguous.Code || found.Code == InputProblems.FolderStudyAmbiguous.Code
        );
        var ranOutOfTime = last.State is RunState.Feasible or RunState.TimedOut;
        return last.State is not (RunState.Failed or RunState.Cancelled)
            && !last.Diagnostics.Any(found => found.Code == RunFaults.StepFailed.Code)
            && last.Method is { } used
            && used.Engine == method.Engine
            && used.Options == method.Options
            && !(ranOutOfTime && used.TimeLimitSeconds < method.TimeLimitSeconds)
            && last.Inputs.Select(Identity).SequenceEqual(inputs.Files.Select(Identity))
            && wasBlocked.All(inputs.Problems.Contains)
            && inputs.Problems.All(last.Diagnostics.Contains);

        static (string, string) Identity(InputFile file) => (file.Path, file.Sha256 ?? file.Version);
    }

    private async Task<bool> IsStuckAsync(SchemeStatus running, CancellationToken cancellation)
    {
        var written = await host.Reports.ListAllAsync(
            ReportLayout.RunFolder(running.File, running.NewestRun),
            cancellation
        );
        return host.Clock.GetUtcNow() - written.Select(file => file.Modified).Append(running.Started).Max()
            >= host.Settings.StuckAfter;
    }

    /// <returns>Without a status if the study should wait no longer: it is cancelled, or has been replaced.</returns>
    private async Task<Snapshot> LookAgainAsync(
        SnapshotInput input,
        SchemeStatus waiting,
        CancellationToken cancellation
    )
    {
        var inputs = new InputGatherer(host, waiting.File, input.Scope);
        await inputs.ReadUploadAsync(cancellation);
        if (
            inputs.Files[0].Version != waiting.UploadVersion
            || await Cancellation.IsRequestedAsync(host.Work, input.Run, cancellation)
        )
        {
            return new Snapshot(SnapshotOutcome.Gone);
        }

        await inputs.ReadTheRestAsync(cancellation);
        if (inputs.NetworkIsMissing)
        {
            return new Snapshot(SnapshotOutcome.Taken, waiting);
        }

        var status = await CopyAsync(inputs, waiting, cancellation);
        await FinishStep.PublishAsync(host.Reports, status, cancellation);
        return new Snapshot(SnapshotOutcome.Taken, status);
    }

    private async Task<SchemeStatus> CopyAsync(
        InputGatherer inputs,
        SchemeStatus status,
        CancellationToken cancellation
    )
    {
        foreach (var (digest, content) in inputs.Contents)
        {
            await host.Work.WriteBytesAsync(WorkLayout.Input(status.Instance, digest), content, cancellation);
        }

        return status with
        {
            State = inputs.NetworkIsMissing ? RunState.Waiting : RunState.Running,
            Inputs = inputs.Files,
            Rates = RunFiles.RatesOf(inputs.Files),
            Diagnostics = inputs.Problems,
        };
    }

    private async Task<Snapshot> RememberAsync(SnapshotInput input, Snapshot snapshot, CancellationToken cancellation)
    {
        if (input.Fault is null)
        {
            await host.Work.WriteAsync(
                WorkLayout.Snapshot(input.Run.Instance),
                snapshot,
                WriteCondition.Always,
                cancellation
            );
        }

        return snapshot;
    }
}
