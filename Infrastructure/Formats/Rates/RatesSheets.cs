using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// Finds the tables by their headings and the single prices by their labels, wherever they stand. Words may be passed
/// over, but never a number that could be a price: that would leave a scheme on its old one.
/// </summary>
internal sealed class RatesSheets(ReadContext context)
{
    private const int MaxCells = 100_000;

    private static readonly string[] NameLabels = ["name", "title", "schedule", "schedulename", "scheduleofrates"];
    private static readonly string[] PlainHeadings =
    [
        "item",
        "setting",
        "parameter",
        "name",
        "description",
        "value",
        "rate",
        "price",
        "cost",
        "unit",
        "sep",
    ];

    private readonly RatesCollector found = new(context);
    private RatesTable? table;
    private int cellCount;

    public RatesDraft Read(IEnumerable<Sheet> sheets)
    {
        foreach (var sheet in sheets)
        {
            var (rows, filePlace) = (sheet.Rows.Select(Counted).ToList(), new FilePlace(0, Sheet: sheet.Name));
            table = null;
            if (rows.Count > 0 && sheet.IsHidden)
            {
                context.Report(
                    InputDiagnostics.Ignored,
                    filePlace,
                    "This sheet is hidden, and was not read. Show it if it holds today's rates."
                );
            }
            else if (rows.Count > 0 && sheet.Name.Length > 0 && !rows.Exists(SpeaksOfRates))
            {
                context.Report(
                    InputDiagnostics.Ignored,
                    filePlace,
                    "This sheet has no heading or label of pipe, tank, pump or energy prices, and was not read."
                );
            }
            else
            {
                rows.ForEach(ReadRow);
            }
        }

        return found.ToDraft();
    }

    private static bool SpeaksOfRates(Row row) =>
        row.Cells.Any(cell =>
            cell.Kind == CellKind.Text
            && (
                NameLabels.Contains(Names.Key(cell.Text))
                || RateField.All.Any(field => field != RateField.PipeCost && field.Resembles(cell.Text))
            )
        );

    private static bool IsNumber(Cell cell) =>
        cell.Kind is CellKind.Number or CellKind.Percentage
        || (cell.Kind == CellKind.Text && NumberText.Parse(cell.Text, isMoney: true).IsNumber);

    private static bool LooksLikeLabel(Cell cell) => RateField.Prices.Any(field => field.Resembles(cell.Text));

    private Row Counted(Row row) =>
        (cellCount += row.Cells.Count) <= MaxCells
            ? row
            : throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    row.FilePlace.ToString(),
                    $"A rates file may have at most {MaxCells} cells. "
                        + $"Keep only the prices of pipes, tanks, pumps and energy in it."
                )
            );

    private void ReadRow(Row row)
    {
        var isCommentedOut = row.Cells[0].Text is ['#', _, ..] or ['/', '/', ..];
        var rest = isCommentedOut ? row : row with { Cells = TakeLabelledPrices(row) };
        if (rest.Cells.Count == 0 || table?.TryReadUnits(rest) == true)
        {
            return;
        }

        if (!isCommentedOut && !rest.Cells.Any(IsNumber) && RatesTable.FromHeadings(rest, found, context) is { } headed)
        {
            table = headed;
        }
        else if (
            rest.Cells is [var label, var name]
            && NameLabels.Contains(Names.Key(label.Text))
            && !PlainHeadings.Contains(Names.Key(name.Text))
        )
        {
            found.Name = name.Kind == CellKind.Unusable ? null : name.Text;
        }
        else if (Names.IsRemark(rest.Cells[0].Text) || Names.Key(rest.Cells[0].Text) is "year")
        {
            context.Report(
                InputDiagnostics.Ignored,
                row.FilePlace,
                $"The row that starts with {Names.Quote(rest.Cells[0].Text)} was taken as a remark."
            );
        }
        else if (rest.Cells is [var only] && !(table is not null && (IsNumber(only) || only.Kind == CellKind.Unusable)))
        {
            ReadTitle(only);
        }
        else if (!rest.Cells.Any(cell => IsNumber(cell) || cell.Kind == CellKind.Unusable))
        {
            // It may be the headings of a table that we do not know, whose rows are not the last table's.
            table = null;
            if (!rest.Cells.All(cell => PlainHeadings.Contains(Heading.Of(cell.Text).Key)))
            {
                context.Report(
                    InputDiagnostics.Ignored,
                    row.FilePlace,
                    $"The row that starts with {Names.Quote(rest.Cells[0].Text)} has no known heading or label, "
                        + $"and was taken as a remark."
                );
            }
        }
        else if (
            table is not null
            && !(
                rest.Cells is [var first, _]
                && first.IsWords()
                && table.IsRead(first.FilePlace.Column)
                && LooksLikeLabel(first)
            )
        )
        {
            table.Read(rest);
        }
        else
        {
            ReportStrayNumbers(rest);
        }
    }

    private void ReadTitle(Cell title)
    {
        if (title.Text.Any(char.IsDigit) && (table is not null || LooksLikeLabel(title)))
        {
            var isPrice =
                Heading.Readings(title.Text).Any(reading => NumberText.Parse(reading.Unit, isMoney: true).IsNumber)
                && LooksLikeLabel(title);
            context.Report(
                isPrice ? InputDiagnostics.Unreadable : InputDiagnostics.Ignored,
                title.FilePlace,
                $"{Names.Quote(title.Text)} is all in one cell, and was not read as a price. "
                    + $"Put a price in a cell of its own, beside its label or under its heading."
            );
        }
    }

    private void ReportStrayNumbers(Row row)
    {
        var labels = RateField.Prices.Select(field => field.Label);
        context.Report(
            InputDiagnostics.UnknownName,
            row.Cells[0].FilePlace,
            row.Cells[0].IsWords()
                ? $"The label {Names.Quote(row.Cells[0].Text)} is not known. "
                    + $"{Names.Suggest(row.Cells[0].Text.Split('(')[0], labels)} Correct it, or remove the row."
                : "These numbers are under no known headings. Head pipe prices with Diameter and Cost, "
                    + "and tank costs with Minimum capacity, Maximum capacity, Base cost and Unit cost."
        );
    }

    /// <returns>The cells that are left.</returns>
    private List<Cell> TakeLabelledPrices(Row row)
    {
        List<Cell> rest = [];
        for (var index = 0; index < row.Cells.Count; index++)
        {
            var label = row.Cells[index];
            var field =
                label.Kind == CellKind.Text
                    ? Array.Find(RateField.Prices, price => price.Read(label.Text) is not null)
                    : null;

            // A label's cells run up to the next label, or to a table that stands beside it.
            List<Cell> own = field is null
                ? []
                : [.. row.Cells.Skip(index + 1).TakeWhile(cell => !EndsLabel(cell, label))];
            if (field is not null)
            {
                found.Expect(field, label.FilePlace);
            }

            // With nothing beside it, a label heads a column, unless it stands next to a table's row.
            if (field is null || (own.Count == 0 && !row.Cells.Any(IsNumber)))
            {
                rest.Add(label);
                continue;
            }

            ReadPrice(field, label, own);
            index += own.Count;

            // A serial number before a label is not a table's row.
            if (
                rest is [var serial]
                && table?.IsRead(serial.FilePlace.Column) != true
                && !RateField.All.Any(known => known.Read(serial.Text) is not null)
            )
            {
                rest.Clear();
            }
        }

        return rest;
    }

    private bool EndsLabel(Cell cell, Cell label) =>
        (cell.Kind == CellKind.Text && RateField.All.Any(field => field.Read(cell.Text) is not null))
        || (
            table?.IsRead(cell.FilePlace.Column) == true
            && table.IsBeside(label.FilePlace.Column)
            && cell.FilePlace.Column > label.FilePlace.Column + 1
        );

    private void ReadPrice(RateField field, Cell label, List<Cell> cells)
    {
        RatesTable.CheckUnit(field, label, context);
        var values = cells.FindAll(cell => !cell.IsWords());
        foreach (var words in cells.Where(cell => cell.IsWords() && !field.IsOurUnit(cell.Text)))
        {
            var (kind, fate) =
                values.Count == 0
                || words.Text.Contains('/')
                || words.Text.Contains("paise", StringComparison.OrdinalIgnoreCase)
                    ? (InputDiagnostics.Unreadable, $"Give a number in {field.Unit.Symbol}.")
                    : (InputDiagnostics.Ignored, "It was taken as a remark.");
            context.Report(
                kind,
                words.FilePlace,
                $"{Names.Quote(words.Text)}, beside {Names.Quote(label.Text)}, is neither a number nor its unit. {fate}"
            );
        }

        if (values.Count > 1)
        {
            context.Report(
                InputDiagnostics.AmbiguousNumber,
                values[1].FilePlace,
                $"{Names.Quote(label.Text)} has more than one number beside it. "
                    + $"Keep today's alone, and type it without commas."
            );
        }
        else if (values.Count == 1)
        {
            found.AddPrice(field, values[0]);
        }
    }
}
