namespace WaterOpt.Infrastructure.Storage;

public static class StorePath
{
    private const int MaxBlobNameLength = 1024;

    /// <summary>
    /// Whether the path can only mean itself. Web addresses and file systems both resolve "." and "..", and Azure reads
    /// a backslash as a slash, so a name with such parts would reach another file, perhaps another agency's.
    /// </summary>
    public static bool IsAddressable(string path)
    {
        if (path.Length > MaxBlobNameLength || path.Contains('\0', StringComparison.Ordinal))
        {
            return false;
        }

        var parts = path.Split('/', '\\');
        return parts[0] != "" && parts[^1] != "" && !parts.Any(part => part is "." or "..");
    }

    /// <summary>Up to and including the last slash; empty at the top.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public static string NameOf(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>A prefix may be empty or end in a slash, so it is checked as the start of a name.</summary>
    internal static string CheckedPrefix(string prefix) => Checked(prefix + "_")[..^1];

    internal static string Checked(string path) =>
        IsAddressable(path) ? path : throw new ArgumentException($"'{path}' cannot name a stored file.", nameof(path));
}
