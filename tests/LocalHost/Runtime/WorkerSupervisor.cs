using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using WaterOpt.LocalHost.Runtime.Protocol;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>
/// Keeps a worker alive as the real host does: one that dies, or overruns the function timeout, is replaced.
/// </summary>
internal sealed class WorkerSupervisor(string appFolder, TimeSpan functionTimeout, ILoggerFactory logs)
{
    private readonly ConcurrentDictionary<string, InvocationCounts> _counts = new();
    private volatile TaskCompletionSource<WorkerProcess> _current = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public Task<WorkerProcess> Current => _current.Task;

    /// <summary>Runs until cancelled, or until a worker cannot start.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await using var worker = await WorkerProcess.StartAsync(appFolder, logs, cancellation);
            _current.SetResult(worker);
            var exitCode = await worker.Process.Exited.WaitAsync(cancellation);
            _current = new(TaskCreationOptions.RunContinuationsAsynchronously);
            await Console.Error.WriteLineAsync(
                $"The worker ended with code {exitCode}; starting another.\n{worker.Process.Output}"
            );
        }
    }

    public async Task<HostStatus> StatusAsync() =>
        new((await Current).Process.Id, new Dictionary<string, InvocationCounts>(_counts));

    public async Task<TypedValue?> InvokeAsync(string function, Invocation invocation)
    {
        var worker = await Current;
        Count(function, counts => counts with { Started = counts.Started + 1 });
        try
        {
            var returned = await worker.InvokeAsync(invocation).WaitAsync(functionTimeout);
            Count(function, counts => counts with { Succeeded = counts.Succeeded + 1 });
            return returned;
        }
        catch (Exception failure)
        {
            Count(function, counts => counts with { Failed = counts.Failed + 1 });
            if (failure is TimeoutException)
            {
                await worker.Process.DisposeAsync();
            }

            throw;
        }
    }

    private void Count(string function, Func<InvocationCounts, InvocationCounts> change) =>
        _counts.AddOrUpdate(function, _ => change(default), (_, counts) => change(counts));
}

/// <summary>
/// What an instance has done since it started, by function. Tests read it to know where a fault strikes.
/// </summary>
internal sealed record HostStatus(int WorkerProcessId, IReadOnlyDictionary<string, InvocationCounts> Invocations)
{
    public InvocationCounts Of(string function) => Invocations.GetValueOrDefault(function);
}

internal readonly record struct InvocationCounts(int Started, int Succeeded, int Failed)
{
    public int Running => Started - Succeeded - Failed;
}
