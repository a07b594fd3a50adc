using System.Globalization;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>
/// Follows a process and its descendants through /proc, and remembers them, so that an orphan is still counted.
/// </summary>
internal sealed class ProcessFamily(int parent)
{
    private readonly HashSet<int> _members = [parent];

    public int EverSeen => _members.Count;

    /// <summary>Learns of new descendants, and gives the number of members that are alive.</summary>
    public int Look()
    {
        var folders = OperatingSystem.IsLinux() ? Directory.GetDirectories("/proc") : [];
        var living = folders.Select(Describe).OfType<(int Id, int Parent)>().ToList();
        int known;
        do
        {
            known = _members.Count;
            var children = living.Where(process => _members.Contains(process.Parent)).ToList();
            _members.UnionWith(children.Select(child => child.Id));
        } while (_members.Count > known);

        return living.Count(process => _members.Contains(process.Id));
    }

    private static (int Id, int Parent)? Describe(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var id))
        {
            return null;
        }

        try
        {
            // "id (name) state parent ...", where the state Z is a process that has ended and awaits collection.
            var afterName = File.ReadAllText(Path.Combine(folder, "stat")).Split(") ")[^1];
            if (afterName.Split(' ') is not [not "Z", var parent, ..])
            {
                return null;
            }

            return (id, int.Parse(parent, CultureInfo.InvariantCulture));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
