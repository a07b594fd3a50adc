using System.Text;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Infrastructure.Tests.Storage;

/// <summary>What the pipeline relies on, whichever store it runs on.</summary>
public abstract class FileStoreContract
{
    protected abstract IFileStore Store { get; }

    protected static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("a.json", "text")]
    [InlineData("empty", "")]
    [InlineData("ठाणे/खर्डी #1 100% a..b+c&d=e%2F.xml", "पाणी")]
    public async Task A_file_reads_back_and_is_listed_under_its_own_name(string path, string text)
    {
        Assert.Null(await Store.OpenAsync(path, Token));

        Assert.True(await WriteAsync(path, text, WriteCondition.IfAbsent));

        Assert.Equal(text, (await ReadAsync(path)).Text);
        var listed = Assert.Single((await Store.ListAsync("", null, 10, Token)).Files);
        Assert.Equal(path, listed.Path);
        Assert.InRange(listed.Modified, DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddMinutes(1));
    }

    [Fact]
    public async Task A_folder_is_listed_without_its_subfolders_unless_it_is_crowded()
    {
        foreach (var path in new[] { "a/rates.csv", "a/rates/deep.csv", "a/scheme.json", "a/tank.json", "ab.json" })
        {
            await WriteAsync(path, "", WriteCondition.Always);
        }

        Assert.Equal(["a/rates.csv", "a/scheme.json", "a/tank.json"], await Store.ListFolderAsync("a/", 10, Token));
        Assert.Equal(["a/rates.csv"], await Store.ListFolderAsync("a/rates", int.MaxValue, Token));
        Assert.Equal(["ab.json"], await Store.ListFolderAsync("", 10, Token));
        Assert.Null(await Store.ListFolderAsync("a/", 2, Token));
    }

    [Fact]
    public async Task A_part_of_a_file_can_be_read()
    {
        await WriteAsync("a", "0123456789", WriteCondition.Always);
        await using var file = await Store.OpenSeekableAsync("a", Token);

        file.Content.Seek(7, SeekOrigin.Begin);

        Assert.Equal('7', file.Content.ReadByte());
        Assert.Equal(((await ReadAsync("a")).Version, 10), (file.Version, file.LengthBytes));
        Assert.Null(await Store.OpenSeekableAsync("absent", Token));
    }

    [Fact]
    public async Task A_conditional_write_happens_only_on_the_version_that_was_read()
    {
        await WriteAsync("a", "1", WriteCondition.Always);
        var (_, first) = await ReadAsync("a");

        Assert.False(await WriteAsync("a", "2", WriteCondition.IfAbsent));
        Assert.True(await WriteAsync("a", "3", WriteCondition.IfStill(first)));
        Assert.False(await WriteAsync("a", "4", WriteCondition.IfStill(first)));
        Assert.False(await WriteAsync("absent", "5", WriteCondition.IfStill(first)));
        Assert.Equal("3", (await ReadAsync("a")).Text);
    }

    [Fact]
    public async Task Of_writers_racing_on_one_version_exactly_one_wins()
    {
        var condition = WriteCondition.IfAbsent;
        for (var round = 0; round < 5; round++)
        {
            var won = await Task.WhenAll(
                Enumerable.Range(0, 6).Select(writer => Task.Run(() => WriteAsync("a", $"{round}-{writer}", condition)))
            );

            Assert.Single(won, each => each);
            var (text, version) = await ReadAsync("a");
            Assert.Equal($"{round}-{Array.IndexOf(won, true)}", text);
            condition = WriteCondition.IfStill(version);
        }
    }

    [Fact]
    public async Task A_write_shows_nothing_until_it_ends_and_nothing_if_it_fails()
    {
        await WriteAsync("old", "before", WriteCondition.Always);

        foreach (var path in new[] { "old", "new" })
        {
            await Assert.ThrowsAsync<InvalidOperationException>(() =>
                Store.WriteAsync(
                    path,
                    "text/plain",
                    WriteCondition.Always,
                    async (stream, token) =>
                    {
                        await stream.WriteAsync(new byte[200_000], token);
                        await stream.FlushAsync(token);
                        await AssertUntouchedAsync();
                        throw new InvalidOperationException();
                    },
                    Token
                )
            );
        }

        await AssertUntouchedAsync();

        async Task AssertUntouchedAsync()
        {
            Assert.Equal("before", (await ReadAsync("old")).Text);
            Assert.Equal(["old"], await ListAsync("", 10));
        }
    }

    [Fact]
    public async Task A_file_of_several_blocks_is_written_whole_and_only_once()
    {
        var text = string.Concat(Enumerable.Repeat("0123456789", 1_000_000));

        Assert.True(await WriteAsync("large", text, WriteCondition.IfAbsent));
        Assert.False(await WriteAsync("large", text + "!", WriteCondition.IfAbsent));

        Assert.Equal(text, (await ReadAsync("large")).Text);
    }

    [Fact]
    public async Task A_reader_keeps_its_version_when_the_file_is_replaced()
    {
        await WriteAsync("a", "first", WriteCondition.Always);
        await using var opened = await Store.OpenAsync("a", Token);

        await WriteAsync("a", "the second", WriteCondition.Always);

        Assert.Equal(("first", 5), (await new StreamReader(opened.Content).ReadToEndAsync(Token), opened.LengthBytes));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("", 3)]
    [InlineData("a", 2)]
    [InlineData("a/", 100)]
    [InlineData("a/b", 1)]
    [InlineData("none/", 5)]
    public async Task Pages_give_each_path_with_the_prefix_once_and_in_order(string prefix, int pageSize)
    {
        string[] paths = ["a-1", "a.txt", "a/b.txt", "a/b/c", "a/b/d", "a/c", "ab/c", "b"];
        await Task.WhenAll(paths.Select(path => WriteAsync(path, "", WriteCondition.Always)));

        Assert.Equal(
            paths.Where(path => path.StartsWith(prefix, StringComparison.Ordinal)),
            await ListAsync(prefix, pageSize)
        );
    }

    [Theory]
    [InlineData("../a")]
    [InlineData("a/../b")]
    [InlineData(@"a\..\b")]
    [InlineData("/a")]
    [InlineData("a/")]
    public async Task A_path_that_could_mean_another_is_refused(string path)
    {
        await Assert.ThrowsAsync<ArgumentException>(() => Store.OpenAsync(path, Token));
        await Assert.ThrowsAsync<ArgumentException>(() => WriteAsync(path, "", WriteCondition.Always));
    }

    protected Task<bool> WriteAsync(string path, string text, WriteCondition condition) =>
        Store.WriteAsync(
            path,
            "text/plain",
            condition,
            (stream, token) => stream.WriteAsync(Encoding.UTF8.GetBytes(text), token).AsTask(),
            Token
        );

    protected async Task<List<string>> ListAsync(string prefix, int pageSize)
    {
        List<string> paths = [];
        string continuation = null;
        do
        {
            var page = await Store.ListAsync(prefix, continuation, pageSize, Token);
            Assert.InRange(page.Files.Count, 0, pageSize);
            paths.AddRange(page.Files.Select(file => file.Path));
            continuation = page.Continuation;
        } while (continuation is not null);
        return paths;
    }

    private async Task<(string Text, string Version)> ReadAsync(string path)
    {
        await using var file = await Store.OpenAsync(path, Token);
        return (await new StreamReader(file.Content).ReadToEndAsync(Token), file.Version);
    }
}
