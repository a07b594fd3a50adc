namespace WaterOpt.Infrastructure.Storage;

/// <summary>
/// A blob container, or a folder that behaves like one. Paths use '/' and must satisfy <see
/// cref="StorePath.IsAddressable"/>. A fault of the storage itself is an <see cref="IOException"/>, and is worth trying
/// again.
/// </summary>
public interface IFileStore
{
    /// <summary>One whole version of the file, whatever is written meanwhile; null if there is no such file.</summary>
    Task<StoredFile?> OpenAsync(string path, CancellationToken cancellation);

    /// <summary>Stores all that <paramref name="write"/> writes, or nothing: no reader ever sees a part.</summary>
    /// <returns>False if the condition did not hold.</returns>
    Task<bool> WriteAsync(
        string path,
        string contentType,
        WriteCondition condition,
        Func<Stream, CancellationToken, Task> write,
        CancellationToken cancellation
    );

    /// <summary>
    /// Files at any depth whose paths start with the prefix, in order. A page may be short, even empty, and not be the
    /// last.
    /// </summary>
    Task<FilePage> ListAsync(string prefix, string? continuation, int pageSize, CancellationToken cancellation);

    /// <summary>The files directly in the prefix's folder whose paths start with the prefix, in order.</summary>
    /// <param name="most">How many names are worth reading. A store may count folders among them.</param>
    /// <returns>Null if there are more.</returns>
    async Task<IReadOnlyList<string>?> ListFolderAsync(string prefix, int most, CancellationToken cancellation)
    {
        const int PageSize = 1000;
        var folder = StorePath.FolderOf(prefix);
        List<string> paths = [];
        string? continuation = null;
        do
        {
            var page = await ListAsync(prefix, continuation, PageSize, cancellation);
            paths.AddRange(page.Files.Select(file => file.Path).Where(path => StorePath.FolderOf(path) == folder));
            continuation = page.Continuation;
        } while (continuation is not null && paths.Count <= most);

        return paths.Count <= most ? paths : null;
    }

    /// <summary>As <see cref="OpenAsync"/>, with seekable content, for reading parts of a large file.</summary>
    async Task<StoredFile?> OpenSeekableAsync(string path, CancellationToken cancellation)
    {
        var file = await OpenAsync(path, cancellation);
        if (file is null || file.Content.CanSeek)
        {
            return file;
        }

        await using (file)
        {
            var copy = new MemoryStream();
            await file.Content.CopyToAsync(copy, cancellation);
            copy.Position = 0;
            return file with { Content = copy };
        }
    }
}

/// <param name="Content">Not always seekable.</param>
/// <param name="Version">Opaque, and different after every write.</param>
public sealed record StoredFile(Stream Content, string Version, long LengthBytes) : IAsyncDisposable
{
    public ValueTask DisposeAsync() => Content.DisposeAsync();
}

/// <param name="Continuation">Null on the last page.</param>
public sealed record FilePage(IReadOnlyList<ListedFile> Files, string? Continuation);

public sealed record ListedFile(string Path, DateTimeOffset Modified);

/// <param name="Version">The version that must be there; null if the file must be absent.</param>
public readonly record struct WriteCondition(bool IsChecked, string? Version)
{
    public static WriteCondition Always => default;

    public static WriteCondition IfAbsent => IfStill(null);

    public static WriteCondition IfStill(string? version) => new(true, version);
}
