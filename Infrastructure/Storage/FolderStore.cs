using System.Security.Cryptography;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Storage;

/// <param name="hidesFolder">Given a folder's full path, whether listings pass over it.</param>
public sealed class FolderStore(string root, Func<string, bool>? hidesFolder = null) : IFileStore
{
    /// <summary>Starts the names of half-written files and locks, which listings pass over.</summary>
    internal const string ScratchPrefix = ".wateropt-";

    private const int BufferBytes = 1 << 16;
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
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        var scratch = Path.Combine(folder, $"{ScratchPrefix}{Guid.NewGuid():N}");
        try
        {
            await using (
                var stream = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes)
            )
            {
                await write(stream, cancellation);
            }

            using var turn = condition.IsChecked ? await FolderLock.TakeAsync(folder, cancellation) : null;
            if (condition.IsChecked && CurrentVersion(target) != condition.Version)
            {
                return false;
            }

            File.Move(scratch, target, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(scratch);
        }
    }

    public Task<FilePage> ListAsync(string prefix, string? continuation, int pageSize, CancellationToken cancellation)
    {
        var paths = listing.Walk(StorePath.Checked(prefix + "_")[..^1], continuation).Take(pageSize + 1).ToList();
        return Task.FromResult(
            new FilePage(
                [
                    .. paths
                        .Take(pageSize)
                        .Select(path => new ListedFile(path, File.GetLastWriteTimeUtc(Path.Join(root, path)))),
                ],
                paths.Count > pageSize ? paths[pageSize - 1] : null
            )
        );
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
        return InvariantText.Of(
            $"{File.GetLastWriteTimeUtc(file.SafeFileHandle).Ticks:x}-{file.Length:x}-{Convert.ToHexStringLower(digest, 0, 8)}"
        );
    }

    private string FullPathOf(string path) => Path.Join(root, StorePath.Checked(path));
}
