using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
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
        List<ComparisonRow> rows = [];
        foreach (var variant in plan?.ListVariants() ?? [files.LoneBase()])
        {
            var summary = await files.FindSummaryAsync(rows.Count, cancellation)
                ?? await files.RecordAsync(
                    rows.Count,
                    variant,
                    [],
                    RunFaults.ResultOf(rows.Count, input.Faults) with
                    {
                        Rates = plan?.Rates,
                    },
                    cancellation
                );
            rows.Add(summary.Row);
        }

        var comparison = Comparison.Of(rows);
        if (rows.Count > 1)
        {
            await host.Reports.WriteAsync(
                files.ComparisonPath,
                comparison,
                WriteCondition.IfAbsent,
                cancellation,
                indented: true
            );
        }

        return new Compared(RunFiles.Gravest(comparison.Diagnostics));
    }
}
