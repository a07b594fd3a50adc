using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>
/// Writes the portfolio's reports from its saved pages, and ends it. One that stopped early has none: its totals would
/// mislead.
/// </summary>
internal sealed class FinishPortfolioStep(PipelineHost host) : IStep<FinishPortfolioInput, PortfolioStatus>
{
    public bool StopsWhenCancelled => false;

    public string Describe(FinishPortfolioInput input) => "writing reports";

    public async Task<PortfolioStatus> RunAsync(FinishPortfolioInput input, CancellationToken cancellation)
    {
        var path = WorkLayout.PortfolioStatus(input.Status.Run);
        var stored = await host.Work.FindAsync<PortfolioStatus>(path, cancellation);
        if (stored is { State: not PortfolioState.Running })
        {
            return stored;
        }

        var (state, fault) = await EndAsync(input, cancellation);
        var status = input.Status with { State = state, Reason = fault, Finished = host.Clock.GetUtcNow() };
        await host.Work.WriteAsync(path, status, WriteCondition.Always, cancellation);
        host.Logger.PortfolioFinished(status.Run, status.Schemes, status.Skipped, status.NeedAttention);
        if (status.State == PortfolioState.Failed)
        {
            host.Logger.RunFailed(status.Folder, status.Run, fault);
        }

        return status;
    }

    private async Task<(PortfolioState State, string? Fault)> EndAsync(
        FinishPortfolioInput input,
        CancellationToken cancellation
    )
    {
        if (await Cancellation.IsRequestedAsync(host.Work, input.Run, cancellation))
        {
            return (PortfolioState.Cancelled, Cancellation.Reason);
        }

        var fault = input.Fault ?? await WriteReportsAsync(input, cancellation);
        return (fault is null ? PortfolioState.Completed : PortfolioState.Failed, fault);
    }

    /// <returns>What went wrong, if anything.</returns>
    private async Task<string?> WriteReportsAsync(FinishPortfolioInput input, CancellationToken cancellation)
    {
        List<PortfolioRow> rows = [];
        for (var page = 0; page < input.Pages; page++)
        {
            var saved = await host.Work.ReadAsync<SavedPage>(WorkLayout.Page(input.Run.Instance, page), cancellation);
            rows.AddRange(SavePageStep.RowsOf(saved.Outcomes));
        }

        var status = input.Status;
        var portfolio = new Portfolio(status.Run, status.Started, status.Prefix, rows) { Folder = status.Folder };
        var failures = await ReportsStep.WriteEachAsync(
            host,
            input.Run,
            ReportFiles.For(portfolio),
            name => $"{status.Folder}/{name}",
            cancellation
        );

        // Last, so that whoever finds it finds the rest.
        await host.Reports.WriteAsync(
            ReportLayout.PortfolioJsonOf(status.Folder),
            portfolio,
            WriteCondition.IfAbsent,
            cancellation,
            indented: true
        );
        return failures.Count == 0 ? null : $"Writing a report failed: {string.Join("; ", failures)}";
    }
}
