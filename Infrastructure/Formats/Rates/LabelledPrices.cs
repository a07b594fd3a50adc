using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>The single prices of a row, each beside its label.</summary>
internal sealed class LabelledPrices(RatesCollector found, ReadContext context)
{
    /// <returns>The cells that are left.</returns>
    public List<Cell> Take(Row row, RatesColumns? columns)
    {
        List<Cell> rest = [];
        for (var index = 0; index < row.Cells.Count; index++)
        {
            var label = row.Cells[index];
            var field =
                label.Kind == CellKind.Text
                    ? Array.Find(RateFields.Prices, price => price.Read(label.Text) is not null)
                    : null;
            if (field == RateFields.BreakTank && RateFields.Names.Contains(columns?.FieldAt(label.FilePlace.Column)))
            {
                // In a list of things, it is a row like the others.
                field = null;
            }

            // A label's cells run up to the next label, or to a table that stands beside it.
            List<Cell> own = field is null
                ? []
                : [.. row.Cells.Skip(index + 1).TakeWhile(cell => !EndsLabel(cell, label, columns))];
            if (field is not null)
            {
                found.Expect(field, label.FilePlace);
            }

            // With nothing beside it, a label heads a column, unless it stands next to a table's row.
            if (field is null || (own.Count == 0 && !row.Cells.Any(cell => cell.IsNumber())))
            {
                rest.Add(label);
                continue;
            }

            ReadPrice(field, label, own);
            index += own.Count;

            // A serial number before a label is not a table's row.
            if (
                rest is [var serial]
                && columns?.IsRead(serial.FilePlace.Column) != true
                && !RateFields.All.Any(known => known.Read(serial.Text) is not null)
            )
            {
                rest.Clear();
            }
        }

        return rest;
    }

    private static bool EndsLabel(Cell cell, Cell label, RatesColumns? columns) =>
        (cell.Kind == CellKind.Text && RateFields.All.Any(field => field.Read(cell.Text) is not null))
        || (
            columns?.IsRead(cell.FilePlace.Column) == true
            && columns.IsBeside(label.FilePlace.Column)
            && cell.FilePlace.Column > label.FilePlace.Column + 1
        );

    private void ReadPrice(RateField field, Cell label, List<Cell> cells)
    {
        RatesColumns.CheckUnit(field, label, context);
        var values = cells.FindAll(cell => !cell.IsWords());
        foreach (var words in cells.Where(cell => cell.IsWords() && !field.IsOurUnit(cell.Text)))
        {
            var couldBeUnit =
                words.Text.Contains('/') || words.Text.Contains("paise", StringComparison.OrdinalIgnoreCase);
            if (values.Count > 0 && !couldBeUnit && context.CheckUnits(words))
            {
                continue;
            }

            var (kind, fate) =
                values.Count == 0 || couldBeUnit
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
