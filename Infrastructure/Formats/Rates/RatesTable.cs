using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Reads the rows under one row of headings.</summary>
internal sealed class RatesTable(RatesColumns columns, PipeRows pipes, RatesCollector found, ReadContext context)
{
    private readonly NamedRows named = new(columns, found, context);
    private readonly SplitNumbers splitNumbers = new(columns, context);

    public RatesColumns Columns => columns;

    public void Read(Row row)
    {
        if (splitNumbers.Report(row))
        {
            return;
        }

        foreach (var cell in row.Cells.Where(cell => !columns.IsRead(cell.FilePlace.Column)))
        {
            CheckUnread(cell);
        }

        if (!columns.IsWhole)
        {
            // Its rows would only say again that a column is missing.
            return;
        }

        if (row.Cells.Any(cell => IsOfThing(cell.FilePlace.Column)))
        {
            ReadThing(row);
        }

        if (RateFields.OfTanks.Any(field => !CellOf(field).IsBlank))
        {
            found.AddTankCost(CellOf);
        }

        foreach (var price in RateFields.Prices.Where(price => !CellOf(price).IsBlank))
        {
            found.AddPrice(price, CellOf(price));
        }

        Cell CellOf(RateField field) => columns.CellOf(row, field);
    }

    private bool IsOfThing(int column) =>
        columns.IsRead(column) && !RateFields.OfTanks.Concat(RateFields.Prices).Contains(columns.FieldAt(column));

    private void CheckUnread(Cell cell)
    {
        var isHeaded = !columns.UnreadHeading(cell.FilePlace.Column).IsBlank;
        if (context.CheckUnits(cell, hasClasses: true) || isHeaded)
        {
            return;
        }

        var (kind, advice) = cell.IsWords()
            ? (InputDiagnostics.Ignored, "It was taken as a remark.")
            : (InputDiagnostics.UnknownName, "Give its column a heading or remove it. " + SplitNumbers.Advice);
        context.Report(kind, cell.FilePlace, $"{Names.Quote(cell.Text)} stands under no heading. {advice}");
    }

    private void ReadThing(Row row)
    {
        var hasPrice =
            !columns.CellOf(row, columns.Cost).IsBlank
            || columns.PriceColumns.Exists(heading => !row[heading.FilePlace.Column].IsBlank);
        var hasSize = RateFields.Sizes.Any(field => !columns.CellOf(row, field).IsBlank);
        var hasCapacity = !columns.CellOf(row, RateFields.Capacity).IsBlank;
        var words = string.Join(' ', row.Cells.Where(cell => cell.IsWords()).Select(cell => cell.Text));
        var isSubheading =
            !hasPrice
            && !hasSize
            && !hasCapacity
            && columns.CellOf(row, RateFields.Measure).IsBlank
            && columns.CellOf(row, RateFields.Per).IsBlank;
        if (isSubheading && words.Length > 0 && PipeWords.Of(words).SizeMm is null)
        {
            pipes.Subheading(Cell.Of(words, row.Cells[0].FilePlace));
        }
        else if (hasCapacity && !hasSize)
        {
            ReadModels(row);
        }
        else if (!named.TryRead(row, hasSize, pipes.Section))
        {
            pipes.Read(row, columns);
        }
    }

    private void ReadModels(Row row)
    {
        var capacity = columns.CellOf(row, RateFields.Capacity);
        if (columns.PriceColumns.Count == 0)
        {
            found.AddModel(capacity, columns.CellOf(row, RateFields.Height), columns.CellOf(row, columns.Cost));
        }

        foreach (
            var heading in columns.PriceColumns.Where(heading => PipeRows.IsOffered(row[heading.FilePlace.Column]))
        )
        {
            var height = new Cell(CellKind.Number, heading.FilePlace, RatesColumns.HeightIn(heading.Text)!.Value);
            found.AddModel(capacity, height, row[heading.FilePlace.Column]);
        }
    }
}
