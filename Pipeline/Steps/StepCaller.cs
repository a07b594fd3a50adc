using System.Text.Json;
using Microsoft.DurableTask;

namespace WaterOpt.Pipeline.Steps;

/// <summary>
/// An orchestrator's side of a step: it retries, and turns every ending into a <see cref="StepResult{T}"/>.
/// </summary>
internal sealed class StepCaller(TaskOrchestrationContext context, OrchestratorSettings settings)
{
    private const int PatientAttemptsFactor = 8;
    private const int LongestPauseFactor = 60;

    /// <summary>Whether any step has found its run cancelled.</summary>
    public bool Cancelled { get; private set; }

    public Task<StepResult<T>> CallAsync<T>(string step, object input)
        where T : class => CallAsync<T>(step, input, settings.RetryAttempts);

    /// <summary>For a step whose work other steps can do instead.</summary>
    public Task<StepResult<T>> CallOnceAsync<T>(string step, object input)
        where T : class => CallAsync<T>(step, input, attempts: 1);

    /// <summary>For the steps that say how a run ended: they must outlast the outage that ended it.</summary>
    public Task<StepResult<T>> CallPatientlyAsync<T>(string step, object input)
        where T : class => CallAsync<T>(step, input, PatientAttemptsFactor * settings.RetryAttempts);

    /// <summary>
    /// Works through the items, a bounded number at a time, and starts no more once the run is cancelled.
    /// </summary>
    public Task ForEachAsync<T>(IEnumerable<T> items, int atOnce, Func<T, Task> work)
    {
        var waiting = new Queue<T>(items);
        return Task.WhenAll(
            Enumerable
                .Range(0, Math.Min(atOnce, waiting.Count))
                .Select(async _ =>
                {
                    while (!Cancelled && waiting.TryDequeue(out var item))
                    {
                        await work(item);
                    }
                })
        );
    }

    public void NoteCancelled() => Cancelled = true;

    private async Task<StepResult<T>> CallAsync<T>(string step, object input, int attempts)
        where T : class
    {
        var pause = TimeSpan.FromSeconds(settings.RetryDelaySeconds);
        var retry = TaskOptions.FromRetryPolicy(
            new RetryPolicy(attempts, pause, backoffCoefficient: 2, maxRetryInterval: LongestPauseFactor * pause)
        );
        try
        {
            var result = Messages.Unpack<StepResult<T>>(
                await context.CallActivityAsync<JsonElement>(step, Messages.Pack(input), retry)
            );
            Cancelled |= result.Cancelled;
            return result;
        }
        catch (TaskFailedException fault)
        {
            return new StepResult<T>(null, Messages.Brief(fault.FailureDetails.ErrorMessage));
        }
    }
}
