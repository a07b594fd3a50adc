namespace WaterOpt.Infrastructure.Reports.Tables;

internal sealed class TableBuilder<T>(string title, IEnumerable<T> items)
{
    private readonly List<Column> columns = [];
    private readonly List<Func<T, Cell>> readers = [];

    public TableBuilder<T> Text(string heading, Func<T, string?> read) =>
        Add(new(heading, "", Format.Text), item => read(item));

    public TableBuilder<T> Prose(string heading, Func<T, string?> read) =>
        Add(new(heading, "", Format.Prose), item => read(item));

    public TableBuilder<T> Number(string heading, string unit, Format format, Func<T, double?> read) =>
        Add(new(heading, unit, format), item => Cell.Of(read(item), format));

    public TableBuilder<T> Cells(string heading, string unit, Format format, Func<T, Cell> read) =>
        Add(new(heading, unit, format), read);

    public TableBuilder<T> Rupees(string heading, Func<T, double?> read) => Number(heading, "₹", Format.Whole, read);

    /// <summary>Gives the last column a total.</summary>
    public TableBuilder<T> Totalled() => ChangeLast(columns[^1] with { Totalled = true });

    /// <summary>Keeps the last column off the page, which has to fit a sheet of paper.</summary>
    public TableBuilder<T> WorkbookOnly(bool when = true) => ChangeLast(columns[^1] with { WorkbookOnly = when });

    /// <summary>Takes the last column away again where it means nothing for this scheme.</summary>
    public TableBuilder<T> OnlyIf(bool applies)
    {
        if (!applies)
        {
            columns.RemoveAt(columns.Count - 1);
            readers.RemoveAt(readers.Count - 1);
        }

        return this;
    }

    public Table Build(Func<T, bool>? flagged = null) =>
        new(
            title,
            columns,
            items.Select(item =>
            {
                var cells = new Cell[readers.Count];
                for (var column = 0; column < cells.Length; column++)
                {
                    cells[column] = readers[column](item);
                }

                return new Row(cells, flagged?.Invoke(item) ?? false);
            })
        );

    private TableBuilder<T> Add(Column column, Func<T, Cell> read)
    {
        columns.Add(column);
        readers.Add(read);
        return this;
    }

    private TableBuilder<T> ChangeLast(Column column)
    {
        columns[^1] = column;
        return this;
    }
}
