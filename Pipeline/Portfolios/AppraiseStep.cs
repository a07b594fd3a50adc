using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>
/// Makes a scheme's row in the portfolio, by setting its newest run against the last one that gave a design.
/// </summary>
internal sealed class AppraiseStep(PipelineHost host) : IStep<AppraiseInput, PortfolioRow>
{
    public bool StopsWhenCancelled => false;

    public bool MayKillWorker => true;

    public string Describe(AppraiseInput input) => "comparing with the last design";

    public async Task<PortfolioRow> RunAsync(AppraiseInput input, CancellationToken cancellation)
    {
        var run = input.Run;
        var status = await host.Reports.ReadAsync<SchemeStatus>(
            ReportLayout.RunStatusOf(run.File, run.Id),
            cancellation
        );
        var isNetwork = UploadKinds.Of(run.File) == UploadKind.Network;
        var row = new PortfolioRow
        {
            File = run.File,
            Folder = ReportLayout.FolderOf(run.File),
            Run = run.Id,
            Status = StatusOf(status.State),
            Skipped = input.Skipped,
            Rates = status.Rates,
            CostRs = isNetwork ? status.Cost?.TotalRs : null,
            Attention = [.. AttentionReasons.Of(status, isNetwork)],
        };
        if (input.Skipped && row.CostRs is not null)
        {
            return row with { PreviousCostRs = row.CostRs, PreviousDesignAtTodaysRatesRs = row.CostRs };
        }

        var previous =
            isNetwork && status.Previous is not null
                ? await host.Reports.FindAsync<SchemeStatus>(
                    ReportLayout.RunStatusOf(run.File, status.Previous),
                    cancellation
                )
                : null;
        if (previous is null)
        {
            return row;
        }

        row = row with { PreviousCostRs = previous.Cost?.TotalRs };
        return input.Skipped ? row : await CompareAsync(row, run, status, previous, cancellation);
    }

    private static ResultStatus StatusOf(RunState state) =>
        state switch
        {
            RunState.Optimal or RunState.Accepted => ResultStatus.Optimal,
            RunState.Feasible => ResultStatus.Feasible,
            RunState.Infeasible => ResultStatus.Infeasible,
            RunState.Invalid => ResultStatus.Invalid,
            RunState.TimedOut => ResultStatus.TimedOut,
            _ => ResultStatus.Failed,
        };

    private async Task<PortfolioRow> CompareAsync(
        PortfolioRow row,
        RunRef run,
        SchemeStatus status,
        SchemeStatus previous,
        CancellationToken cancellation
    )
    {
        var (files, oldFiles) = (new RunFiles(host, run), new RunFiles(host, run with { Id = previous.NewestRun }));
        List<string> changes = [.. InputChanges.Between(previous, status)];
        row = row with { Changes = changes };
        if (
            await files.FindPlanAsync(cancellation) is null
            || await host.Reports.FindAsync<DesignResult>(oldFiles.ResultPath(), cancellation) is not { } oldResult
        )
        {
            return row;
        }

        var scheme = await files.SchemeAsync(cancellation);
        var oldInputs = previous.Inputs.Where(input => input.Role != InputRole.Study);
        var old = await InputReader.ReadAsync(
            host.Networks,
            run.File,
            oldInputs,
            input => host.Reports.ReadBytesAsync(oldFiles.InputPath(input), cancellation),
            cancellation
        );
        if (old.Scheme is not null && !old.Diagnostics.HasErrors())
        {
            changes.AddRange(SchemeDifferences.Between(old.Scheme, scheme));
        }

        if (status.Cost is not null)
        {
            changes.AddRange(
                DesignDifferences.Between(
                    oldResult,
                    await host.Reports.ReadAsync<DesignResult>(files.ResultPath(), cancellation)
                )
            );
        }

        row = row with { PreviousDesignAtTodaysRatesRs = Repricing.CostRs(oldResult, scheme) };
        return row with { Attention = [.. row.Attention, .. AttentionReasons.Of(row)] };
    }
}
