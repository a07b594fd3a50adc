using System.Runtime.InteropServices;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Where each part of a scheme stood in its file, and which of its values have been reported already.
/// </summary>
internal sealed class FilePlaces
{
    private readonly Dictionary<SchemePart, List<FilePlace>> items = [];
    private readonly Dictionary<SchemePlace, FilePlace> settings = [];
    private readonly Dictionary<SchemePlace, int> columns = [];

    private readonly Dictionary<SchemePlace, List<FilePlace>> points = [];

    public HashSet<SchemePlace> Reported { get; } = [];

    /// <summary>Fields whose absence has a cause that was reported once, such as a misspelt heading.</summary>
    public HashSet<Field> Explained { get; } = [];

    /// <summary>
    /// False once an id or a whole table is lost, as the network would then seem to have gaps that it has not.
    /// </summary>
    public bool IsWhole { get; set; } = true;

    /// <returns>The item's index in its part.</returns>
    public int AddItem(SchemePart part, FilePlace filePlace)
    {
        var filePlaces = CollectionsMarshal.GetValueRefOrAddDefault(items, part, out _) ??= [];
        filePlaces.Add(filePlace);
        return filePlaces.Count - 1;
    }

    public void AddSetting(SchemePart part, string? property, FilePlace filePlace) =>
        settings.TryAdd(new(part, 0, property), filePlace);

    public void AddColumn(SchemePart part, string? property, int column) => columns[new(part, 0, property)] = column;

    /// <summary>For a field that is itself a list, in a table of its own.</summary>
    public void AddPoints(SchemePlace field, List<FilePlace> filePlaces) => points[field] = filePlaces;

    public string? Locate(SchemePlace place)
    {
        if (points.TryGetValue(place with { Point = null }, out var rows) && rows.Count > 0)
        {
            return rows[place.Point ?? 0].ToString();
        }

        if (!items.TryGetValue(place.Part, out var filePlaces) || place.Index >= filePlaces.Count)
        {
            return settings.TryGetValue(place, out var setting) ? setting.ToString() : null;
        }

        var filePlace = filePlaces[place.Index];
        var column = columns.GetValueOrDefault(place with { Index = 0 }, filePlace.Column);
        return (filePlace with { Column = column }).ToString();
    }
}
