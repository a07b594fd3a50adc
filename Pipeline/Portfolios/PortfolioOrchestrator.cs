using System.Text.Json;
using Microsoft.DurableTask;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>
/// Re-optimises one page of files, then starts afresh for the next, so its history never outgrows a page.
/// A change to its steps needs a new <see cref="Orchestrations.Version"/>.
/// </summary>
internal sealed class PortfolioOrchestrator : TaskOrchestrator<PortfolioRequest, PortfolioStatus>
{
    public override async Task<PortfolioStatus> RunAsync(TaskOrchestrationContext context, PortfolioRequest input)
    {
        var steps = new StepCaller(context, input.Pacing);
        var (status, pages) = (input.Status, input.Page);
        var run = new RunRef(status.Prefix, status.Run, context.InstanceId);
        var listed = await steps.CallPatientlyAsync<SchemePage>(
            Activities.ListSchemes,
            new ListInput(run, input.Continuation)
        );
        var fault = listed.Cancelled ? null : listed.Fault;
        if (listed.Value is { } page)
        {
            var outcomes = new SchemeOutcome?[page.Files.Count];
            await steps.ForEachAsync(
                Enumerable.Range(0, outcomes.Length),
                input.Pacing.MaxParallelSchemes,
                async index =>
                {
                    var request = new SchemeRequest(
                        page.Files[index],
                        Trigger.Portfolio,
                        input.Pacing,
                        input.Scope,
                        context.InstanceId
                    );
                    var outcome = outcomes[index] = await DesignAsync(
                        context,
                        request,
                        InvariantText.Of($"{context.InstanceId}-{input.Page}-{index}")
                    );
                    if (outcome.Cancelled)
                    {
                        steps.NoteCancelled();
                    }
                }
            );

            var saved = await steps.CallPatientlyAsync<PortfolioStatus>(
                Activities.SavePage,
                new SavePageInput(run, status, input.Page, [.. outcomes.OfType<SchemeOutcome>()])
            );
            fault = saved.Fault;
            if (saved.Value is not null)
            {
                status = saved.Value;
                pages++;
            }

            if (fault is null && !steps.Cancelled && page.Continuation is not null)
            {
                context.ContinueAsNew(
                    Messages.Pack(input with { Status = status, Page = pages, Continuation = page.Continuation })
                );
                return status;
            }
        }

        var finished = await steps.CallPatientlyAsync<PortfolioStatus>(
            Activities.FinishPortfolio,
            new FinishPortfolioInput(run, status, pages, fault)
        );
        return finished.Value ?? status with { State = PortfolioState.Failed, Reason = finished.Fault };
    }

    private static async Task<SchemeOutcome> DesignAsync(
        TaskOrchestrationContext context,
        SchemeRequest request,
        string instance
    )
    {
        try
        {
            var options = new SubOrchestrationOptions(instanceId: instance) { Version = context.Version };
            return Messages.Unpack<SchemeOutcome>(
                await context.CallSubOrchestratorAsync<JsonElement>(
                    Orchestrations.Scheme,
                    Messages.Pack(request),
                    options
                )
            );
        }
        catch (TaskFailedException fault)
        {
            return new SchemeOutcome(request.File, null, Fault: Messages.Brief(fault.FailureDetails.ErrorMessage));
        }
    }
}
