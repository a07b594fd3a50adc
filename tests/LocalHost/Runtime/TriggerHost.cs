using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Webhook = Microsoft.Azure.WebJobs.IAsyncConverter<
    System.Net.Http.HttpRequestMessage,
    System.Net.Http.HttpResponseMessage
>;

namespace WaterOpt.LocalHost.Runtime;

// IWebHookProvider is marked "not ready for public consumption", and is how the real host finds webhooks.
#pragma warning disable CS0618

/// <summary>
/// Microsoft's own blob, timer and Durable extensions, on the WebJobs SDK that the real host is built on.
/// </summary>
internal sealed class TriggerHost : IWebHookProvider, IDisposable
{
    private readonly IHost _host;
    private Webhook? _blobWebhook;

    public TriggerHost(
        IConfiguration settings,
        FunctionProxies proxies,
        IWebJobsExceptionHandler fatalFaults,
        ILoggerFactory logs
    ) =>
        _host = new HostBuilder()
            .ConfigureWebJobs(extensions =>
                extensions.AddAzureStorageCoreServices().AddAzureStorageBlobs().AddTimers().AddDurableTask()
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

    public Task<HttpResponseMessage> DeliverAsync(HttpRequestMessage events, CancellationToken cancellation) =>
        (
            _blobWebhook ?? throw new InvalidOperationException("The blob extension has offered no webhook.")
        ).ConvertAsync(events, cancellation);

    /// <summary>
    /// Each extension asks for its address as it starts. The app never follows one, so they need not lead anywhere.
    /// </summary>
    public Uri GetUrl(IExtensionConfigProvider extension)
    {
        if (extension.GetType().Assembly == typeof(BlobTriggerAttribute).Assembly)
        {
            _blobWebhook = (Webhook)extension;
        }

        return new Uri("http://127.0.0.1/runtime/webhooks/");
    }

    public void Dispose() => _host.Dispose();
}
