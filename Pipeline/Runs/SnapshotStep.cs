using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Decides whether a request gets a run and, if so, copies its inputs and takes status.json for it.
/// It reads status.json, then the upload, and replaces status.json only if nobody else has meanwhile. So the upload
/// that status.json names can only get newer, and one version gets one run, with no reliance on clocks or on the order
/// of events.
/// </summary>
internal sealed class SnapshotStep(PipelineHost host) : IStep<SnapshotInput, Snapshot>
{
    private readonly RerunRules rules = new(host);

    // Stopping between taking status.json and saying so would leave a run that nobody finishes.
    public bool StopsWhenCancelled => false;

    public string Describe(SnapshotInput input) => "reading";

    public async Task<Snapshot> RunAsync(SnapshotInput input, CancellationToken cancellation)
    {
        if (input.Waiting?.Status is { } waiting)
        {
            return await LookAgainAsync(input, waiting, cancellation);
        }

        var (file, instance) = (input.Run.File, input.Run.Instance);
        var statusPath = ReportLayout.StatusOf(file);

        // Giving up uses the reports store alone, since either of the others may be what failed.
        var givingUp = input.Fault is not null;
        var earlier = givingUp
            ? null
            : await host.Work.FindAsync<Snapshot>(WorkLayout.Snapshot(instance), cancellation);
        while (true)
        {
            var (newest, ifUnchanged) = await host.Reports.ReadToReplaceAsync<SchemeStatus>(statusPath, cancellation);
            if (await AlreadyDecidedAsync(input, earlier, newest, cancellation) is { } decided)
            {
                return decided;
            }

            var inputs = new InputGatherer(host.Networks, host.Settings, file, input.Scope);
            if (await rules.ReasonNotToRunAsync(input, inputs, newest, cancellation) is { } outcome)
            {
                var declined = new Snapshot(
                    outcome,
                    outcome is SnapshotOutcome.Gone or SnapshotOutcome.Cancelled ? null : Outline(newest)
                );
                return await RememberAsync(input, declined, cancellation);
            }

            var status = await CopyAsync(inputs, Begin(input.Run, inputs, newest), cancellation);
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

            if (await host.Reports.WriteAsync(statusPath, status, ifUnchanged, cancellation, indented: true))
            {
                host.Logger.RunStarted(file, status.NewestRun);
                return snapshot;
            }

            earlier = null;
        }
    }

    /// <summary>
    /// A repeat of this step gives its first answer. A new one might go unheard, leaving a run that nobody finishes.
    /// </summary>
    private async Task<Snapshot?> AlreadyDecidedAsync(
        SnapshotInput input,
        Snapshot? earlier,
        SchemeStatus? newest,
        CancellationToken cancellation
    )
    {
        if (newest?.Instance == input.Run.Instance)
        {
            // Two tries at once each name a run, and the one remembered must be the one that took status.json.
            var taken = new Snapshot(SnapshotOutcome.Taken, newest);
            var isRemembered = earlier?.Status?.NewestRun == newest.NewestRun;
            return isRemembered ? taken : await RememberAsync(input, taken, cancellation);
        }

        if (earlier is { Outcome: SnapshotOutcome.Taken, Status: { } meant })
        {
            return await WasOvertakenAsync(meant, newest, cancellation) ? earlier : null;
        }

        return earlier?.Outcome == SnapshotOutcome.Busy ? null : earlier;
    }

    /// <summary>Whether a run that was meant to take status.json is kept, although a later one has it now.</summary>
    private async Task<bool> WasOvertakenAsync(SchemeStatus meant, SchemeStatus? newest, CancellationToken cancellation)
    {
        if (string.CompareOrdinal(newest?.NewestRun, meant.NewestRun) <= 0)
        {
            return false;
        }

        if (newest?.UploadVersion != meant.UploadVersion)
        {
            return true;
        }

        // With the same upload, either another event won the race or a portfolio has since designed it again.
        var itself = await RunFiles.FindEarlierRunAsync(host, meant.File, meant.NewestRun, cancellation);
        return itself?.Instance == meant.Instance;
    }

    private SchemeStatus Begin(RunRef run, InputGatherer inputs, SchemeStatus? newest)
    {
        var previous = newest?.Cost is null ? newest?.Previous : newest.Run;
        if (Namesakes.Warning(newest, inputs.Files, host.Settings.Origin) is { } namesake)
        {
            inputs.Problems.Add(namesake);
            previous = null;
        }

        var now = host.Clock.GetUtcNow();
        return new SchemeStatus
        {
            File = run.File,
            State = RunState.Running,
            RunInProgress = RunId.After(newest?.NewestRun, now),
            Started = now,
            Previous = previous,
            Method = rules.Method,
            Origin = host.Settings.Origin,
            Instance = run.Instance,
        };
    }

    /// <summary>Enough of another run's status to name it, as this goes into the history.</summary>
    private static SchemeStatus? Outline(SchemeStatus? status) =>
        status is null ? null : status with { Diagnostics = [], Inputs = [], Files = [], Reason = null };

    /// <returns>Without a status if the study should wait no longer: it is cancelled, or has been replaced.</returns>
    private async Task<Snapshot> LookAgainAsync(
        SnapshotInput input,
        SchemeStatus waiting,
        CancellationToken cancellation
    )
    {
        var inputs = new InputGatherer(host.Networks, host.Settings, waiting.File, input.Scope);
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
            Rates = RunFiles.CompanionOf(inputs.Files, InputRole.Rates),
            Norms = RunFiles.CompanionOf(inputs.Files, InputRole.Norms),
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
