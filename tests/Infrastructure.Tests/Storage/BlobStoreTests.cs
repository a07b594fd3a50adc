using Azure.Storage.Blobs;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Storage;

public sealed class BlobStoreTests : FileStoreContract, IClassFixture<BlobStoreTests.Emulator>
{
    private readonly BlobContainerClient container;

    public BlobStoreTests(Emulator emulator)
    {
        container = new BlobContainerClient(emulator.Server.ConnectionString, Guid.NewGuid().ToString("N"));
        container.Create();
        Store = new BlobStore(container);
    }

    protected override IFileStore Store { get; }

    [Fact]
    public async Task A_missing_container_is_a_fault_and_not_a_missing_file()
    {
        await container.DeleteAsync(cancellationToken: Token);

        var fault = await Assert.ThrowsAsync<IOException>(() => Store.OpenAsync("a", Token));

        Assert.Equal(
            $"Could not read a in the container '{container.Name}': The specified container does not exist.",
            fault.Message
        );
    }

    [Fact]
    public async Task A_blob_keeps_its_content_type_so_that_a_browser_shows_it()
    {
        await WriteAsync("a", "text", WriteCondition.Always);

        Assert.Equal(
            "text/plain",
            (await container.GetBlobClient("a").GetPropertiesAsync(cancellationToken: Token)).Value.ContentType
        );
    }

    public sealed class Emulator : IAsyncLifetime
    {
        public AzuriteServer Server { get; private set; }

        public async ValueTask InitializeAsync() => Server = await AzuriteServer.StartAsync();

        public ValueTask DisposeAsync() => Server.DisposeAsync();
    }
}
