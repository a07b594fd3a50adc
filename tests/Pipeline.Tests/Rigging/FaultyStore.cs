using System.Collections.Concurrent;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Tests.Rigging;

internal enum Access
{
    Open,
    List,
    Write,

    /// <summary>The write has taken effect, and its answer is on the way back.</summary>
    Written,
}

/// <summary>A real folder store, with a hook that can fail or delay any access.</summary>
internal sealed class FaultyStore(string root) : IFileStore
{
    private readonly FolderStore store = new(root);

    public string Root => root;

    public Func<Access, string, Task> On { get; set; } = (_, _) => Task.CompletedTask;

    public ConcurrentQueue<string> Writes { get; } = new();

    public void Fail(Func<Access, string, bool> when) =>
        On = (access, path) =>
            when(access, path) ? throw new IOException("The storage account cannot be reached.") : Task.CompletedTask;

    public void Mend() => Fail((_, _) => false);

    public async Task<StoredFile> OpenAsync(string path, CancellationToken cancellation)
    {
        await On(Access.Open, path);
        return await store.OpenAsync(path, cancellation);
    }

    public async Task<bool> WriteAsync(
        string path,
        string contentType,
        WriteCondition condition,
        Func<Stream, CancellationToken, Task> write,
        CancellationToken cancellation
    )
    {
        await On(Access.Write, path);
        if (!await store.WriteAsync(path, contentType, condition, write, cancellation))
        {
            return false;
        }

        Writes.Enqueue(path);
        await On(Access.Written, path);
        return true;
    }

    public async Task<IReadOnlyList<string>> ListFolderAsync(string prefix, int most, CancellationToken cancellation)
    {
        await On(Access.List, prefix);
        return await store.ListFolderAsync(prefix, most, cancellation);
    }

    public async Task<FilePage> ListAsync(
        string prefix,
        string continuation,
        int pageSize,
        CancellationToken cancellation
    )
    {
        await On(Access.List, prefix);
        return await store.ListAsync(prefix, continuation, pageSize, cancellation);
    }
}
