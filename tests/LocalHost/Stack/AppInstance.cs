using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Security.Cryptography;
using WaterOpt.LocalHost.Commands;
using WaterOpt.LocalHost.Runtime;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Stack;

/// <summary>A running instance of the published app. Disposing of it kills host and worker without warning.</summary>
internal sealed class AppInstance : IAsyncDisposable
{
    /// <summary>
    /// Inherited settings that could lead to Azure, its credentials or telemetry, or make the extensions believe that
    /// they are there.
    /// </summary>
    private static readonly string[] Withheld =
    [
        "APPINSIGHTS",
        "APPLICATIONINSIGHTS",
        "AZURE",
        "CONTAINER_NAME",
        "FUNCTIONS_",
        "IDENTITY_",
        "MSI_",
        "OTEL_",
        "SCHEMES",
        "WEBSITE_",
        "WATEROPT__",
    ];

    private static readonly (string Function, string Schedule)[] Timers =
    [
        ("OnSchedule", InstanceOptions.Schedule),
        (InstanceOptions.PurgeFunction, InstanceOptions.PurgeSchedule),
    ];

    private AppInstance(ChildProcess process, Uri address, string functionKey, string systemKey)
    {
        (Process, FunctionKey) = (process, functionKey);
        Admin = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = address,
            DefaultRequestHeaders = { { FrontDoor.KeyHeader, systemKey } },
        };
    }

    public ChildProcess Process { get; }

    public string FunctionKey { get; }

    /// <summary>Holds the system key, which opens the status page.</summary>
    public HttpClient Admin { get; }

    public Uri Address => Admin.BaseAddress!;

    public static async Task<AppInstance> StartAsync(InstanceOptions options, CancellationToken cancellation)
    {
        var (functionKey, systemKey) = (RandomNumberGenerator.GetHexString(32), RandomNumberGenerator.GetHexString(32));
        var start = new ProcessStartInfo(
            "dotnet",
            [
                typeof(AppInstance).Assembly.Location,
                InstanceCommand.Name,
                options.AppFolder,
                options.Port.ToString(CultureInfo.InvariantCulture),
            ]
        );
        Configure(start.Environment, options);
        start.Environment[FrontDoor.FunctionKeySetting.Replace(":", "__", StringComparison.Ordinal)] = functionKey;
        start.Environment[FrontDoor.SystemKeySetting.Replace(":", "__", StringComparison.Ordinal)] = systemKey;

        var ready = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        var process = new ChildProcess(start, line =>
        {
            if (line.StartsWith(InstanceCommand.ReadyPrefix, StringComparison.Ordinal))
            {
                ready.TrySetResult(new Uri(line[InstanceCommand.ReadyPrefix.Length..]));
            }
            else
            {
                options.OnLog?.Invoke(line);
            }
        });
        try
        {
            return new AppInstance(
                process,
                await process.WhileAliveAsync(ready.Task, cancellation),
                functionKey,
                systemKey
            );
        }
        catch
        {
            await process.DisposeAsync();
            throw;
        }
    }

    public async Task<HostStatus> StatusAsync(CancellationToken cancellation) =>
        (await Admin.GetFromJsonAsync<HostStatus>(FrontDoor.StatusPage, cancellation))!;

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        Admin.Dispose();
    }

    private static void Configure(IDictionary<string, string?> environment, InstanceOptions options)
    {
        var withheld = environment.Keys.Where(name =>
            Withheld.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        );
        foreach (var name in withheld.ToList())
        {
            environment.Remove(name);
        }

        // The emulator charges nothing for polling.
        environment[InstanceOptions.DurableTask + "storageProvider__maxQueuePollingInterval"] = "00:00:00.5";
        environment[InstanceOptions.Queues + "maxPollingInterval"] = "00:00:00.5";

        // One machine stands in for all the instances that Azure would add.
        var activities = Math.Max(2, Environment.ProcessorCount).ToString(CultureInfo.InvariantCulture);
        environment[InstanceOptions.DurableTask + "maxConcurrentActivityFunctions"] = activities;
        foreach (var (function, schedule) in Timers)
        {
            environment[$"AzureWebJobs.{function}.Disabled"] = options.Settings.ContainsKey(schedule)
                ? "false"
                : "true";
            environment[schedule] = "0 0 0 * * *";
        }

        foreach (var (name, value) in options.Settings)
        {
            environment[name] = value;
        }

        environment["AzureWebJobsStorage"] = options.HostStorage.ConnectionString;
        environment["Schemes"] = options.SchemesStorage.ConnectionString;
        environment["FUNCTIONS_WORKER_RUNTIME"] = "dotnet-isolated";
        environment["TZ"] = "UTC";
        environment["NO_PROXY"] = environment["no_proxy"] = "127.0.0.1,localhost";

        // Together these two name an instance to the task hub. Otherwise every instance would have this machine's name.
        environment["WEBSITE_CURRENT_STAMPNAME"] = "local";
        environment["RoleInstanceId"] = options.Name;
    }
}
