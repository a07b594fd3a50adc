using System.Globalization;
using System.Text.Json;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

/// <summary>A single JSON value as people type it: 7 for an id, "1,250 m" for a length, "yes" for a switch.</summary>
/// <param name="Text">A string's content, or any other token as it stands in the file.</param>
internal readonly record struct JsonScalar(JsonValueKind Kind, string Text)
{
    public const string TextNeeded = "text, in double quotes";

    /// <returns>Null unless it is a string or a number.</returns>
    public string? AsText() =>
        Kind switch
        {
            JsonValueKind.String => Names.Trim(Text),
            JsonValueKind.Number => CellValues.AsId(Text),
            _ => null,
        };

    /// <param name="type">A bool, an enum, an int or a double.</param>
    /// <param name="key">Names the value in a report, and ends in its unit. Null for an item of a list.</param>
    /// <returns>Null for a blank. What was reported as unreadable is null too, or NaN for a double.</returns>
    public object? As(Type type, string? key, FilePlace filePlace, ReadContext context) =>
        context.Value(AsCell(filePlace), type, Describe(key), JsonShape.UnitOf(key ?? ""));

    public static string Describe(string? key) => key is null ? "This item" : Names.Quote(key);

    private Cell AsCell(FilePlace filePlace)
    {
        if (Kind != JsonValueKind.Number)
        {
            return Cell.Of(Text, filePlace);
        }

        var number = double.Parse(Text, CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? new(CellKind.Number, filePlace, number) : Cell.Of(Text, filePlace);
    }
}
