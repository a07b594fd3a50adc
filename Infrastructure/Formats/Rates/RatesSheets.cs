using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// Finds the tables by their headings and the single prices by their labels, wherever they stand. Words may be passed
/// over, but never a number that could be a price: that would leave a scheme on its old one.
/// </summary>
internal sealed class RatesSheets(RatesCollector found, ReadContext context)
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

    private readonly LabelledPrices labelled = new(found, context);
    private PipeRows pipes = new(found, context);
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
                rows.ForEach(row => row.CheckUnitsAside(context, hasClasses: true));
            }
            else
            {
                pipes = new(found, context);
                pipes.Subheading(Cell.Of(sheet.Name, filePlace));
                rows.ForEach(ReadRow);
            }
        }

        return found.ToDraft();
    }

    private static bool SpeaksOfRates(Row row)
    {
        var texts = row.Cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text).ToList();
        RateField[] telling = [.. RateFields.OfTanks, RateFields.Size, RateFields.Roughness, .. RateFields.Prices];
        var hasCost = Heads([RateFields.PipeCost]);
        return texts.Exists(text => NameLabels.Contains(Names.Key(text)) || telling.Any(field => field.Resembles(text)))
            || (texts.Count > 1 && Heads([RateFields.Bore, RateFields.Outside]))
            || (Heads([RateFields.Capacity]) && (hasCost || texts.Count > 2))
            || (hasCost && Heads([RateFields.Measure, RateFields.Per, RateFields.Outlet]))
            || (
                row.Cells.Any(cell => cell.IsNumber())
                && texts.Exists(text => PipeWords.Of(text) is { Class: not null, SizeMm: not null })
            );

        bool Heads(RateField[] fields) => texts.Exists(text => fields.Any(field => field.Read(text) is not null));
    }

    private static bool LooksLikeLabel(Cell cell) => RateFields.Prices.Any(field => field.Resembles(cell.Text));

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
        var rest = isCommentedOut ? row : row with { Cells = labelled.Take(row, table?.Columns) };
        if (rest.Cells.Count == 0 || table?.Columns.TryExtend(rest) == true || (!isCommentedOut && TryStartTable(rest)))
        {
            return;
        }

        var first = rest.Cells[0];
        var hasValues = rest.Cells.Any(cell => cell.IsNumber() || cell.Kind == CellKind.Unusable);
        if (
            rest.Cells is [_, var name]
            && NameLabels.Contains(Names.Key(first.Text))
            && !PlainHeadings.Contains(Names.Key(name.Text))
        )
        {
            found.Name = name.Kind == CellKind.Unusable ? null : name.Text;
            context.CheckUnits(name, mayStandAlone: false, hasClasses: true);
        }
        else if (Names.IsRemark(first.Text) || Names.Key(first.Text) is "year")
        {
            PassOver(rest, "was taken as a remark");
        }
        else if (
            rest.Cells.Count == 1
            && !IsPipeWithoutPrice(rest)
            && (table is null || !hasValues || PipeClass.In(first.Text) is not null)
        )
        {
            ReadTitle(first);
        }
        else if (!hasValues)
        {
            ReadWords(rest);
        }
        else if (table is not null && !IsMisspeltLabel(rest, table.Columns))
        {
            table.Read(rest);
        }
        else if (!(rest.Cells is [_, var title] && first.IsNumber() && title.IsWords() && pipes.Subheading(title)))
        {
            ReportStrayNumbers(rest);
        }
    }

    private bool IsPipeWithoutPrice(Row row) =>
        table is not null && PipeWords.Of(NamedRows.NameOf(row, table.Columns)).SizeMm is not null;

    private static bool IsMisspeltLabel(Row row, RatesColumns columns) =>
        row.Cells is [var label, _]
        && label.IsWords()
        && columns.FieldAt(label.FilePlace.Column) is { } field
        && field.Unit != Unit.Text
        && LooksLikeLabel(label);

    private bool TryStartTable(Row row)
    {
        var hasPlainNumber = row.Cells.Any(cell =>
            cell.Kind != CellKind.Text || NumberText.Parse(cell.Text, isMoney: true) is { IsNumber: true, Suffix: "" }
        );
        if (hasPlainNumber || RatesColumns.FromHeadings(row, context) is not { } columns)
        {
            return false;
        }

        var hasSizes = RateFields.Sizes.Any(columns.Has);
        foreach (var (field, heading) in columns.Known)
        {
            var isPromise =
                field == RateFields.BaseCost || field == RateFields.Capacity || RateFields.Prices.Contains(field);
            if (isPromise || (field == RateFields.PipeCost && hasSizes))
            {
                found.Expect(field, heading.FilePlace);
            }
        }

        pipes.StartTable();
        table = new(columns, pipes, found, context);
        return true;
    }

    /// <summary>
    /// Several cells of words: a subheading, a row whose figures are all missing, or unknown headings.
    /// </summary>
    private void ReadWords(Row row)
    {
        var words = Cell.Of(string.Join(' ', row.Cells.Select(cell => cell.Text)), row.Cells[0].FilePlace);
        if (
            table is not null
            && NamedRows.NameOf(row, table.Columns) is not null
            && row.Cells.All(cell => table.Columns.IsRead(cell.FilePlace.Column))
        )
        {
            table.Read(row);
        }
        else if (PipeWords.Of(words.Text) is { Material: null, Class: null })
        {
            // The rows under headings that we do not know are not the last table's.
            table = null;
            if (!row.Cells.All(cell => PlainHeadings.Contains(Heading.Of(cell.Text).Key)))
            {
                PassOver(row, "has no known heading or label, and was taken as a remark");
            }
        }
        else
        {
            pipes.Subheading(words);
        }
    }

    private void PassOver(Row row, string fate)
    {
        if (!row.CheckUnits(context, hasClasses: true))
        {
            context.Report(
                InputDiagnostics.Ignored,
                row.FilePlace,
                $"The row that starts with {Names.Quote(row.Cells[0].Text)} {fate}."
            );
        }
    }

    private void ReadTitle(Cell title)
    {
        var errors = context.ErrorCount;
        if (pipes.Subheading(title) || context.ErrorCount > errors)
        {
            return;
        }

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
        var labels = RateFields.Prices.Select(field => field.Label);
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
}
