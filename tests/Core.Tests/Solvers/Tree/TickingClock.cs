namespace WaterOpt.Core.Tests.Solvers.Tree;

/// <summary>
/// Moves on by a microsecond whenever it is read, so a time limit falls at the same step on any machine.
/// </summary>
internal sealed class TickingClock : TimeProvider
{
    private long readings;

    public override long TimestampFrequency => TimeSpan.MicrosecondsPerSecond;

    public TimeSpan Elapsed => TimeSpan.FromMicroseconds(readings);

    public override long GetTimestamp() => Interlocked.Increment(ref readings);
}
