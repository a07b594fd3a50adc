using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace WaterOpt.EndToEnd.Harness;

internal static class Wait
{
    /// <summary>
    /// Far beyond what anything here needs, even under load: it only stops a broken test from hanging.
    /// </summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static Task CaughtAsync(this HeldRequest request) => request.Caught.WaitAsync(Patience, Token);

    public static Task UntilAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => UntilAsync(condition, what, Patience, pause: TimeSpan.FromMilliseconds(150));

    public static async Task UntilAsync(Func<Task<bool>> condition, string what, TimeSpan patience, TimeSpan pause)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < patience, $"Gave up waiting for: {what}");
            await Task.Delay(pause, Token);
        }
    }

    public static Task UntilAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => UntilAsync(() => Task.FromResult(condition()), what);
}
