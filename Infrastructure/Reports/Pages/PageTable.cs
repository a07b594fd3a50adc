using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>A table as the page shows it: formatted, without empty columns, and shortened if it is long.</summary>
/// <param name="Note">Says so if it was shortened.</param>
internal sealed record PageTable(
    string Title,
    IReadOnlyList<PageColumn> Columns,
    IReadOnlyList<PageRow> Rows,
    PageRow? Total,
    string? Note
)
{
    public const int MostRows = 1_000;
    public const int RowsOfLongTable = 100;
    public const int MostLetters = 2_000;

    /// <param name="whole">The file that has every row.</param>
    /// <returns>Null if it has no rows.</returns>
    public static PageTable? Of(Table table, string whole = "design.xlsx")
    {
        var (rows, totals, count) = (new List<Row>(), new double[table.Columns.Count], 0);
        foreach (var row in table.Rows)
        {
            if (++count <= MostRows)
            {
                rows.Add(row);
            }

            for (var index = 0; index < totals.Length; index++)
            {
                totals[index] += row.Cells[index].Number ?? 0;
            }
        }

        rows = count > MostRows ? rows[..RowsOfLongTable] : rows;
        var shown = table
            .Columns.Index()
            .Where(column => !column.Item.WorkbookOnly && rows.Any(row => !row.Cells[column.Index].IsEmpty))
            .ToList();
        Cell[] total =
        [
            "Total",
            .. table
                .Columns.Select((column, index) => Cell.Of(column.Totalled ? totals[index] : null, column.Format))
                .Skip(1),
        ];
        if (count == 0)
        {
            return null;
        }

        var withTotal = table.HasTotals ? ", with the total of all" : "";
        var note = $"The first {rows.Count} of {Figures.Fixed(count)} rows{withTotal}. Every row is in {whole}.";
        return new(
            table.Title,
            [.. shown.Select(column => new PageColumn(column.Item.Heading, column.Item.Unit, Style(column.Item)))],
            [.. rows.Select(Show)],
            table.HasTotals && count > 1 ? Show(new(total)) : null,
            count == rows.Count ? null : note
        );

        PageRow Show(Row row) =>
            new([.. shown.Select(column => PageCell.Of(row.Cells[column.Index], Style(column.Item)))], row.Flagged);
    }

    private static string Style(Column column) =>
        column.Format switch
        {
            Format.Text => "t",
            Format.Prose => "p",
            _ => "n",
        };
}

internal sealed record PageColumn(string Heading, string Unit, string Style);

internal sealed record PageRow(IReadOnlyList<PageCell> Cells, bool Flagged);

internal sealed record PageCell(string Text, string Style)
{
    private const int LongestUnbrokenWord = 14;

    /// <summary>Only a word so long that it would push its table off the paper may be broken.</summary>
    public static PageCell Of(Cell cell, string style)
    {
        var text = UserText.Line(cell.ToString(), PageTable.MostLetters);
        return new(
            text,
            text.Length > LongestUnbrokenWord && text.Split(' ').Any(word => word.Length > LongestUnbrokenWord)
                ? style + " long"
                : style
        );
    }
}
