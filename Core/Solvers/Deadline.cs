namespace WaterOpt.Core.Solvers;

/// <summary>The time that a solve may take, and its cancellation. The clock starts when it is made.</summary>
internal class Deadline(TimeSpan limit, CancellationToken cancellation, TimeProvider? clock = null)
{
    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private long started = (clock ?? TimeProvider.System).GetTimestamp();
    private TimeSpan grace;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Negative once the time is up.</summary>
    public TimeSpan Remaining => limit - clock.GetElapsedTime(Volatile.Read(ref started));

    public bool IsSpent => cancellation.IsCancellationRequested || Remaining <= TimeSpan.Zero;

    /// <summary>Lets <see cref="Check"/> pass for a while beyond the limit, until the result is disposed.</summary>
    public Extension Extend(TimeSpan extra)
    {
        var extension = new Extension(this, grace);
        grace = extra;
        return extension;
    }

    /// <summary>Runs a short wait for something that another solve holds, and does not count its time.</summary>
    public bool WaitUncounted(Func<bool> wait)
    {
        var before = clock.GetTimestamp();
        var succeeded = wait();
        Interlocked.Add(ref started, clock.GetTimestamp() - before);
        return succeeded;
    }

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
        if (Remaining <= -grace)
        {
            throw new TimeoutException();
        }
    }

    internal readonly struct Extension(Deadline deadline, TimeSpan earlierGrace) : IDisposable
    {
        public void Dispose() => deadline.grace = earlierGrace;
    }
}
