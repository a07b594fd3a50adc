using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Steps;

/// <summary>
/// A run is cancelled by a mark in the work store. Terminating its orchestration instead would leave the solver
/// running, and status.json saying so for ever.
/// </summary>
internal static class Cancellation
{
    public const string Reason = "The run was cancelled.";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public static Task RequestAsync(IFileStore work, string instanceOrGroup, CancellationToken cancellation) =>
        work.WriteBytesAsync(WorkLayout.Cancel(instanceOrGroup), [], cancellation);

    public static async Task<bool> IsRequestedAsync(IFileStore work, RunRef run, CancellationToken cancellation) =>
        await work.ExistsAsync(WorkLayout.Cancel(run.Instance), cancellation)
        || (run.Group is not null && await work.ExistsAsync(WorkLayout.Cancel(run.Group), cancellation));

    /// <summary>Cancels <paramref name="stop"/> when the run is cancelled, and ends once anyone has.</summary>
    public static async Task WatchAsync(IFileStore work, RunRef run, CancellationTokenSource stop)
    {
        while (true)
        {
            await Task.Delay(Interval, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (stop.IsCancellationRequested)
            {
                return;
            }

            try
            {
                if (await IsRequestedAsync(work, run, stop.Token))
                {
                    await stop.CancelAsync();
                }
            }
            catch (Exception fault) when (StepRunner.MayPass(fault))
            {
                // An outage must not end a long solve that needs no storage meanwhile; the next look will tell.
            }
        }
    }
}
