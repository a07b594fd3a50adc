using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace WaterOpt.LocalHost.Runtime;

// IWebHookProvider is marked "not ready for public consumption", and is how the real host finds webhooks.
#pragma warning disable CS0618

/// <summary>
/// Microsoft's own queue, timer and Durable extensions, on the WebJobs SDK that the real host is built on.
/// </summary>
internal sealed class TriggerHost : IWebHookProvider, IDisposable
{
    private readonly IHost _host;

    public TriggerHost(
        IConfiguration settings,
        FunctionProxies proxies,
        IWebJobsExceptionHandler fatalFaults,
        ILoggerFactory logs
    ) =>
        _host = new HostBuilder()
            .ConfigureWebJobs(extensions =>
                extensions.AddAzureStorageCoreServices().AddAzureStorageQueues().AddTimers().AddDurableTask()
            )
            .ConfigureAppConfiguration(configuration =>
            {
                configuration.Sources.Clear();
                configuration.AddConfiguration(settings);
            })
            .ConfigureServices(services =>
                services
                    .AddSingleton(logs)
                    .AddSingleton(fatalFaults)
                    .AddSingleton<ITypeLocator>(proxies)
                    .AddSingleton<IWebHookProvider>(this)
            )
            .Build();

    public Task StartAsync(CancellationToken cancellation) => _host.StartAsync(cancellation);

    public Task CallAsync(AppFunction function, HttpExchange exchange, CancellationToken cancellation) =>
        _host
            .Services.GetRequiredService<IJobHost>()
            .CallAsync(
                function.Name,
                new Dictionary<string, object> { [function.Trigger.Name] = exchange },
                cancellation
            );

    /// <summary>The Durable extension asks for its address. The app never follows it, so it leads nowhere.</summary>
    public Uri GetUrl(IExtensionConfigProvider extension) => new("http://127.0.0.1/runtime/webhooks/");

    public void Dispose() => _host.Dispose();
}
