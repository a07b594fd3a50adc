using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>
/// An instance's HTTP face: the app's own routes, the blob extension's webhook and a status page, each behind its key.
/// </summary>
internal static class FrontDoor
{
    public const string FunctionKeySetting = "LocalHost:FunctionKey";
    public const string SystemKeySetting = "LocalHost:SystemKey";
    public const string KeyHeader = "x-functions-key";
    public const string BlobWebhook = "runtime/webhooks/blobs";
    public const string StatusPage = "admin/host/status";

    public static WebApplication Create(
        int port,
        IConfiguration settings,
        IEnumerable<AppFunction> functions,
        TriggerHost triggers,
        WorkerSupervisor workers
    )
    {
        var door = Loopback.Server(port, HttpProtocols.Http1).Build();
        var routes = door.MapGroup(settings[$"{HostSettings.HostJson}:extensions:http:routePrefix"] ?? "api");
        foreach (var function in functions.Where(function => function.Trigger.Type == InputBinding.Http))
        {
            var trigger = function.Trigger;
            RequestDelegate call = async context =>
            {
                var exchange = await HttpExchange.ReadAsync(context.Request);
                await triggers.CallAsync(function, exchange, context.RequestAborted);
                await exchange.WriteAsync(context.Response);
            };
            routes.MapMethods(
                trigger.Route ?? function.Name,
                trigger.Methods,
                trigger.AuthLevel switch
                {
                    "Anonymous" => call,
                    "Function" => Guard(settings[FunctionKeySetting], call),
                    _ => Guard(settings[SystemKeySetting], call),
                }
            );
        }

        door.MapPost(BlobWebhook, Guard(settings[SystemKeySetting], context => DeliverAsync(context, triggers)));
        door.MapGet(
            StatusPage,
            Guard(settings[SystemKeySetting], async context =>
                await context.Response.WriteAsJsonAsync(await workers.StatusAsync())
            )
        );
        return door;
    }

    private static RequestDelegate Guard(string? key, RequestDelegate next) =>
        context =>
        {
            if (
                !string.IsNullOrEmpty(key)
                && (context.Request.Headers[KeyHeader] == key || context.Request.Query["code"] == key)
            )
            {
                return next(context);
            }

            context.Response.StatusCode = (int)HttpStatusCode.Unauthorized;
            return Task.CompletedTask;
        };

    private static async Task DeliverAsync(HttpContext context, TriggerHost triggers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, context.Request.GetEncodedUrl())
        {
            Content = new StreamContent(context.Request.Body),
        };
        foreach (var (name, values) in context.Request.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, values.ToString());
        }

        using var response = await triggers.DeliverAsync(request, context.RequestAborted);
        context.Response.StatusCode = (int)response.StatusCode;
        await response.Content.CopyToAsync(context.Response.Body);
    }
}
