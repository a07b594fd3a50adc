namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>A table described once, for the page and for the workbook.</summary>
/// <param name="Title">Also the sheet's name, so at most 31 characters.</param>
/// <param name="Rows">Made as they are read, so that a large scheme's are never all in memory.</param>
internal sealed record Table(string Title, IReadOnlyList<Column> Columns, IEnumerable<Row> Rows)
{
    public const string TotalLabel = "Total";

    public bool HasTotals => Columns.Any(column => column.Totalled);

    public static TableBuilder<T> Of<T>(string title, IEnumerable<T> items) => new(title, items);

    /// <summary>A list of single facts, each with its own unit.</summary>
    public static Table OfFacts(string title, string heading, IEnumerable<Fact> facts) =>
        new(
            title,
            [new(heading, "", Format.Prose), new("Value", "", Format.AsGiven), new("Unit", "", Format.Text)],
            facts
                .Where(fact => !fact.Value.IsEmpty)
                .Select(fact => new Row([fact.Label, fact.Value, fact.Value.Number is null ? null : fact.Unit]))
        );
}

/// <summary>How a value is shown. A workbook holds the whole number whatever is shown.</summary>
internal enum Format
{
    Whole,
    OneDecimal,
    TwoDecimals,
    ThreeDecimals,
    AsGiven,

    /// <summary>An id or a word or two.</summary>
    Text,

    /// <summary>Text that needs room.</summary>
    Prose,
}

internal sealed record Column(
    string Heading,
    string Unit,
    Format Format,
    bool Totalled = false,
    bool WorkbookOnly = false
)
{
    public bool IsText => Format is Format.Text or Format.Prose;
}

/// <param name="Flagged">It needs the reader's attention. A cell always says why, since colour may not print.</param>
internal sealed record Row(Cell[] Cells, bool Flagged = false)
{
    /// <summary>It adds up rows above it, and is set in bold. A table with such rows has no totalled column.</summary>
    public bool IsSum { get; init; }

    public void AddTo(double[] totals)
    {
        for (var index = 0; index < totals.Length; index++)
        {
            totals[index] += Cells[index].Number ?? 0;
        }
    }
}

internal readonly record struct Cell(string? Text, double? Number, Format Format)
{
    /// <summary>What a workbook works the number out by. It is never users' text.</summary>
    public string? Formula { get; init; }

    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    public static implicit operator Cell(string? text) => new(text, null, Format.Text);

    public static implicit operator Cell(double? number) => Of(number, Format.AsGiven);

    public static Cell Of(double? number, Format format) =>
        new(null, number is { } value && double.IsFinite(value) ? value : null, format);

    /// <summary>
    /// A number that a workbook recalculates. Pages, and viewers that do not calculate, show the value.
    /// </summary>
    /// <param name="formula">
    /// Such as "B{row}*D{row}", where {row} is its own row. The first below the headings is 2.
    /// </param>
    public static Cell Live(double value, Format format, string formula) =>
        Of(value, format) with
        {
            Formula = formula,
        };

    public override string ToString()
    {
        if (Number is not { } number)
        {
            return Text ?? "";
        }

        return Format == Format.AsGiven ? Figures.Plain(number) : Figures.Fixed(number, (int)Format);
    }
}

internal sealed record Fact(string Label, Cell Value, string Unit = "");
