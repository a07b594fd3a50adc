using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Takes a small run's steps one after another in a single call, with what they hand to each other kept in memory.
/// It is only a short cut: a run that is large, turns out slow or meets a fault goes on in separate steps, which find
/// whatever results and reports were written here.
/// </summary>
internal sealed class WholeRunStep(PipelineHost storedHost) : IStep<WholeRunInput, WholeRunEnding>
{
    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    public bool StartsOnce => true;

    public string Describe(WholeRunInput input) => "designing";

    public async Task<WholeRunEnding> RunAsync(WholeRunInput input, CancellationToken cancellation)
    {
        var held = new HeldValues();
        var host = storedHost with { Held = held };
        var (run, status) = (input.Run, input.Status);
        var prepare = new PrepareInput(run, status.Inputs, status.Diagnostics);
        var agenda = await new PrepareStep(host).RunAsync(prepare, cancellation);
        if (agenda.Accepted is { } notes)
        {
            await new FinishStep(host).RunAsync(FinishInput.OfAccepted(run, status, notes), cancellation);
            return new WholeRunEnding();
        }

        var isSolved = agenda.IsSmall && await SolveInTimeAsync(host, run, agenda, cancellation);
        if (!isSolved || input.WillBeAppraised)
        {
            await held.StoreAsync(host.Work, cancellation);
        }

        if (!isSolved)
        {
            return new WholeRunEnding(agenda);
        }

        var compared = await new CompareStep(host).RunAsync(new CompareInput(run, []), cancellation);
        List<StepFault> faults = [];
        for (var variant = 0; variant < agenda.Reports; variant++)
        {
            var which = new VariantInput(run, variant, agenda.TablesOf.Count);
            var written = await new ReportsStep(host).RunAsync(which, cancellation);
            faults.AddRange(written.AsFaults());
        }

        await new FinishStep(host).RunAsync(FinishInput.OfDesign(run, status, faults, compared), cancellation);
        return new WholeRunEnding();
    }

    /// <returns>False if variants are left, which would be done sooner side by side.</returns>
    private static async Task<bool> SolveInTimeAsync(
        PipelineHost host,
        RunRef run,
        RunAgenda agenda,
        CancellationToken cancellation
    )
    {
        var started = host.Clock.GetTimestamp();
        for (var variant = 0; variant < agenda.TablesOf.Count; variant++)
        {
            if (variant > 0 && host.Clock.GetElapsedTime(started).TotalSeconds > host.Settings.WholeRunSeconds)
            {
                return false;
            }

            var which = new VariantInput(run, variant, agenda.TablesOf.Count, agenda.TablesOf[variant]);
            if (which.Tables == variant)
            {
                await new TablesStep(host).RunAsync(which, cancellation);
            }

            await new SolveStep(host).RunAsync(which, cancellation);
        }

        return true;
    }
}
