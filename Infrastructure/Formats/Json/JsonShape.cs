using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

/// <summary>The keys of one of our types.</summary>
internal sealed class JsonShape
{
    private static readonly ConcurrentDictionary<Type, JsonShape> Known = [];

    // Our names end in their units.
    private static readonly (string Ending, Unit Unit)[] Endings =
    [
        ("RsPerM", Unit.RupeesPerMetre),
        ("RsPerL", Unit.RupeesPerLitre),
        ("RsPerKw", Unit.RupeesPerKw),
        ("RsPerKwh", Unit.RupeesPerKwh),
        ("Rs", Unit.Rupees),
        ("MPerKm", Unit.MetresPerKm),
        ("MPerS", Unit.MetresPerSecond),
        ("Mm", Unit.Millimetres),
        ("M", Unit.Metres),
        ("Lps", Unit.LitresPerSecond),
        ("L", Unit.Litres),
        ("Kw", Unit.Kilowatts),
        ("Percent", Unit.Percent),
        ("Hours", Unit.Hours),
        ("Years", Unit.Years),
    ];

    private readonly byte[][] utf8Names;
    private readonly string[] keys;

    private JsonShape(Type type)
    {
        Properties = [.. RecordKey.Of(type)];
        utf8Names = [.. Properties.Select(property => Encoding.UTF8.GetBytes(property.Name))];
        KnownNames = [.. Properties.Select(property => property.Name)];
        keys = [.. Properties.Select(property => Names.Key(property.Name))];
    }

    public RecordKey[] Properties { get; }

    public IReadOnlyList<string> KnownNames { get; }

    public static JsonShape Of(Type type) => Known.GetOrAdd(type, static type => new(type));

    public static Unit UnitOf(string key) =>
        Array.Find(Endings, ending => key.EndsWith(ending.Ending, StringComparison.Ordinal)).Unit ?? Unit.None;

    /// <summary>The property that the reader's key spells exactly, or -1.</summary>
    public int IndexOf(ref Utf8JsonReader reader)
    {
        for (var index = 0; index < utf8Names.Length; index++)
        {
            if (reader.ValueSpan.SequenceEqual(utf8Names[index]))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>
    /// The property that a key spells in any case and spacing, or -1. A key that starts with a comment's mark is
    /// switched off.
    /// </summary>
    public int IndexOf(string name) =>
        Names.IsRemark(name) && !char.IsLetter(name[0]) ? -1 : Array.IndexOf(keys, Names.Key(name));
}
