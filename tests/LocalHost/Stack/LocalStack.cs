using WaterOpt.Support;

namespace WaterOpt.LocalHost.Stack;

/// <summary>Azurite with one instance of the published app on it.</summary>
internal sealed class LocalStack(AzuriteServer azurite, AgencyStorage storage, AppInstance instance) : IAsyncDisposable
{
    public AzuriteServer Azurite => azurite;

    public AgencyStorage Storage => storage;

    public AppInstance Instance => instance;

    /// <summary>The app's own settings that the user has put in the environment.</summary>
    public static Dictionary<string, string> SettingsFromEnvironment() =>
        Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name =>
                name
                    is InstanceOptions.Schedule
                        or InstanceOptions.PurgeSchedule
                        or InstanceOptions.HistoryRetentionDays
                || name.StartsWith("WaterOpt__", StringComparison.Ordinal)
                || name.StartsWith(InstanceOptions.HostJson, StringComparison.Ordinal)
            )
            .ToDictionary(name => name, name => Environment.GetEnvironmentVariable(name)!);

    public static async Task<LocalStack> StartAsync(
        AzuritePorts ports,
        Func<InstanceOptions, InstanceOptions> configure,
        CancellationToken cancellation
    )
    {
        var appFolder = await PublishedApp.EnsureAsync(cancellation);
        await Console.Error.WriteLineAsync("Starting Azurite (installing it, the first time) and the app...");
        var azurite = await AzuriteServer.StartAsync(ports, cancellation);
        try
        {
            var storage = await AgencyStorage.CreateAsync(azurite.ConnectionString, cancellation);
            var options = new InstanceOptions(appFolder, azurite.Ports, azurite.Ports)
            {
                Settings = SettingsFromEnvironment(),
                OnLog = Console.Error.WriteLine,
            };
            return new LocalStack(azurite, storage, await AppInstance.StartAsync(configure(options), cancellation));
        }
        catch
        {
            await azurite.DisposeAsync();
            throw;
        }
    }

    /// <summary>Asks until there is an answer. Throws if the instance ends first.</summary>
    public async Task<T> PollAsync<T>(Func<Task<T?>> ask, CancellationToken cancellation)
        where T : class
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
        while (true)
        {
            if (await ask() is { } answer)
            {
                return answer;
            }

            await instance.Process.WhileAliveAsync(ticks.WaitForNextTickAsync(cancellation).AsTask(), cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await instance.DisposeAsync();
        await azurite.DisposeAsync();
    }
}
