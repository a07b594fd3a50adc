using System.Security.Cryptography;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Storage;

/// <param name="hidesFolder">Given a folder's full path, whether listings pass over it.</param>
public sealed class FolderStore(string root, Func<string, bool>? hidesFolder = null) : IFileStore
{
    private const int VersionedBytes = 1 << 16;

    private readonly string root = Path.GetFullPath(root);
    private readonly FolderListing listing = new(Path.GetFullPath(root), hidesFolder ?? (_ => false));

    public Task<StoredFile?> OpenAsync(string path, CancellationToken cancellation) =>
        Task.FromResult(Open(FullPathOf(path)) is { } file ? new StoredFile(file, VersionOf(file), file.Length) : null);

    public async Task<bool> WriteAsync(
        string path,
        string contentType,
        WriteCondition condition,
        Func<Stream, CancellationToken, Task> write,
        CancellationToken cancellation
    )
    {
        var target = FullPathOf(path);
        using var scratch = new ScratchFile(target);
        await using (var stream = scratch.Create())
        {
            await write(stream, cancellation);
        }

        using var turn = condition.IsChecked ? await FolderLock.TakeAsync(scratch.Folder, cancellation) : null;
        if (condition.IsChecked && CurrentVersion(target) != condition.Version)
        {
            return false;
        }

        scratch.Commit();
        return true;
    }

    public Task<FilePage> ListAsync(string prefix, string? continuation, int pageSize, CancellationToken cancellation)
    {
        var paths = listing.Walk(StorePath.CheckedPrefix(prefix), continuation).Take(pageSize + 1).ToList();
        var files = paths
            .Take(pageSize)
            .Select(path => new ListedFile(path, File.GetLastWriteTimeUtc(Path.Join(root, path))));
        var next = paths.Count > pageSize ? paths[pageSize - 1] : null;
        return Task.FromResult(new FilePage([.. files], next));
    }

    public Task<IReadOnlyList<string>?> ListFolderAsync(string prefix, int most, CancellationToken cancellation)
    {
        var files = listing.Children(StorePath.CheckedPrefix(prefix)).Where(path => !path.EndsWith('/'));
        var paths = files.TakeWhile((_, index) => index <= most).ToList();
        return Task.FromResult<IReadOnlyList<string>?>(paths.Count <= most ? paths : null);
    }

    private static FileStream? Open(string fullPath)
    {
        try
        {
            return File.Exists(fullPath)
                ? new FileStream(
                    fullPath,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    bufferSize: 0
                )
                : null;
        }
        catch (IOException fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static string? CurrentVersion(string fullPath)
    {
        using var file = Open(fullPath);
        return file is null ? null : VersionOf(file);
    }

    /// <summary>File times are too coarse to tell two quick writes apart, so the first bytes count too.</summary>
    private static string VersionOf(FileStream file)
    {
        Span<byte> head = stackalloc byte[(int)Math.Min(file.Length, VersionedBytes)];
        var digest = SHA256.HashData(head[..RandomAccess.Read(file.SafeFileHandle, head, 0)]);
        var ticks = File.GetLastWriteTimeUtc(file.SafeFileHandle).Ticks;
        return InvariantText.Of($"{ticks:x}-{file.Length:x}-{Convert.ToHexStringLower(digest, 0, 8)}");
    }

    private string FullPathOf(string path) => Path.Join(root, StorePath.Checked(path));
}
