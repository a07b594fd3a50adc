using System.Text.Json;
using DurableTask.Core;
using Microsoft.DurableTask.Worker.Shims;

namespace WaterOpt.Cli.Engine;

internal delegate Task<JsonElement> ActivityRunner(string name, JsonElement input, CancellationToken cancellation);

/// <summary>Presents the pipeline's orchestrators and activities in the older form that the engine runs.</summary>
internal static class Shims
{
    private static readonly DurableTaskShimFactory Factory = new();

    public static INameVersionObjectManager<TaskOrchestration> Orchestrations() =>
        new ByName<TaskOrchestration>(name =>
            Factory.CreateOrchestration<JsonElement, JsonElement>(name, (context, _) =>
                Pipeline.Orchestrations.RunAsync(context)
            )
        );

    public static INameVersionObjectManager<TaskActivity> Activities(ActivityRunner run) =>
        new ByName<TaskActivity>(name =>
            Factory.CreateActivity<JsonElement, JsonElement>(name, (_, input) =>
                run(name, input, CancellationToken.None)
            )
        );

    private sealed class ByName<T>(Func<string, T> create) : INameVersionObjectManager<T>
    {
        public void Add(ObjectCreator<T> creator) => throw new NotSupportedException();

        public T GetObject(string name, string? version) => create(name);
    }
}
