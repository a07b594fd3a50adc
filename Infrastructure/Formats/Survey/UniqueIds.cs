using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Hands out ids. Maps need none, and their names repeat: "Untitled Path" is on every line.</summary>
internal sealed class UniqueIds
{
    private const int MaxChars = 100;

    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> lastNumbers = [];

    /// <summary>Whether the ids that a layer gives are of use. A GIS often fills that column with zeros.</summary>
    public static bool AreDistinct(IEnumerable<string?> ids) =>
        ids.OfType<string>().CountBy(id => id).All(id => id.Value == 1);

    /// <summary>"Wadi", and after that "Wadi-2".</summary>
    public string Named(string name)
    {
        var id = string.Concat(name.EnumerateRunes().Take(MaxChars)).ReplaceLineEndings(" ");
        return taken.Add(id) ? id : Numbered($"{id}-", first: 2);
    }

    /// <summary>"J1", "J2" and so on.</summary>
    public string Numbered(string prefix, int first = 1)
    {
        for (var number = lastNumbers.GetValueOrDefault(prefix, first - 1) + 1; ; number++)
        {
            var id = InvariantText.Of($"{prefix}{number}");
            if (taken.Add(id))
            {
                lastNumbers[prefix] = number;
                return id;
            }
        }
    }
}
