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
            var ending = await DesignAsync(steps, run, status, input.Pacing.MaxParallelVariants, faults);
            var finished = await steps.CallPatientlyAsync<Done>(Activities.Finish, ending);
            if (finished.Fault is not null)
            {
                return new SchemeOutcome(input.File, null, Fault: finished.Fault);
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

    private static async Task<FinishInput> DesignAsync(
        StepCaller steps,
        RunRef run,
        SchemeStatus status,
        int atOnce,
        List<StepFault> faults
    )
    {
        var agenda =
            faults.Count > 0
                ? null
                : await TryAsync<RunAgenda>(
                    Activities.Prepare,
                    new PrepareInput(run, status.Inputs, status.Diagnostics),
                    variant: 0
                );
        if (agenda?.Accepted is { } notes)
        {
            return new FinishInput(run, status, faults, notes, Accepted: true);
        }

        var tablesOf = agenda?.TablesOf ?? [];
        atOnce = Math.Min(atOnce, agenda?.FitAtOnce ?? 1);
        Dictionary<int, string> tableFaults = [];
        await steps.ForEachAsync(tablesOf.OfType<int>().Distinct(), atOnce, async variant =>
        {
            var input = new VariantInput(run, variant, tablesOf.Count);
            var computed = await steps.CallAsync<Done>(Activities.ComputeTables, input);
            if (computed.Fault is { } fault)
            {
                tableFaults[variant] = fault;
            }
        });
        await steps.ForEachAsync(Enumerable.Range(0, tablesOf.Count), atOnce, async variant =>
        {
            if (tablesOf[variant] is { } tables && tableFaults.TryGetValue(tables, out var fault))
            {
                faults.Add(new StepFault(Activities.ComputeTables, fault, variant));
            }
            else
            {
                await TryAsync<Done>(
                    Activities.Solve,
                    new VariantInput(run, variant, tablesOf.Count, tablesOf[variant]),
                    variant
                );
            }
        });

        var compared = await TryAsync<Compared>(Activities.Compare, new CompareInput(run, faults));
        await steps.ForEachAsync(Enumerable.Range(0, agenda?.Reports ?? 1), atOnce, async variant =>
        {
            var written = await TryAsync<ReportsWritten>(
                Activities.WriteReports,
                new VariantInput(run, variant, tablesOf.Count)
            );
            faults.AddRange(written?.Failures.Select(failure => new StepFault(Activities.WriteReports, failure)) ?? []);
        });
        return new FinishInput(run, status, faults, compared?.Findings ?? []);

        async Task<T?> TryAsync<T>(string step, object input, int? variant = null)
            where T : class
        {
            var result = await steps.CallAsync<T>(step, input);
            if (result is { Fault: { } fault, Cancelled: false })
            {
                faults.Add(new StepFault(step, fault, variant));
            }

            return result.Value;
        }
    }
}
