namespace WaterOpt.Infrastructure.Formats;

/// <summary>Files that programs and systems leave beside the ones that people mean to upload.</summary>
public static class Litter
{
    // A leading dot covers .DS_Store, macOS's "._" companions and LibreOffice's ".~lock." files.
    private static readonly string[] Prefixes = ["~$", "."];
    private static readonly string[] Suffixes = [".tmp", ".crdownload", ".part", ".swp", "~", ":Zone.Identifier"];

    // What a GIS keeps beside a shapefile or a terrain.
    private static readonly string[] Sidecars =
    [
        ".shx",
        ".dbf",
        ".prj",
        ".cpg",
        ".qmd",
        ".qix",
        ".sbn",
        ".sbx",
        ".shp.xml",
        ".aux.xml",
        ".ovr",
        ".tfw",
    ];
    private static readonly string[] Files = ["Thumbs.db", "ehthumbs.db", "desktop.ini", "Icon\r"];
    private static readonly string[] Folders =
    [
        "__MACOSX",
        "$RECYCLE.BIN",
        "System Volume Information",
        ".git",
        ".Trashes",
        ".Spotlight-V100",
        ".fseventsd",
    ];

    /// <param name="path">A file's path or a blob's name.</param>
    public static bool IsLitter(string path)
    {
        var parts = path.Split('/', '\\');
        var name = parts[^1];
        return (
                Prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
                && !name.StartsWith("..", StringComparison.Ordinal)
            )
            || Suffixes.Concat(Sidecars).Any(suffix => name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            || Files.Contains(name, StringComparer.OrdinalIgnoreCase)
            || parts.SkipLast(1).Any(folder => Folders.Contains(folder, StringComparer.OrdinalIgnoreCase));
    }
}
