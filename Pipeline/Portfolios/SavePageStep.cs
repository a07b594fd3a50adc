using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>Moves a page's outcomes out of the history, and brings the portfolio's status up to date.</summary>
internal sealed class SavePageStep(PipelineHost host) : IStep<SavePageInput, PortfolioStatus>
{
    public bool StopsWhenCancelled => false;

    public static IEnumerable<PortfolioRow> RowsOf(IEnumerable<SchemeOutcome> outcomes) =>
        outcomes.Select(RowOf).OfType<PortfolioRow>();

    public string Describe(SavePageInput input) => "listing the folder";

    public async Task<PortfolioStatus> RunAsync(SavePageInput input, CancellationToken cancellation)
    {
        await host.Work.WriteAsync(
            WorkLayout.Page(input.Run.Instance, input.Page),
            new SavedPage(input.Outcomes),
            WriteCondition.Always,
            cancellation
        );
        var rows = RowsOf(input.Outcomes).ToList();
        var status = input.Status with
        {
            Schemes = input.Status.Schemes + rows.Count,
            Skipped = input.Status.Skipped + rows.Count(row => row.Skipped),
            NeedAttention = input.Status.NeedAttention + rows.Count(row => row.Attention.Count > 0),
        };

        // A late repeat of this step must not make a finished run look unfinished.
        var path = WorkLayout.PortfolioStatus(status.Run);
        var (stored, ifUnchanged) = await host.Work.ReadToReplaceAsync<PortfolioStatus>(path, cancellation);
        if (stored is { State: PortfolioState.Running } && stored.Schemes <= status.Schemes)
        {
            await host.Work.WriteAsync(path, status, ifUnchanged, cancellation);
        }

        return status;
    }

    /// <summary>
    /// Studies and rates have a row only when something is wrong, and never a cost: a study's would count its network
    /// twice.
    /// </summary>
    private static PortfolioRow? RowOf(SchemeOutcome outcome) =>
        outcome switch
        {
            { Fault: { } fault } => new PortfolioRow
            {
                File = outcome.File,
                Folder = ReportLayout.FolderOf(outcome.File),
                Run = outcome.Run,
                Status = ResultStatus.Failed,
                Attention = [$"It could not be re-optimised: {fault}"],
            },
            _ when UploadKinds.Of(outcome.File) == UploadKind.Network => outcome.Row,
            { Row: { Attention.Count: > 0 } row } => row,
            _ => null,
        };
}
