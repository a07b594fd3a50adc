using WaterOpt.Infrastructure.Storage;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Storage;

public sealed class FolderStoreTests : FileStoreContract, IDisposable
{
    private readonly TemporaryFolder folder = new();

    public FolderStoreTests() =>
        Store = new FolderStore(folder.Path, hidesFolder: path => path == folder.PathOf("hidden"));

    protected override IFileStore Store { get; }

    [Fact]
    public async Task A_listing_passes_over_hidden_folders_and_links_to_folders()
    {
        await WriteAsync("hidden/a", "", WriteCondition.Always);
        await WriteAsync("seen/a", "", WriteCondition.Always);
        Directory.CreateSymbolicLink(folder.PathOf("seen", "circle"), folder.Path);

        Assert.Equal(["seen/a"], await ListAsync("", 10));
    }

    [Fact]
    public async Task A_large_folder_that_was_remembered_is_read_again_when_it_changes()
    {
        await Task.WhenAll(
            Enumerable.Range(0, 40).Select(index => WriteAsync($"{index}", "", WriteCondition.IfAbsent))
        );
        Directory.SetLastWriteTimeUtc(folder.Path, DateTime.UtcNow.AddHours(-1));
        Assert.Empty(await ListAsync("rates.", 10));

        await WriteAsync("rates.csv", "", WriteCondition.IfAbsent);

        Assert.Equal(["rates.csv"], await ListAsync("rates.", 10));
        Assert.Equal(41, Directory.GetFileSystemEntries(folder.Path).Length);
    }

    public void Dispose() => folder.Dispose();
}
