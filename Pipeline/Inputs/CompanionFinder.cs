using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Looks into the folders above one upload. Each is listed once, whatever is looked for in it.</summary>
internal sealed class CompanionFinder(IFileStore networks)
{
    // Reading more names than this costs more than asking for each spelling of each kind.
    private const int MostNamesRead = 250;

    private readonly Dictionary<string, IReadOnlyList<string>> listed = [];

    /// <summary>The file's own folder, and then each above it, as far as the scope.</summary>
    public static IEnumerable<string> FoldersAbove(string path, string scope)
    {
        var folder = StorePath.FolderOf(path);
        yield return folder;
        while (folder.Length > scope.Length)
        {
            folder = StorePath.FolderOf(folder[..^1]);
            yield return folder;
        }
    }

    /// <summary>Files that cannot be read count only where there is none that can.</summary>
    public async Task<List<string>> FindAsync(Companion wanted, string folder, CancellationToken cancellation)
    {
        var files = await FilesInAsync(folder, cancellation);
        var found = files.Where(path => IsOfKind(path, wanted)).ToList();
        var readable = found.FindAll(wanted.CanRead);
        return readable.Count > 0 ? readable : found;
    }

    /// <summary>In a crowded folder, only those whose names start as a companion's does.</summary>
    public async Task<IReadOnlyList<string>> FilesInAsync(string folder, CancellationToken cancellation)
    {
        if (!listed.TryGetValue(folder, out var files))
        {
            listed[folder] = files = await ListAsync(folder, cancellation);
        }

        return files;
    }

    private static bool IsOfKind(string path, Companion wanted)
    {
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        return name.StartsWith(wanted.Stem, StringComparison.OrdinalIgnoreCase) && UploadKinds.Of(path) == wanted.Kind;
    }

    private async Task<IReadOnlyList<string>> ListAsync(string folder, CancellationToken cancellation)
    {
        if (!StorePath.IsAddressable(folder + "_"))
        {
            return [];
        }

        if (await networks.ListFolderAsync(folder, MostNamesRead, cancellation) is { } all)
        {
            return all;
        }

        var prefixes = Companion.All.SelectMany(kind => kind.Spellings).Select(spelling => folder + spelling);
        var listings = prefixes
            .Where(StorePath.IsAddressable)
            .Select(prefix => networks.ListFolderAsync(prefix, int.MaxValue, cancellation));
        return [.. (await Task.WhenAll(listings)).SelectMany(paths => paths ?? [])];
    }
}
