using System.Globalization;

namespace WaterOpt.Infrastructure.Formats.Input;

internal enum CellKind
{
    Blank,
    Text,
    Number,

    /// <summary>A number that a workbook shows multiplied by 100, with a percent sign.</summary>
    Percentage,
    Boolean,

    /// <summary>A date, an error or a formula with no result. The text says which.</summary>
    Unusable,
}

/// <summary>One value of a file as it stands there: a workbook's cell, an attribute, a field of a line.</summary>
internal readonly record struct Cell(CellKind Kind, FilePlace FilePlace, double Number = 0)
{
    private readonly string? text;

    private Cell(CellKind kind, FilePlace filePlace, string text)
        : this(kind, filePlace) => this.text = text;

    public bool IsBlank => Kind == CellKind.Blank;

    /// <summary>Trimmed, and empty for a blank. A number is given as it would be typed.</summary>
    public string Text =>
        Kind switch
        {
            CellKind.Number or CellKind.Percentage => Number.ToString(CultureInfo.InvariantCulture),
            CellKind.Boolean => Number == 0 ? "FALSE" : "TRUE",
            _ => text ?? "",
        };

    public static Cell Blank(FilePlace filePlace) => new(CellKind.Blank, filePlace);

    public static Cell Of(string? text, FilePlace filePlace) =>
        Names.Trim(text ?? "") is { Length: > 0 } trimmed ? new(CellKind.Text, filePlace, trimmed) : Blank(filePlace);

    /// <param name="problem">Follows the value's name in a message: "is a date. Format the cell as a number."</param>
    public static Cell Unusable(string problem, FilePlace filePlace) => new(CellKind.Unusable, filePlace, problem);
}
