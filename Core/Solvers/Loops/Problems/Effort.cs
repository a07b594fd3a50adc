namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>
/// Counts a solve's work in steps, each about one turn of an inner loop. Every decision to go on or stop is taken by
/// this count, so that a scheme always gets the same design; the clock can only end the solve as a whole.
/// </summary>
internal sealed class Effort(Deadline deadline)
{
    private const long StepsBetweenLooksAtClock = 100_000;

    private long nextLook;

    public Deadline Deadline => deadline;

    public long Steps { get; private set; }

    /// <exception cref="TimeoutException">The time is up.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public void Spend(long steps)
    {
        Steps += steps;
        if (Steps >= nextLook)
        {
            nextLook = Steps + StepsBetweenLooksAtClock;
            deadline.Check();
        }
    }
}
