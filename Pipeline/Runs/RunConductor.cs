using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// The part of <see cref="SchemeOrchestrator"/> that leads a run from its snapshot to its end. It is replayed, so it
/// touches nothing but its steps, and a change to those needs a new <see cref="Orchestrations.Version"/>.
/// </summary>
/// <param name="faults">Those of the snapshot. Later ones are added.</param>
internal sealed class RunConductor(StepCaller steps, RunRef run, SchemeStatus status, List<StepFault> faults)
{
    /// <returns>Why the run could not even be closed; null if it was.</returns>
    public async Task<string?> FinishAsync(SchemeRequest request)
    {
        RunAgenda? agenda = null;
        if (faults.Count == 0 && request.Pacing.TryWholeRun)
        {
            var willBeAppraised = request.Trigger == Trigger.Portfolio && status.Previous is not null;
            var input = new WholeRunInput(run, status, willBeAppraised);
            var whole = await steps.CallOnceAsync<WholeRunEnding>(Activities.DesignWhole, input);
            if (whole.Value is { Remaining: null })
            {
                return null;
            }

            agenda = whole.Value?.Remaining;
        }

        if (faults.Count == 0 && agenda is null)
        {
            var input = new PrepareInput(run, status.Inputs, status.Diagnostics);
            agenda = await TryAsync<RunAgenda>(Activities.Prepare, input, variant: 0);
        }

        var ending = agenda?.Accepted is { } notes
            ? FinishInput.OfAccepted(run, status, notes)
            : await FanOutAsync(agenda ?? new RunAgenda([], Reports: 1), request.Pacing.MaxParallelVariants);
        var finished = await steps.CallPatientlyAsync<Done>(Activities.Finish, ending);
        return finished.Fault;
    }

    private async Task<FinishInput> FanOutAsync(RunAgenda agenda, int mostAtOnce)
    {
        var atOnce = Math.Min(mostAtOnce, agenda.FitAtOnce);
        var tableFaults = await ComputeTablesAsync(agenda.TablesOf, atOnce);
        await SolveAsync(agenda.TablesOf, tableFaults, atOnce);
        var compared = await TryAsync<Compared>(Activities.Compare, new CompareInput(run, faults));
        await steps.ForEachAsync(Enumerable.Range(0, agenda.Reports), atOnce, async variant =>
        {
            var input = new VariantInput(run, variant, agenda.TablesOf.Count);
            var written = await TryAsync<ReportsWritten>(Activities.WriteReports, input);
            faults.AddRange(written?.AsFaults() ?? []);
        });
        return FinishInput.OfDesign(run, status, faults, compared);
    }

    /// <returns>Why each set that failed did.</returns>
    private async Task<Dictionary<int, string>> ComputeTablesAsync(IReadOnlyList<int?> tablesOf, int atOnce)
    {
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
        return tableFaults;
    }

    private Task SolveAsync(IReadOnlyList<int?> tablesOf, Dictionary<int, string> tableFaults, int atOnce) =>
        steps.ForEachAsync(Enumerable.Range(0, tablesOf.Count), atOnce, async variant =>
        {
            if (tablesOf[variant] is { } tables && tableFaults.TryGetValue(tables, out var fault))
            {
                faults.Add(new StepFault(Activities.ComputeTables, fault, variant));
                return;
            }

            var input = new VariantInput(run, variant, tablesOf.Count, tablesOf[variant]);
            await TryAsync<Done>(Activities.Solve, input, variant);
        });

    private async Task<T?> TryAsync<T>(string step, object input, int? variant = null)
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
