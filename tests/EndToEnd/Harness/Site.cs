using System.Collections.Concurrent;
using System.Diagnostics;
using Azure.Data.Tables;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>
/// Azurite and instances of the published app. The test plays Event Grid, so it decides which events arrive, and when.
/// </summary>
internal sealed class Site : IAsyncDisposable
{
    private static readonly Lazy<Task<string>> Published = new(() => PublishedApp.EnsureAsync(CancellationToken.None));

    /// <summary>The least that the extension accepts, so that a dead instance's work comes round soonest.</summary>
    public static readonly (string, string)[] QuickRecovery =
    [
        (InstanceOptions.DurableTask + "storageProvider__workItemQueueVisibilityTimeout", "00:01:00"),
        (InstanceOptions.DurableTask + "storageProvider__controlQueueVisibilityTimeout", "00:01:00"),
    ];

    /// <summary>A small scheme takes the same steps as a large one, and not the short cut.</summary>
    public static readonly (string, string) SeparateSteps = ("WaterOpt__WholeRunSeconds", "0");

    private readonly AzuriteServer _azurite;
    private readonly List<AppInstance> _instances = [];
    private readonly Dictionary<string, string> _settings = new()
    {
        // A test that holds a step back must not starve the others.
        [InstanceOptions.DurableTask + "maxConcurrentActivityFunctions"] = "8",
        [InstanceOptions.DurableTask + "storageProvider__maxQueuePollingInterval"] = "00:00:00.2",
        [InstanceOptions.Queues + "maxPollingInterval"] = "00:00:00.2",
    };

    private Site(AzuriteServer azurite, AgencyStorage storage)
    {
        (_azurite, Storage) = (azurite, storage);
        (HostRelay, SchemesRelay) = (new StorageRelay(azurite.Ports), new StorageRelay(azurite.Ports));
    }

    public static Task<string> AppFolder => Published.Value;

    public AgencyStorage Storage { get; }

    /// <summary>The app's way to the task hub, and to the queue of events.</summary>
    public StorageRelay HostRelay { get; }

    /// <summary>The app's way to the agencies' containers. The test's own way is direct.</summary>
    public StorageRelay SchemesRelay { get; }

    /// <summary>The instance that was started last.</summary>
    public AppInstance Instance => _instances[^1];

    public ConcurrentQueue<string> Log { get; } = new();

    public static async Task<Site> StartAsync(params (string Name, string Value)[] settings)
    {
        var azurite = await AzuriteServer.StartAsync(Wait.Token);
        var site = new Site(azurite, await AgencyStorage.CreateAsync(azurite.ConnectionString, Wait.Token));
        Array.ForEach(settings, setting => site._settings[setting.Name] = setting.Value);
        try
        {
            await site.StartInstanceAsync("first");
            return site;
        }
        catch
        {
            await site.DisposeAsync();
            throw;
        }
    }

    public async Task<AppInstance> StartInstanceAsync(string name)
    {
        // The queue extension ends its host when it is cut off. A test of the steps' retries needs the host alive.
        var schemes = SchemesRelay.Ports with { Queue = HostRelay.Ports.Queue };
        var options = new InstanceOptions(await AppFolder, HostRelay.Ports, schemes)
        {
            Name = name,
            Settings = _settings,
            OnLog = Log.Enqueue,
        };
        _instances.Add(await AppInstance.StartAsync(options, Wait.Token));
        return Instance;
    }

    /// <summary>Uploads a file, and leaves its event undelivered.</summary>
    public Task<BlobCreated> UploadAsync(string path, byte[] content) =>
        Storage.UploadAsync(path, new MemoryStream(content), Wait.Token);

    public Task DeliverAsync(BlobCreated created) => EventGridStandIn.DeliverAsync(created, Storage, Wait.Token);

    public async Task SubmitAsync(string path, byte[] content) => await DeliverAsync(await UploadAsync(path, content));

    public async Task<SchemeStatus> RunAsync(string path, byte[] content)
    {
        await SubmitAsync(path, content);
        return await this.FinishedAsync(path);
    }

    /// <summary>
    /// Waits until this many orchestrations about the upload, or about any below a folder, have begun and all have
    /// ended.
    /// </summary>
    public Task SettledAsync(string path, int orchestrations) =>
        Wait.UntilAsync(async () =>
        {
            var states = await OrchestrationStatesAsync(path);
            return states.Count == orchestrations && states.All(state => state == "Completed");
        });

    /// <summary>Waits until the queue of events is empty.</summary>
    public Task EventsHandledAsync() =>
        Wait.UntilAsync(async () =>
        {
            var queue = await Storage.Events.GetPropertiesAsync(Wait.Token);
            return queue.Value.ApproximateMessagesCount == 0;
        });

    /// <summary>The messages that the host has given up on, as they were sent.</summary>
    public async Task<List<string>> PoisonedAsync()
    {
        var messages = await Storage.PoisonedEvents.PeekMessagesAsync(maxMessages: 32, Wait.Token);
        return [.. messages.Value.Select(message => message.MessageText)];
    }

    public async Task KillWorkerAsync()
    {
        var status = await Instance.StatusAsync(Wait.Token);
        using var worker = Process.GetProcessById(status.WorkerProcessId);
        worker.Kill();
    }

    public async Task<List<string>> OrchestrationStatesAsync(string path) =>
        [
            .. (await TaskHubTableAsync("Instances"))
                .Where(row => row.GetString("Input")?.Contains(path) == true)
                .Select(row => row.GetString("RuntimeStatus")),
        ];

    public Task<List<TableEntity>> TaskHubTableAsync(string table) =>
        Task.Run(() =>
            new TableClient(_azurite.ConnectionString, "WaterOpt" + table)
                .Query<TableEntity>(cancellationToken: Wait.Token)
                .ToList()
        );

    public async ValueTask DisposeAsync()
    {
        foreach (var instance in _instances)
        {
            await instance.DisposeAsync();
        }

        HostRelay.Dispose();
        SchemesRelay.Dispose();
        await _azurite.DisposeAsync();

        // It is shown only if the test has failed.
        TestContext.Current.TestOutputHelper?.WriteLine(
            string.Join('\n', Log.Where(line => !line.StartsWith("   at ", StringComparison.Ordinal)).TakeLast(100))
        );
    }
}
