using System.Diagnostics;

namespace WaterOpt.Core.Solvers.Tree;

internal sealed class Deadline(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public TimeSpan Remaining => limit - Stopwatch.GetElapsedTime(started);

    /// <exception cref="TimeoutException">The time is up.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Remaining <= TimeSpan.Zero)
        {
            throw new TimeoutException();
        }
    }
}
