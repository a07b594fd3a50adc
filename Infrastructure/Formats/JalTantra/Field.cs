using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>A setting or a column of JalTantra's files.</summary>
/// <param name="property">The scheme's property that it fills, if it fills one directly.</param>
/// <param name="xmlName">Its element or attribute; null for what only our workbooks hold.</param>
/// <param name="labels">Its label in a workbook, and then others that mean the same.</param>
internal sealed class Field(string? property, string? xmlName, Unit unit, params string[] labels)
{
    public string? Property => property;

    public string? XmlName => xmlName;

    public Unit Unit => unit;

    public IReadOnlyList<string> Labels => labels;

    public string Label => labels[0];

    /// <summary>For a setting, the part of the scheme that holds it.</summary>
    public SchemePart? Part { get; init; }

    /// <summary>For a column, whether a table can do without it.</summary>
    public bool IsOptional { get; init; }
}

/// <param name="part">The list that its rows fill; null for the map, which changes no design.</param>
/// <param name="xmlName">The element of one row.</param>
/// <param name="fields">In the order of the workbook's columns.</param>
internal sealed class Table(SchemePart? part, string xmlName, string title, params Field[] fields)
{
    public SchemePart? Part => part;

    public string XmlName => xmlName;

    public string Title => title;

    public Field[] Fields => fields;

    /// <summary>The labels of the columns that JalTantra writes, for a message.</summary>
    public string UsualHeadings =>
        string.Join(", ", fields.Where(column => column.XmlName is not null).Select(column => column.Label));
}
