using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>A table as a page shows it: formatted, without empty columns, and shortened if it is long.</summary>
internal static class HtmlTable
{
    public const int MostRows = 1_000;
    public const int MostLetters = 2_000;

    private const int RowsOfLongTable = 100;
    private const int LongestUnbrokenWord = 14;

    /// <param name="whole">The file that has every row.</param>
    /// <returns>Null if it has no rows.</returns>
    public static Html? Of(Table table, string whole = "design.xlsx")
    {
        List<Row> rows = [];
        var (totals, count) = (new double[table.Columns.Count], 0);
        foreach (var row in table.Rows)
        {
            if (++count <= MostRows)
            {
                rows.Add(row);
            }

            row.AddTo(totals);
        }

        if (count == 0)
        {
            return null;
        }

        rows = count > MostRows ? rows[..RowsOfLongTable] : rows;
        var shown = ShownColumns(table, rows);
        Html body = $"";
        rows.ForEach(row => Add(body, table, shown, row));
        if (table.HasTotals && count > 1)
        {
            Add(body, table, shown, TotalOf(table, totals));
        }

        return $"""
            <div class="scroll" tabindex="0"><table class="data" aria-label="{table.Title}">
            <thead><tr>{Html.Each(shown, index => Heading(table.Columns[index]))}</tr></thead>
            <tbody>
            {body}</tbody>
            </table></div>
            {(count > rows.Count ? Shortened(table, count, whole) : null)}
            """;
    }

    private static List<int> ShownColumns(Table table, List<Row> rows)
    {
        List<int> shown = [];
        for (var index = 0; index < table.Columns.Count; index++)
        {
            if (!table.Columns[index].WorkbookOnly && rows.Exists(row => !row.Cells[index].IsEmpty))
            {
                shown.Add(index);
            }
        }

        return shown;
    }

    private static Row TotalOf(Table table, double[] totals)
    {
        var cells = new Cell[totals.Length];
        cells[0] = Table.TotalLabel;
        for (var index = 1; index < cells.Length; index++)
        {
            cells[index] = Cell.Of(table.Columns[index].Totalled ? totals[index] : null, table.Columns[index].Format);
        }

        return new(cells) { IsSum = true };
    }

    private static Html Shortened(Table table, int count, string whole)
    {
        var withTotal = table.HasTotals ? ", with the total of all" : "";
        var rows = $"The first {RowsOfLongTable} of {Figures.Fixed(count)} rows{withTotal}";
        return $"""<p class="shortened">{rows}. Every row is in {whole}.</p>""";
    }

    private static Html Heading(Column column)
    {
        var unit = Html.When(column.Unit.Length > 0, $" <span>{column.Unit}</span>");
        return $"""<th scope="col" class="{Style(column)}">{column.Heading}{unit}</th>""";
    }

    private static void Add(Html body, Table table, List<int> shown, Row row)
    {
        if (row.Flagged || row.IsSum)
        {
            body.Add($"""<tr class="{(row.Flagged ? "flagged" : "total")}">""");
        }
        else
        {
            body.Add($"<tr>");
        }

        foreach (var index in shown)
        {
            var text = UserText.Line(row.Cells[index].ToString(), MostLetters);
            body.Add($"""<td class="{Style(table.Columns[index])}{(HasLongWord(text) ? " long" : "")}">{text}</td>""");
        }

        body.Add($"</tr>\n");
    }

    /// <summary>Only a word so long that it would push its table off the paper may be broken.</summary>
    private static bool HasLongWord(string text) =>
        text.Length > LongestUnbrokenWord && text.Split(' ').Any(word => word.Length > LongestUnbrokenWord);

    private static string Style(Column column) =>
        column.Format switch
        {
            Format.Text => "t",
            Format.Prose => "p",
            _ => "n",
        };
}
