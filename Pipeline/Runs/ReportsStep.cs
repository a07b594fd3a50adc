using System.Runtime.ExceptionServices;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>Writes one variant's page, workbook and exports.</summary>
internal sealed class ReportsStep(PipelineHost host) : IStep<VariantInput, ReportsWritten>
{
    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    /// <summary>
    /// Tries every file, whatever happens to the others, and only then throws a fault that is worth another try.
    /// </summary>
    /// <returns>What went wrong with each file that another try would not mend.</returns>
    public static async Task<List<string>> WriteEachAsync(
        PipelineHost host,
        RunRef run,
        IEnumerable<ReportFile> reports,
        Func<string, string> pathOf,
        CancellationToken cancellation
    )
    {
        List<string> failures = [];
        ExceptionDispatchInfo? passing = null;
        foreach (var report in reports)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                await host.Reports.WriteAsync(
                    pathOf(report.Name),
                    report.ContentType,
                    WriteCondition.IfAbsent,
                    report.WriteAsync,
                    cancellation
                );
            }
            catch (Exception fault) when (StepRunner.MayPass(fault))
            {
                passing ??= ExceptionDispatchInfo.Capture(fault);
            }
            catch (Exception fault)
            {
                host.Logger.StepFailed(fault, report.Name, run.File, run.Id);
                failures.Add(Messages.Brief($"{report.Name}: {fault.GetType().Name}: {fault.Message}"));
            }
        }

        passing?.Throw();
        return failures;
    }

    public string Describe(VariantInput input) => "writing reports";

    public async Task<ReportsWritten> RunAsync(VariantInput input, CancellationToken cancellation)
    {
        var (run, files) = (input.Run, new RunFiles(host, input.Run));
        var plan = await files.FindPlanAsync(cancellation);
        var variant = plan?.ListVariants()[input.Variant] ?? files.LoneBase();
        var changed = plan is null ? null : await files.SchemeOfAsync(variant, cancellation);
        var result = await files.ResultAsync(variant, cancellation);
        var showsComparison = input.Variant == 0 && input.Count != 1;
        var comparison = showsComparison ? await files.FindComparisonAsync(cancellation) : null;
        var report = new RunReport(run.File, run.Id, changed?.Scheme, result, comparison)
        {
            VariantsHaveReports = plan?.ReportsOnEach ?? false,
        };
        var failures = await WriteEachAsync(host, run, ReportFiles.For(report), PathOf, cancellation);
        return new ReportsWritten(failures);

        string PathOf(string name) => run.Folder + RunFiles.InFolder(variant.Folder, name);
    }
}
