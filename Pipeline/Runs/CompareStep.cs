using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>Gives a result to each variant that was left without one, and sets them all side by side.</summary>
internal sealed class CompareStep(PipelineHost host) : IStep<CompareInput, Compared>
{
    public bool StopsWhenCancelled => false;

    public string Describe(CompareInput input) => "comparing the iterations";

    public async Task<Compared> RunAsync(CompareInput input, CancellationToken cancellation)
    {
        var files = new RunFiles(host, input.Run);
        var unplanned = input.Faults.Any(fault => fault.Step is Activities.Snapshot or Activities.Prepare);
        var plan = unplanned ? null : await files.FindPlanAsync(cancellation);
        List<VariantSummary> summaries = [];
        foreach (var (index, variant) in (plan?.ListVariants() ?? [files.LoneBase()]).Index())
        {
            var summary = await files.FindSummaryAsync(index, cancellation);
            if (summary is null)
            {
                var failure = RunFaults.ResultOf(index, input.Faults) with { Rates = plan?.Rates, Norms = plan?.Norms };
                summary = await files.RecordAsync(index, variant, failure, cancellation);
            }

            summaries.Add(summary);
        }

        var comparison = Comparison.Of([.. summaries.Select(summary => summary.Row)]);
        if (summaries.Count > 1)
        {
            await files.StoreComparisonAsync(comparison, cancellation);
        }

        return new Compared(RunFiles.Gravest(comparison.Diagnostics), summaries.Any(summary => summary.RanOutOfTime));
    }
}
