namespace WaterOpt.Pipeline.Tests.Rigging;

/// <summary>Holds the first caller until the test lets it go, and lets all others by.</summary>
internal sealed class Gate
{
    private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource opened = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Reached => reached.Task.WaitAsync(Rig.Patience);

    public Task PassAsync() => reached.TrySetResult() ? opened.Task : Task.CompletedTask;

    public void Open() => opened.TrySetResult();
}
