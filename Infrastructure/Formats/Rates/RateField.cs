using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>A column or a labelled price in a sheet of rates, and the names that people give it.</summary>
internal sealed class RateField
{
    private readonly HashSet<string> keys;

    /// <param name="property">The JSON's key, which serves as a heading too; null if it has none.</param>
    /// <param name="names">Its label and then others that mean the same, with a bar between them.</param>
    public RateField(SchemePart part, string? property, Unit unit, string names)
    {
        var all = names.Split('|');
        (Place, Unit, Label) = (new(part, Field: property), unit, all[0]);
        keys = [.. all.Append(property ?? Label).Select(Heading.KeyOf)];
    }

    /// <summary>Where a scheme keeps it; for a column, in the first row.</summary>
    public SchemePlace Place { get; }

    public Unit Unit { get; }

    public string Label { get; }

    /// <summary>
    /// No real value but 0 is smaller, which tells 1.005 for 1,005. Null where three decimals make sense.
    /// </summary>
    public double? LeastRealValue { get; init; }

    /// <returns>Null unless the text is one of its names, alone, with its unit, or with anything in brackets.</returns>
    public Heading? Read(string text)
    {
        Heading? bracketed = null;
        foreach (var reading in Heading.Readings(text))
        {
            if (!keys.Contains(reading.Key))
            {
                continue;
            }

            // Words take anything in brackets, but "Material cost" is no material.
            if (IsInOurUnit(reading) && (Unit != Unit.Text || reading.Unit.Length == 0))
            {
                return reading;
            }

            bracketed ??= reading.IsBracketed ? reading : null;
        }

        return bracketed;
    }

    public bool IsInOurUnit(Heading heading) => heading.Unit.Length == 0 || Unit.IsHeadedBy(heading.Unit);

    public bool IsOurUnit(string text) => Unit.IsWritten(text);

    /// <summary>Whether the text starts with one of its names, or looks like its label misspelt.</summary>
    public bool Resembles(string text) =>
        Heading.Readings(text).Any(reading => keys.Contains(reading.Key)) || IsMisspeltAs(text);

    public bool IsMisspeltAs(string text) => Names.IsNear(text.Split('(', '[')[0], Label);
}
