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

/// <param name="part">The list that its rows fill; null if they only add to nodes or pipes.</param>
/// <param name="xmlName">The element of one row; null for what only our workbooks hold.</param>
/// <param name="fields">In the order of the workbook's columns.</param>
internal sealed class Table(SchemePart? part, string? xmlName, string title, params Field[] fields)
{
    public SchemePart? Part => part;

    public string? XmlName => xmlName;

    public string Title => title;

    public Field[] Fields => fields;

    /// <summary>Whether it is only drawn, so that nothing wrong with it is an error.</summary>
    public bool IsMap { get; init; }

    /// <summary>Whether its headings are too common to know it by.</summary>
    public bool NeedsTitle { get; init; }

    /// <summary>Of JalTantra's tables, the columns that it writes.</summary>
    public IEnumerable<Field> Usual => fields.Where(column => xmlName is null || column.XmlName is not null);

    public string UsualHeadings => string.Join(", ", Usual.Select(column => column.Label));
}
