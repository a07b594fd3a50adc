using System.Text.Json;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline;

/// <summary>Values kept in a store as JSON.</summary>
internal static class StoredValues
{
    public static async Task<T?> FindAsync<T>(this IFileStore store, string path, CancellationToken cancellation)
        where T : class
    {
        await using var file = await store.OpenAsync(path, cancellation);
        return file is null ? null : await StoredJson.ReadAsync<T>(file.Content, cancellation);
    }

    public static async Task<T> ReadAsync<T>(this IFileStore store, string path, CancellationToken cancellation)
        where T : class => await store.FindAsync<T>(path, cancellation) ?? throw Gone(path);

    /// <summary>
    /// For a file that is replaced only if nobody else has replaced it. A damaged one counts as holding nothing, so it
    /// blocks nobody.
    /// </summary>
    public static async Task<(T? Value, WriteCondition IfUnchanged)> ReadToReplaceAsync<T>(
        this IFileStore store,
        string path,
        CancellationToken cancellation
    )
        where T : class
    {
        await using var file = await store.OpenAsync(path, cancellation);
        var ifUnchanged = WriteCondition.IfStill(file?.Version);
        try
        {
            return (file is null ? null : await StoredJson.ReadAsync<T>(file.Content, cancellation), ifUnchanged);
        }
        catch (JsonException)
        {
            return (null, ifUnchanged);
        }
    }

    public static Task<bool> WriteAsync<T>(
        this IFileStore store,
        string path,
        T value,
        WriteCondition condition,
        CancellationToken cancellation,
        bool indented = false
    ) =>
        store.WriteAsync(
            path,
            "application/json; charset=utf-8",
            condition,
            (stream, token) => StoredJson.WriteAsync(stream, value, indented, token),
            cancellation
        );

    public static Task<bool> WriteBytesAsync(
        this IFileStore store,
        string path,
        byte[] bytes,
        CancellationToken cancellation
    ) =>
        store.WriteAsync(
            path,
            "application/octet-stream",
            WriteCondition.IfAbsent,
            (stream, token) => stream.WriteAsync(bytes, token).AsTask(),
            cancellation
        );

    public static async Task<byte[]> ReadBytesAsync(this IFileStore store, string path, CancellationToken cancellation)
    {
        await using var file = await store.OpenAsync(path, cancellation) ?? throw Gone(path);
        return await file.ReadBytesAsync(cancellation);
    }

    public static async Task<byte[]> ReadBytesAsync(this StoredFile file, CancellationToken cancellation)
    {
        var bytes = new byte[file.LengthBytes];
        await file.Content.ReadExactlyAsync(bytes, cancellation);
        return bytes;
    }

    public static async Task<bool> ExistsAsync(this IFileStore store, string path, CancellationToken cancellation)
    {
        await using var file = await store.OpenAsync(path, cancellation);
        return file is not null;
    }

    public static async Task<List<ListedFile>> ListAllAsync(
        this IFileStore store,
        string prefix,
        CancellationToken cancellation
    )
    {
        const int PageSize = 5000;
        List<ListedFile> files = [];
        string? continuation = null;
        do
        {
            var page = await store.ListAsync(prefix, continuation, PageSize, cancellation);
            files.AddRange(page.Files);
            continuation = page.Continuation;
        } while (continuation is not null);
        return files;
    }

    public static InvalidDataException Gone(string path) =>
        new($"The file {path}, which an earlier step stored, is no longer there.");
}
