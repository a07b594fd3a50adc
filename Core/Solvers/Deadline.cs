using System.Diagnostics;

namespace WaterOpt.Core.Solvers;

/// <summary>The time that a solve may take, and its cancellation. The clock starts when it is made.</summary>
internal class Deadline(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    /// <summary>Negative once the time is up.</summary>
    public TimeSpan Remaining => limit - Stopwatch.GetElapsedTime(started);

    public bool IsSpent => cancellation.IsCancellationRequested || Remaining <= TimeSpan.Zero;

    /// <summary>For a loop whose turns take less time than reading the clock.</summary>
    public void CheckNowAndThen(int turn)
    {
        if (turn % 32 == 0)
        {
            Check();
        }
    }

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
