namespace WaterOpt.Infrastructure.Reports.Pages;

internal static class Links
{
    /// <summary>
    /// From a folder of the reports to one of their files. Each name is escaped, so none can pass for a scheme such as
    /// "javascript:".
    /// </summary>
    public static string Relative(string folder, string file)
    {
        var (from, to) = (
            folder.Split('/', StringSplitOptions.RemoveEmptyEntries),
            file.Split('/', StringSplitOptions.RemoveEmptyEntries)
        );
        var shared = from.AsSpan().CommonPrefixLength(to);
        return string.Join(
            '/',
            Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared).Select(Uri.EscapeDataString))
        );
    }
}
