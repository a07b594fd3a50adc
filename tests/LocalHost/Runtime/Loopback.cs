using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace WaterOpt.LocalHost.Runtime;

internal static class Loopback
{
    /// <summary>
    /// A web server that reads no configuration, so that nothing in the environment can make it listen elsewhere.
    /// </summary>
    /// <param name="port">0 for any free one.</param>
    public static WebApplicationBuilder Server(int port, HttpProtocols protocols)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
                kestrel.Listen(IPAddress.Loopback, port, listen => listen.Protocols = protocols)
            );
        builder.Services.AddRouting();
        return builder;
    }
}
