[assembly: AssemblyFixture(typeof(SharedSite))]

namespace WaterOpt.EndToEnd.Harness;

/// <summary>
/// One site for every test that neither breaks it nor needs other settings. Each keeps to a folder of its own.
/// </summary>
public sealed class SharedSite : IAsyncLifetime
{
    internal Site Site { get; private set; }

    public async ValueTask InitializeAsync() =>
        Site = await Site.StartAsync((InstanceOptions.Queues + "visibilityTimeout", "00:00:00"));

    public ValueTask DisposeAsync() => Site?.DisposeAsync() ?? default;
}
