using System.Text.Json;
using Microsoft.Azure.WebJobs;
using Newtonsoft.Json.Linq;
using WaterOpt.LocalHost.Runtime.Protocol;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>Carries what a trigger has bound to the worker, and the worker's answer back.</summary>
internal sealed class Forwarder(WorkerSupervisor workers)
{
    public async Task<object?> InvokeAsync(AppFunction function, object?[] arguments)
    {
        var invocation = new Invocation
        {
            Id = Guid.NewGuid().ToString(),
            FunctionId = function.Id,
            TraceContext = new Empty(),
        };
        invocation.Inputs.AddRange(
            function.Inputs.Zip(arguments, (input, argument) =>
                new NamedValue { Name = input.Name, Value = ValueOf(argument) }
            )
        );
        var exchange = arguments.OfType<HttpExchange>().SingleOrDefault();
        foreach (var (name, value) in exchange?.RouteValues ?? [])
        {
            invocation.TriggerMetadata[name] = ValueOf(value);
        }

        var returned = await workers.InvokeAsync(function.Name, invocation);
        exchange?.Response = returned?.Http;
        return returned?.KindCase switch
        {
            TypedValue.KindOneofCase.Text => returned.Text,
            TypedValue.KindOneofCase.Json => new JRaw(returned.Json),
            _ => null,
        };
    }

    private static TypedValue ValueOf(object? argument) =>
        argument switch
        {
            null => new TypedValue(),
            string text => new TypedValue { Text = text },
            TimerInfo timer => new TypedValue { Json = JsonSerializer.Serialize(new { timer.IsPastDue }) },
            HttpExchange exchange => new TypedValue { Http = exchange.Request },
            _ => throw new NotSupportedException($"The local host cannot pass a {argument.GetType()} to the worker."),
        };
}
