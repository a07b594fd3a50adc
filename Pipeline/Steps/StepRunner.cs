using System.Text.Json;
using Azure;

namespace WaterOpt.Pipeline.Steps;

/// <summary>
/// An activity's side of a step: it watches for cancellation, logs, and throws only what is worth trying again.
/// </summary>
internal sealed class StepRunner(PipelineHost host)
{
    private const int DeathsAllowed = 3;
    private const string KeptDying =
        "The worker stopped each time that it tried, most likely for want of memory or time.";

    public static bool MayPass(Exception fault) =>
        fault
            is IOException
                or UnauthorizedAccessException
                or OperationCanceledException
                or TimeoutException
                or RequestFailedException
                or HttpRequestException
                or OutOfMemoryException
        || (fault is AggregateException several && several.InnerExceptions.Any(MayPass));

    public async Task<JsonElement> RunAsync<TInput, TOutput>(
        string name,
        IStep<TInput, TOutput> step,
        JsonElement message,
        CancellationToken shutdown
    )
        where TInput : IStepInput
        where TOutput : class
    {
        var input = Messages.Unpack<TInput>(message);
        var run = input.Run;
        using var shown = host.Progress?.Begin(run.File, step.Describe(input));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        var watching = Task.CompletedTask;
        StepResult<TOutput> result;
        try
        {
            if (step.StopsWhenCancelled)
            {
                if (await Cancellation.IsRequestedAsync(host.Work, run, shutdown))
                {
                    return Messages.Pack(new StepResult<TOutput>(null, Cancellation.Reason, Cancelled: true));
                }

                watching = Cancellation.WatchAsync(host.Work, run, stop);
            }

            var startsAllowed = step.StartsOnce ? 1 : host.Settings.RetryAttempts + DeathsAllowed;
            var mayStart = !step.MayKillWorker || await CountStartAsync(name, input, startsAllowed, stop.Token);
            result = mayStart ? new(await step.RunAsync(input, stop.Token)) : new(null, KeptDying);
        }
        catch (Exception) when (stop.IsCancellationRequested && !shutdown.IsCancellationRequested)
        {
            result = new(null, Cancellation.Reason, Cancelled: true);
        }
        catch (Exception fault) when (MayPass(fault))
        {
            host.Logger.StepInterrupted(fault, name, run.File, run.Id);
            throw;
        }
        catch (Exception fault)
        {
            host.Logger.StepFailed(fault, name, run.File, run.Id);
            result = new(null, Messages.Brief($"{fault.GetType().Name}: {fault.Message}"));
        }
        finally
        {
            await stop.CancelAsync();
            await watching;
        }

        return Messages.Pack(result);
    }

    /// <summary>
    /// When a whole instance dies, the engine hands its step to another without counting a try, so a step that kills
    /// instances would go round for ever.
    /// </summary>
    /// <returns>False if the step has been started too often.</returns>
    private async Task<bool> CountStartAsync(string name, IStepInput input, int allowed, CancellationToken cancellation)
    {
        for (var start = 0; start < allowed; start++)
        {
            var mark = WorkLayout.Start(input.Run.Instance, name, input.Variant, start);
            if (await host.Work.WriteBytesAsync(mark, [], cancellation))
            {
                return true;
            }
        }

        return false;
    }
}
