namespace WaterOpt.Core.Solvers.Ilp.Algebra;

/// <summary>A deadline that also limits the memory that building and solving a model may take.</summary>
internal sealed class Budget(TimeSpan timeLimit, long memoryBytes, CancellationToken cancellation)
    : Deadline(timeLimit, cancellation)
{
    // About what SCIP, with our copy and OR-Tools', takes by the end of the first node. Its own memory limit bounds the
    // search.
    private const long BytesPerLine = 5000;
    private const long BytesPerTerm = 200;

    /// <summary>
    /// Half of the machine's or container's memory, and no more than 4 GB, as several solvers may run at once.
    /// </summary>
    public static long DefaultMemoryBytes { get; } =
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2, 4L << 30);

    public long MemoryBytes => memoryBytes;

    /// <param name="lines">Variables and constraints together.</param>
    /// <exception cref="TimeoutException">The time is up.</exception>
    /// <exception cref="InsufficientMemoryException">A back end could not hold a model of this size.</exception>
    public void Check(long lines, long terms)
    {
        Cancellation.ThrowIfCancellationRequested();
        if ((lines * BytesPerLine) + (terms * BytesPerTerm) > memoryBytes)
        {
            throw new InsufficientMemoryException();
        }

        Check();
    }
}
