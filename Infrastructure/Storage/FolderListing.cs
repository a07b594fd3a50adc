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

    public IEnumerable<string> Walk(string prefix, string? after)
    {
        var folder = StorePath.FolderOf(prefix);
        return Walk(folder, prefix[folder.Length..], after);
    }

    private IEnumerable<string> Walk(string folder, string start, string? after)
    {
        var names = NamesIn(Path.Join(root, folder));
        var found = Array.BinarySearch(names, start, StringComparer.Ordinal);
        for (
            var index = found < 0 ? ~found : found;
            index < names.Length && names[index].StartsWith(start, StringComparison.Ordinal);
            index++
        )
        {
            var path = folder + names[index];
            var isLater = string.CompareOrdinal(path, after) > 0;
            if (!path.EndsWith('/'))
            {
                if (isLater)
                {
                    yield return path;
                }
            }
            else if (
                (isLater || after!.StartsWith(path, StringComparison.Ordinal))
                && !hidesFolder(Path.GetFullPath(Path.Join(root, path[..^1])))
            )
            {
                foreach (var below in Walk(path, "", after))
                {
                    yield return below;
                }
            }
        }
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
