using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>Designs and verifies one variant, and stores its result.</summary>
internal sealed class SolveStep(PipelineHost host) : IStep<VariantInput, Done>
{
    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    public string Describe(VariantInput input) =>
        input.Count > 1 ? InvariantText.Of($"designing {input.Variant + 1} of {input.Count}") : "designing";

    public async Task<Done> RunAsync(VariantInput input, CancellationToken cancellation)
    {
        var files = new RunFiles(host, input.Run);
        if (await files.FindSummaryAsync(input.Variant, cancellation) is not null)
        {
            return new Done();
        }

        var plan = await files.PlanAsync(cancellation);
        var variant = plan.ListVariants()[input.Variant];
        var own = await files.SchemeAsync(cancellation);
        var changed = files.Apply(variant, own);
        var result = new DesignResult { Status = ResultStatus.Invalid };
        if (changed.Scheme is { } scheme)
        {
            var tables = input.Tables is { } shared
                ? await TablesStep.LoadAsync(host, WorkLayout.Tables(input.Run.Instance, shared), cancellation)
                : null;
            var options = new SolverOptions
            {
                TimeLimit = TimeSpan.FromSeconds(host.Settings.SolverTimeLimitSeconds),
                BackEnd = host.Settings.BackEnd,
                WithRelaxation = host.Settings.WithRelaxation,
            };
            result = Designer.Design(scheme, tables, variant.Solver, options, cancellation);
        }

        result = result with
        {
            Rates = plan.Rates,
            Norms = plan.Norms,
            NormsChanges = plan.NormsChanges,
            Diagnostics = [.. plan.Diagnostics, .. changed.Diagnostics, .. result.Diagnostics],
        };
        if (input.Variant > 0 && !plan.ReportsOnEach)
        {
            // A standard comparison only shows what the base saves, and nobody seeks sanction for it.
            result = result with { Sanction = null };
        }

        var keepsDuty = changed.Scheme is not null && Duty.IsSame(own, changed.Scheme);
        var changes = new VariantChanges(changed.Changes, keepsDuty);
        await files.RecordAsync(input.Variant, variant, result, cancellation, changes);
        return new Done();
    }
}
