namespace WaterOpt.Pipeline.Tests.Rigging;

/// <summary>
/// Finds how many calls overlap. It holds the first few until all of them have come, so the answer does not depend on
/// speed.
/// </summary>
internal sealed class ConcurrencyGauge(int fillTo)
{
    private readonly TaskCompletionSource filled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private int now;

    public int Most { get; private set; }

    public async Task<T> MeasureAsync<T>(Func<Task<T>> call)
    {
        lock (gate)
        {
            Most = Math.Max(Most, ++now);
            if (now == fillTo)
            {
                filled.TrySetResult();
            }
        }

        await filled.Task.WaitAsync(Rig.Patience);

        // Gives any call beyond the bound the time to show itself.
        await Task.Delay(30);
        var answer = await call();
        lock (gate)
        {
            now--;
        }

        return answer;
    }
}
