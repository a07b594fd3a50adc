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
