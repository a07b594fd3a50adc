using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Storage;

public sealed class BlobStoreTests : FileStoreContract, IClassFixture<BlobStoreTests.Emulator>
{
    private readonly BlobContainerClient container;
    private readonly DownloadMeter downloads = new();

    public BlobStoreTests(Emulator emulator)
    {
        var options = new BlobClientOptions();
        options.AddPolicy(downloads, HttpPipelinePosition.PerCall);
        container = new BlobContainerClient(emulator.Server.ConnectionString, Guid.NewGuid().ToString("N"), options);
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

    [Fact]
    public async Task Of_a_large_file_only_the_blocks_that_are_read_are_fetched_and_each_once()
    {
        const int Block = RangedStream.BlockBytes;
        var content = await WriteRandomAsync("terrain.tif", Spool.MostBytesInMemory + Block + 100);
        await using var file = await Store.OpenSeekableAsync("terrain.tif", Token);
        Assert.Equal(0, downloads.Bytes);

        // The start, across two blocks, the start again, and past the end.
        foreach (var offset in new[] { 0, (5 * Block) - 10, 8, content.Length - 30 })
        {
            var read = new byte[64];
            file.Content.Position = offset;
            var count = file.Content.Read(read);
            Assert.Equal(content.Skip(offset).Take(read.Length), read[..count]);
        }

        Assert.Equal((3 * Block) + 100, downloads.Bytes);
        using var whole = new MemoryStream();
        file.Content.Position = 0;
        await file.Content.CopyToAsync(whole, Token);
        Assert.Equal(content, whole.ToArray());
    }

    [Fact]
    public async Task Parts_of_two_versions_are_never_mixed()
    {
        await WriteRandomAsync("terrain.tif", 2 * RangedStream.BlockBytes);
        await using var file = await Store.OpenSeekableAsync("terrain.tif", Token);
        file.Content.ReadByte();

        await WriteRandomAsync("terrain.tif", 3 * RangedStream.BlockBytes);

        file.Content.Seek(-1, SeekOrigin.End);
        Assert.Contains("terrain.tif", Assert.Throws<IOException>(() => file.Content.ReadByte()).Message);
    }

    /// <summary>In pieces, so that a large file starts in memory and moves to disk.</summary>
    private async Task<byte[]> WriteRandomAsync(string path, int bytes)
    {
        var content = new byte[bytes];
        new Random(bytes).NextBytes(content);
        await Store.WriteAsync(
            path,
            "image/tiff",
            WriteCondition.Always,
            async (stream, token) =>
            {
                foreach (var piece in content.Chunk(100_000))
                {
                    await stream.WriteAsync(piece, token);
                }
            },
            Token
        );
        return content;
    }

    private sealed class DownloadMeter : HttpPipelineSynchronousPolicy
    {
        public long Bytes { get; private set; }

        public override void OnReceivedResponse(HttpMessage message)
        {
            if (message.Request.Method == RequestMethod.Get)
            {
                Bytes += message.Response.Headers.ContentLength ?? 0;
            }
        }
    }

    public sealed class Emulator : IAsyncLifetime
    {
        public AzuriteServer Server { get; private set; }

        public async ValueTask InitializeAsync() => Server = await AzuriteServer.StartAsync();

        public ValueTask DisposeAsync() => Server.DisposeAsync();
    }
}
