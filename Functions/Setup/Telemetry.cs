using Azure.Identity;
using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace WaterOpt.Functions.Setup;

internal static class Telemetry
{
    /// <summary>Without a connection string nothing is exported, and logs go to the host alone.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        // The storage SDK logs every request, and warns of each "not found" and "condition not met", which are routine
        // here.
        builder.Logging.AddFilter("Azure.Core", LogLevel.Error).AddFilter("Azure.Identity", LogLevel.Warning);
        if (string.IsNullOrEmpty(builder.Configuration[AppSettings.ApplicationInsights]))
        {
            return;
        }

        builder.Logging.AddOpenTelemetry(logs => (logs.IncludeScopes, logs.IncludeFormattedMessage) = (true, true));
        builder
            .Services.AddOpenTelemetry()
            .UseFunctionsWorkerDefaults()
            .UseAzureMonitorExporter(exporter =>
            {
                // Traces are sampled. Logs must not follow them, or a failed run could go without its alert.
                exporter.EnableTraceBasedLogsSampler = false;
                if (builder.Configuration[AppSettings.ClientId] is { Length: > 0 } clientId)
                {
                    exporter.Credential = new ManagedIdentityCredential(
                        ManagedIdentityId.FromUserAssignedClientId(clientId)
                    );
                }
            });
    }
}
