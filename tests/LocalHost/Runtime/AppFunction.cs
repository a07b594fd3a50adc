using System.Text.Json;
using WaterOpt.LocalHost.Runtime.Protocol;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>A function as the app itself describes it.</summary>
internal sealed record AppFunction(string Name, string Id, IReadOnlyList<InputBinding> Inputs)
{
    public InputBinding Trigger => Inputs.Single(input => input.Type.EndsWith("Trigger", StringComparison.Ordinal));

    public static AppFunction From(FunctionMetadata metadata) =>
        new(
            metadata.Name,
            metadata.Id,
            [
                .. metadata
                    .Bindings.Select(json => JsonSerializer.Deserialize<InputBinding>(json, JsonSerializerOptions.Web)!)
                    .Where(binding => binding.Name != "$return"),
            ]
        );
}

/// <summary>The settings of every kind of binding that the local host can serve.</summary>
internal sealed record InputBinding(string Name, string Type)
{
    public const string Activity = "activityTrigger";
    public const string Blob = "blobTrigger";
    public const string DurableClient = "durableClient";
    public const string Http = "httpTrigger";
    public const string Orchestration = "orchestrationTrigger";
    public const string Queue = "queueTrigger";
    public const string Timer = "timerTrigger";

    public string? QueueName { get; init; }

    public string? Connection { get; init; }

    public string? Schedule { get; init; }

    public string? Route { get; init; }

    public string AuthLevel { get; init; } = "Function";

    public IReadOnlyList<string> Methods { get; init; } = [];
}
