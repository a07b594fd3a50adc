using Microsoft.DurableTask;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Sees one upload through to a report or a refusal. A change to its steps needs a new <see
/// cref="Orchestrations.Version"/>.
/// </summary>
internal sealed class SchemeOrchestrator : TaskOrchestrator<SchemeRequest, SchemeOutcome>
{
    private const double LongestStudyPauseSeconds = 30;
    private const double LongestBusyPauseSeconds = 300;

    public override async Task<SchemeOutcome> RunAsync(TaskOrchestrationContext context, SchemeRequest input)
    {
        var steps = new StepCaller(context, input.Pacing);
        var run = new RunRef(input.File, "", context.InstanceId, input.Group);
        var request = new SnapshotInput(run, input.Trigger, input.Scope, context.CurrentUtcDateTime);
        List<StepFault> faults = [];
        var taken = await TakeSnapshotAsync(context, steps, request);
        if (taken.Fault is { } unreadable)
        {
            faults.Add(new StepFault(Activities.Snapshot, unreadable, Variant: 0));
            taken = await steps.CallPatientlyAsync<Snapshot>(Activities.Snapshot, request with { Fault = unreadable });
        }

        if (taken.Value is not { Status: { } status } snapshot)
        {
            return new SchemeOutcome(
                input.File,
                null,
                Fault: taken.Fault,
                Cancelled: taken.Value?.Outcome == SnapshotOutcome.Cancelled
            );
        }

        run = run with { Id = status.NewestRun };
        if (snapshot.Outcome == SnapshotOutcome.Taken)
        {
            var waitSeconds = input.Trigger == Trigger.Upload ? input.Pacing.StudyWaitSeconds : 0;
            var lookAgain = request with { Run = run, Waiting = snapshot };
            status = await AwaitNetworkAsync(context, steps, lookAgain, waitSeconds) ?? status;
            var fault = await new RunConductor(steps, run, status, faults).FinishAsync(input);
            if (fault is not null)
            {
                return new SchemeOutcome(input.File, null, Fault: fault);
            }
        }

        if (input.Trigger != Trigger.Portfolio || snapshot.Outcome == SnapshotOutcome.Busy)
        {
            return new SchemeOutcome(input.File, run.Id);
        }

        var appraised = await steps.CallAsync<PortfolioRow>(
            Activities.Appraise,
            new AppraiseInput(run, snapshot.Outcome == SnapshotOutcome.Unchanged)
        );
        return new SchemeOutcome(input.File, run.Id, appraised.Value, appraised.Fault);
    }

    /// <summary>
    /// A portfolio needs each network's cost, so it waits for a run in progress to end or to count as stuck.
    /// </summary>
    private static async Task<StepResult<Snapshot>> TakeSnapshotAsync(
        TaskOrchestrationContext context,
        StepCaller steps,
        SnapshotInput request
    )
    {
        for (var pauseSeconds = 1.0; ; pauseSeconds = Math.Min(2 * pauseSeconds, LongestBusyPauseSeconds))
        {
            var taken = await steps.CallAsync<Snapshot>(Activities.Snapshot, request);
            if (
                taken.Value?.Outcome != SnapshotOutcome.Busy
                || request.Trigger != Trigger.Portfolio
                || UploadKinds.Of(request.Run.File) != UploadKind.Network
            )
            {
                return taken;
            }

            await context.CreateTimer(TimeSpan.FromSeconds(pauseSeconds), CancellationToken.None);
        }
    }

    /// <returns>The run's latest status; null if the study was replaced or cancelled while it waited.</returns>
    private static async Task<SchemeStatus?> AwaitNetworkAsync(
        TaskOrchestrationContext context,
        StepCaller steps,
        SnapshotInput request,
        double waitSeconds
    )
    {
        var deadline = context.CurrentUtcDateTime.AddSeconds(waitSeconds);
        var latest = request.Waiting;
        var pauseSeconds = 1.0;
        while (IsWaiting(latest) && context.CurrentUtcDateTime < deadline)
        {
            var next = context.CurrentUtcDateTime.AddSeconds(pauseSeconds);
            await context.CreateTimer(next < deadline ? next : deadline, CancellationToken.None);
            var looked = await steps.CallAsync<Snapshot>(Activities.Snapshot, request);
            latest = looked.Value ?? latest;
            pauseSeconds = Math.Min(2 * pauseSeconds, LongestStudyPauseSeconds);
        }

        return latest?.Status;

        static bool IsWaiting(Snapshot? snapshot) =>
            snapshot is { Outcome: SnapshotOutcome.Taken, Status.State: RunState.Waiting };
    }
}
