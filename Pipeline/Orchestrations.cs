using System.Text.Json;
using Microsoft.DurableTask;
using WaterOpt.Pipeline.Portfolios;
using WaterOpt.Pipeline.Runs;

namespace WaterOpt.Pipeline;

/// <summary>The orchestrations, by name, for a host to call.</summary>
public static class Orchestrations
{
    public const string Scheme = "DesignScheme";
    public const string Portfolio = "ReoptimisePortfolio";

    /// <summary>
    /// Raise it when an orchestrator changes the steps that it takes, and keep the old steps for older values of
    /// <see cref="TaskOrchestrationContext.Version"/>: runs in flight are replayed on the new code.
    /// </summary>
    public const string Version = "2";

    public static IReadOnlyList<string> Names { get; } = [Scheme, Portfolio];

    public static async Task<JsonElement> RunAsync(TaskOrchestrationContext context)
    {
        ITaskOrchestrator orchestrator = context.Name.Name switch
        {
            Scheme => new SchemeOrchestrator(),
            Portfolio => new PortfolioOrchestrator(),
            var name => throw new ArgumentException($"There is no orchestration named '{name}'.", nameof(context)),
        };
        var input = context.GetInput<JsonElement>().Deserialize(orchestrator.InputType, Steps.Messages.Options);
        return JsonSerializer.SerializeToElement(await orchestrator.RunAsync(context, input), Steps.Messages.Options);
    }
}
