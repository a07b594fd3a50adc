using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs.Host.Timers;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>
/// Hears the faults that an extension cannot survive. The SDK's own handler would crash the host, and leave its worker
/// running.
/// </summary>
internal sealed class FatalFaults : IWebJobsExceptionHandler
{
    private readonly TaskCompletionSource _first = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Fails with the first one.</summary>
    public Task First => _first.Task;

    public Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod) =>
        OnUnhandledExceptionAsync(exceptionInfo);

    public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo)
    {
        _first.TrySetException(exceptionInfo.SourceException);
        return Task.CompletedTask;
    }
}
