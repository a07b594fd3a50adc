using System.Globalization;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>Follows a process and its descendants through /proc, and remembers them, so that an orphan is still counted.</summary>
internal sealed class ProcessFamily(int parent)
{
    private readonly HashSet<int> _members = [parent];

    public int EverSeen => _members.Count;

    /// <summary>Learns of new descendants, and gives the number of members that are alive.</summary>
    public int Look()
    {
        var living = (OperatingSystem.IsLinux() ? Directory.GetDirectories("/proc") : [])
            .Select(Describe)
            .OfType<(int Id, int Parent)>()
            .ToList();
        while (living.Any(process => _members.Contains(process.Parent) && _members.Add(process.Id))) { }

        return living.Count(process => _members.Contains(process.Id));
    }

    private static (int Id, int Parent)? Describe(string folder)
    {
        try
        {
            // "id (name) state parent ...", where the state Z is a process that has ended and awaits collection.
            return
                int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var id)
                && File.ReadAllText(Path.Combine(folder, "stat")).Split(") ")[^1].Split(' ')
                    is [not "Z", var parent, ..]
                ? (id, int.Parse(parent, CultureInfo.InvariantCulture))
                : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
