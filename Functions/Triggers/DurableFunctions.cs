using System.Text.Json;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Triggers;

/// <summary>
/// The host finds functions by their attributes, so each of the pipeline's orchestrators and activities has one here.
/// </summary>
internal sealed class DurableFunctions(Activities activities)
{
    [Function(Orchestrations.Scheme)]
    public static Task<JsonElement> Scheme([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestrations.RunAsync(context);

    [Function(Orchestrations.Portfolio)]
    public static Task<JsonElement> Portfolio([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestrations.RunAsync(context);

    [Function(Activities.Snapshot)]
    public Task<JsonElement> Snapshot([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Snapshot, input, cancellation);

    [Function(Activities.DesignWhole)]
    public Task<JsonElement> DesignWhole([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.DesignWhole, input, cancellation);

    [Function(Activities.Prepare)]
    public Task<JsonElement> Prepare([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Prepare, input, cancellation);

    [Function(Activities.ComputeTables)]
    public Task<JsonElement> ComputeTables([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.ComputeTables, input, cancellation);

    [Function(Activities.Solve)]
    public Task<JsonElement> Solve([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Solve, input, cancellation);

    [Function(Activities.Compare)]
    public Task<JsonElement> Compare([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Compare, input, cancellation);

    [Function(Activities.WriteReports)]
    public Task<JsonElement> WriteReports([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.WriteReports, input, cancellation);

    [Function(Activities.Finish)]
    public Task<JsonElement> Finish([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Finish, input, cancellation);

    [Function(Activities.Appraise)]
    public Task<JsonElement> Appraise([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.Appraise, input, cancellation);

    [Function(Activities.ListSchemes)]
    public Task<JsonElement> ListSchemes([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.ListSchemes, input, cancellation);

    [Function(Activities.SavePage)]
    public Task<JsonElement> SavePage([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.SavePage, input, cancellation);

    [Function(Activities.FinishPortfolio)]
    public Task<JsonElement> FinishPortfolio([ActivityTrigger] JsonElement input, CancellationToken cancellation) =>
        activities.RunAsync(Activities.FinishPortfolio, input, cancellation);
}
