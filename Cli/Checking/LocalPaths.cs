namespace WaterOpt.Cli.Checking;

/// <summary>Relates full paths on this machine to the paths of a store.</summary>
internal static class LocalPaths
{
    public static bool IsWithin(string folder, string path)
    {
        var relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <returns>A folder's ends in a slash, or is empty for the root itself.</returns>
    public static string InStore(string root, string path, bool isFolder)
    {
        var relative = Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
        if (relative == ".")
        {
            return "";
        }

        return isFolder ? relative + "/" : relative;
    }
}
