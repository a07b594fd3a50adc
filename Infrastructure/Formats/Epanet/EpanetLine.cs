using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>A line of data, without its comment, and its fields.</summary>
internal sealed class EpanetLine(string text, List<string> fields, FilePlace filePlace)
{
    public string Text => text;

    public FilePlace FilePlace => filePlace;

    public int Count => fields.Count;

    /// <summary>Empty past the end of the line.</summary>
    public string this[int index] => index < fields.Count ? fields[index] : "";

    /// <summary>As in EPANET, a field need only begin with a keyword, in any case.</summary>
    public bool Has(int index, string keyword) => this[index].StartsWith(keyword, StringComparison.OrdinalIgnoreCase);

    /// <returns>Null if the line ends before it; NaN for what was reported as unreadable.</returns>
    public double? OptionalNumber(int index, string what, ReadContext context) =>
        context.Number(Cell.Of(this[index], filePlace), what, Unit.None);

    /// <returns>NaN for what was reported as missing or unreadable.</returns>
    public double Number(int index, string what, ReadContext context)
    {
        var number = OptionalNumber(index, what, context);
        if (number is null)
        {
            context.Report(InputDiagnostics.Missing, filePlace, $"{what} is missing. Add it to the line.");
        }

        return number ?? double.NaN;
    }
}
