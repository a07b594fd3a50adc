using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace WaterOpt.Infrastructure.Storage;

/// <summary>Lists a tree of folders as a blob container lists its names: by prefix, in order, from any point.</summary>
internal sealed class FolderListing(string root, Func<string, bool> hidesFolder)
{
    private const int WorthRemembering = 32;

    /// <summary>A folder changed more recently than this could change again without its time moving.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(2);

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    // Every scheme looks for rates beside it, so reading a large folder anew each time would be quadratic.
    private readonly ConcurrentDictionary<string, (DateTime Modified, string[] Names)> remembered = new();

    /// <summary>The files at any depth.</summary>
    public IEnumerable<string> Walk(string prefix, string? after)
    {
        foreach (var path in Children(prefix))
        {
            var isLater = string.CompareOrdinal(path, after) > 0;
            if (!path.EndsWith('/'))
            {
                if (isLater)
                {
                    yield return path;
                }

                continue;
            }

            var holdsLaterFiles = isLater || after!.StartsWith(path, StringComparison.Ordinal);
            if (holdsLaterFiles && !hidesFolder(Path.GetFullPath(Path.Join(root, path[..^1]))))
            {
                foreach (var below in Walk(path, after))
                {
                    yield return below;
                }
            }
        }
    }

    /// <summary>The files and folders directly in the prefix's folder.</summary>
    public IEnumerable<string> Children(string prefix)
    {
        var folder = StorePath.FolderOf(prefix);
        var start = prefix[folder.Length..];
        var names = NamesIn(Path.Join(root, folder));
        var found = Array.BinarySearch(names, start, StringComparer.Ordinal);
        return names
            .Skip(found < 0 ? ~found : found)
            .TakeWhile(name => name.StartsWith(start, StringComparison.Ordinal))
            .Select(name => folder + name);
    }

    /// <summary>
    /// Sorted, with a slash after each folder's name. Links to folders are left out, as they may form a circle.
    /// </summary>
    private string[] NamesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var (now, modified) = (DateTime.UtcNow, Directory.GetLastWriteTimeUtc(folder));
        if (remembered.TryGetValue(folder, out var known) && known.Modified == modified)
        {
            return known.Names;
        }

        var names = new FileSystemEnumerable<string>(
            folder,
            (ref entry) => entry.IsDirectory ? $"{entry.FileName}/" : entry.FileName.ToString(),
            Everything
        )
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.FileName.StartsWith(ScratchFile.Prefix, StringComparison.Ordinal)
                && !(entry.IsDirectory && entry.ToFileSystemInfo().LinkTarget is not null),
        }
            .Order(StringComparer.Ordinal)
            .ToArray();
        if (names.Length >= WorthRemembering && now - modified > Settled)
        {
            remembered[folder] = (modified, names);
        }

        return names;
    }
}
