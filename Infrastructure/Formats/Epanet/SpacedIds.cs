namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// Finds ids such as Surface water-5, which exports from a GIS write between tabs without the quotes that EPANET wants.
/// Other files mix tabs and spaces freely, so a column is one id only where the rest of the file bears that out.
/// </summary>
internal static class SpacedIds
{
    public static string[] ColumnsOf(string line) =>
        line.Split('\t', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static HashSet<string> Find(IEnumerable<string> nodeLines, IEnumerable<string> linkLines)
    {
        var nodeIds = nodeLines.Select(ColumnsOf).Where(line => line.Length > 1).Select(line => line[0]).ToHashSet();
        var ids = nodeIds.Where(HasWordAfterSpace).ToHashSet();
        foreach (var columns in linkLines.Select(ColumnsOf))
        {
            if (columns is [var id, var from, var to, _, ..] && nodeIds.Contains(from) && nodeIds.Contains(to))
            {
                ids.UnionWith(new[] { id, from, to }.Where(IsSpaced));
            }
        }

        return ids;
    }

    private static bool IsSpaced(string column) => column.Contains(' ') && !column.Contains('"');

    // A node's second field is always a number.
    private static bool HasWordAfterSpace(string column) =>
        IsSpaced(column) && char.IsLetter(column.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1][0]);
}
