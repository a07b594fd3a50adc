using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>An instance's HTTP face: the app's own routes and a status page, each behind its key.</summary>
internal static class FrontDoor
{
    public const string FunctionKeySetting = "LocalHost:FunctionKey";
    public const string SystemKeySetting = "LocalHost:SystemKey";
    public const string KeyHeader = "x-functions-key";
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
}
