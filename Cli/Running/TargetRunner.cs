using WaterOpt.Pipeline.Local;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>How one argument ended: a file's outcome, a folder's portfolio, or neither if it never began.</summary>
internal sealed record TargetOutcome(Target Target, FileOutcome? File = null, PortfolioStatus? Portfolio = null);

/// <summary>Runs the command's files, several at a time, and then its folders, one by one.</summary>
internal sealed class TargetRunner(LocalPipeline pipeline, ILocalEngine engine, CancellationToken stop)
{
    /// <returns>In the targets' order.</returns>
    public async Task<IReadOnlyList<TargetOutcome>> RunAsync(IReadOnlyList<Target> targets)
    {
        var outcomes = targets.Select(target => new TargetOutcome(target)).ToArray();
        var atOnce = new ParallelOptions { MaxDegreeOfParallelism = LocalPipeline.SchemesAtOnce };
        await Parallel.ForAsync(0, targets.Count, atOnce, async (index, _) =>
        {
            if (targets[index] is { IsFolder: false } file && !stop.IsCancellationRequested)
            {
                outcomes[index] = new TargetOutcome(file, File: await RunFileAsync(file));
            }
        });
        for (var index = 0; index < targets.Count && !stop.IsCancellationRequested; index++)
        {
            if (targets[index] is { IsFolder: true } folder)
            {
                var portfolio = await pipeline.RunFolderAsync(engine, folder.Path, folder.Scope, stop);
                outcomes[index] = new TargetOutcome(folder, Portfolio: portfolio);
            }
        }

        return outcomes;
    }

    private async Task<FileOutcome?> RunFileAsync(Target file) =>
        file.Problem is null
            ? await pipeline.RunFileAsync(engine, file.Path, file.Scope, stop)
            : new FileOutcome(file.Typed, null, file.Problem);
}
