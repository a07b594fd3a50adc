using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>One row of a table, or all the settings, read with JalTantra's meanings.</summary>
/// <param name="cells">
/// In the order of the fields, as far as the format has them; the default where the file has none.
/// </param>
/// <param name="item">The row's place in the scheme; null for the settings and the map.</param>
internal sealed class Entry(JalTantraFile file, Field[] fields, Cell[] cells, FilePlace filePlace, SchemePlace? item)
{
    /// <summary>The word for a real 0, where the figure would mean "not given".</summary>
    public const string Zero = "zero";

    public FilePlace FilePlace => filePlace;

    public Cell this[Field field]
    {
        get
        {
            var index = Array.IndexOf(fields, field);
            return index < cells.Length ? cells[index] : default;
        }
    }

    public FilePlace FilePlaceOf(Field field) => this[field].FilePlace == default ? filePlace : this[field].FilePlace;

    /// <returns>Null for a blank; NaN for what was reported as unreadable.</returns>
    public double? Number(Field field)
    {
        var cell = this[field];
        if (cell.IsBlank)
        {
            return null;
        }

        var number = SaysZero(field) ? 0 : file.Context.Number(cell, file.NameOf(field), field.Unit);
        if (number is double.NaN)
        {
            MarkReported(field);
        }

        return number;
    }

    /// <summary>For an optional number, 0 and blank are the same.</summary>
    public double? Optional(Field field) =>
        Number(field) switch
        {
            null when file.Places.Explained.Contains(field) => Missing(field),
            0 when !SaysZero(field) => null,
            var number => number,
        };

    public double Required(Field field) => Number(field) ?? Missing(field);

    public bool Flag(Field field) =>
        !this[field].IsBlank && file.Context.Boolean(this[field], file.NameOf(field)) == true;

    /// <summary>A name changes no design, so one that cannot be read is left out.</summary>
    public string? Name(Field field)
    {
        var cell = this[field];
        if (cell.Kind == CellKind.Unusable)
        {
            file.Context.Report(
                InputDiagnostics.Ignored,
                cell.FilePlace,
                $"{file.NameOf(field)} {cell.Text} It was left out."
            );
        }

        return cell.Kind is CellKind.Blank or CellKind.Unusable ? null : cell.Text;
    }

    /// <returns>Empty for what was reported.</returns>
    public string Id(Field field)
    {
        if (this[field].IsBlank)
        {
            Missing(field);
        }

        var id = file.Context.Id(this[field], file.NameOf(field));
        file.Places.IsWhole &= id is not null || file.Context.Excuse is not null;
        return id ?? "";
    }

    /// <summary>Reports a value as missing.</summary>
    /// <returns>NaN, to stand in its place.</returns>
    public double Missing(Field field, string advice = "Fill it in.")
    {
        if (file.IsSupplied(field))
        {
            return double.NaN;
        }

        // A needed value must never go missing without some error to show for it.
        if (!file.Places.Explained.Contains(field) || file.Context is { ErrorCount: 0, Excuse: null })
        {
            file.Context.Report(
                InputDiagnostics.Missing,
                FilePlaceOf(field),
                $"{file.NameOf(field)} is missing. {advice}"
            );
        }

        MarkReported(field);
        return double.NaN;
    }

    public bool SaysZero(Field field) =>
        this[field] is { Kind: CellKind.Text } cell && cell.Text.Equals(Zero, StringComparison.OrdinalIgnoreCase);

    public void MarkReported(Field field)
    {
        SchemePlace? setting = field.Part is { } part ? new(part) : null;
        if ((item ?? setting) is { } place)
        {
            file.Places.Reported.Add(place with { Field = field.Property });
        }
    }
}
