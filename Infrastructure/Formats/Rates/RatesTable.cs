using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// The columns under one row of headings: pipe prices, tank costs, single prices, or several of those side by side.
/// </summary>
internal sealed class RatesTable
{
    private readonly Dictionary<RateField, int> columns = [];
    private readonly HashSet<int> headedColumns = [];
    private readonly RatesCollector found;
    private readonly ReadContext context;

    private RatesTable(RatesCollector found, ReadContext context) => (this.found, this.context) = (found, context);

    /// <returns>Null if the row is not one of headings.</returns>
    public static RatesTable? FromHeadings(Row row, RatesCollector found, ReadContext context)
    {
        var texts = row.Cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text).ToList();
        if (texts.Count < 2 && !texts.Exists(text => Has(text, RateField.Prices)))
        {
            return null;
        }

        // "Unit cost" is a pipe's or a tank's, by the company that it keeps.
        var hasTanks = texts.Exists(text =>
            Has(text, [RateField.MinCapacity, RateField.MaxCapacity, RateField.BaseCost])
        );
        var hasPipes =
            texts.Exists(text => Has(text, [RateField.Diameter, RateField.Roughness]))
            || (
                !hasTanks
                && texts.Exists(text => Has(text, [RateField.PipeCost]))
                && texts.Exists(RateField.Diameter.Resembles)
            );
        RateField[] expected = [.. hasTanks ? RateField.OfTanks : [], .. hasPipes ? RateField.OfPipes : []];
        if (expected.Length == 0 && !texts.Exists(text => Has(text, RateField.Prices)))
        {
            return null;
        }

        var table = new RatesTable(found, context);
        var unknown = row
            .Cells.Where(heading => !table.TryAddColumn(heading, [.. expected, .. RateField.Prices]))
            .ToList();
        table.ReportOthers(row, unknown, [.. expected.Where(field => !table.columns.ContainsKey(field))]);
        return table;
    }

    public static void CheckUnit(RateField field, Cell heading, ReadContext context)
    {
        if (field.Read(heading.Text) is { } reading && !field.IsInOurUnit(reading))
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                heading.FilePlace,
                $"{Names.Quote(heading.Text)} must be in {field.Unit.Symbol}. "
                    + $"Convert its values if need be, and call it \"{field.Label} ({field.Unit.Symbol})\"."
            );
        }
    }

    public bool IsRead(int column) => columns.ContainsValue(column);

    /// <returns>Whether the row gives the columns' units, in which case they have been checked.</returns>
    public bool TryReadUnits(Row row)
    {
        // "C" is the roughness's unit, but also a heading of the next table.
        if (
            !row.Cells.All(cell => cell.IsWords())
            || !columns.Any(column => column.Key != RateField.Roughness && column.Key.IsOurUnit(row[column.Value].Text))
        )
        {
            return false;
        }

        foreach (
            var (field, column) in columns.Where(column =>
                row[column.Value].Text is not ("" or "-") && !column.Key.IsOurUnit(row[column.Value].Text)
            )
        )
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                row[column].FilePlace,
                $"\"{field.Label}\" is said to be in {Names.Quote(row[column].Text)}, "
                    + $"but must be in {field.Unit.Symbol}. Convert its values if need be, and correct the unit."
            );
        }

        return true;
    }

    /// <summary>Whether a column lies to the left of the whole table.</summary>
    public bool IsBeside(int column) => headedColumns.All(headed => column < headed);

    public void Read(Row row)
    {
        foreach (var stray in row.Cells.Where(cell => !headedColumns.Contains(cell.FilePlace.Column)))
        {
            var (kind, advice) = stray.IsWords()
                ? (InputDiagnostics.Ignored, "It was taken as a remark.")
                : (
                    InputDiagnostics.UnknownName,
                    "Give its column a heading or remove it. "
                        + "In a CSV file, a number with a comma in it needs double quotes."
                );
            context.Report(kind, stray.FilePlace, $"{Names.Quote(stray.Text)} stands under no heading. {advice}");
        }

        if (IsFilled(RateField.OfPipes))
        {
            found.AddSize(CellOf);
        }

        if (IsFilled(RateField.OfTanks))
        {
            found.AddTankCost(CellOf);
        }

        foreach (var price in RateField.Prices.Where(price => IsFilled([price])))
        {
            found.AddPrice(price, CellOf(price));
        }

        Cell CellOf(RateField field) =>
            columns.TryGetValue(field, out var column) ? row[column] : Cell.Blank(row.FilePlace);

        // A table that lacks a column has been reported, and its rows would only say so again.
        bool IsFilled(RateField[] fields) =>
            fields.Any(field => !CellOf(field).IsBlank)
            && fields.All(field => field == RateField.Roughness || columns.ContainsKey(field));
    }

    private static bool Has(string text, RateField[] fields) => fields.Any(field => field.Read(text) is not null);

    private bool TryAddColumn(Cell heading, RateField[] candidates)
    {
        headedColumns.Add(heading.FilePlace.Column);
        var fields = candidates.Where(field => field.Read(heading.Text) is not null).ToList();
        if (fields.Count == 0)
        {
            return false;
        }

        var field = fields
            .OrderBy(field => columns.ContainsKey(field))
            .ThenByDescending(field => field.IsInOurUnit(field.Read(heading.Text)!.Value))
            .First();
        CheckUnit(field, heading, context);
        found.Expect(field, heading.FilePlace);
        if (!columns.TryAdd(field, heading.FilePlace.Column))
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                heading.FilePlace,
                $"{Names.Quote(heading.Text)} is a second column of {field.Label}. "
                    + $"Keep today's alone, and put each table below the last or on its own sheet."
            );
        }

        return true;
    }

    private void ReportOthers(Row row, List<Cell> unknown, List<RateField> lacking)
    {
        foreach (var heading in unknown)
        {
            if (
                lacking
                    .Concat(RateField.Prices.Where(price => !columns.ContainsKey(price)))
                    .FirstOrDefault(field => field.Resembles(heading.Text)) is
                { } meant
            )
            {
                lacking.Remove(meant);
                context.Report(
                    InputDiagnostics.UnknownName,
                    heading.FilePlace,
                    $"The heading {Names.Quote(heading.Text)} is not known. "
                        + $"Did you mean \"{meant.Label}\", in {meant.Unit.Symbol}? Correct it or remove it."
                );
            }
            else
            {
                var hint = Names.Suggest(heading.Text, RateField.All.Select(field => field.Label));
                context.Report(
                    InputDiagnostics.Ignored,
                    heading.FilePlace,
                    $"The column {Names.Quote(heading.Text)} is not known, and was not read. {hint}"
                );
            }
        }

        foreach (var field in lacking.Where(field => field != RateField.Roughness))
        {
            context.Report(
                InputDiagnostics.Missing,
                row.FilePlace,
                $"This table has no column \"{field.Label}\", in {field.Unit.Symbol}. Add it."
            );
        }
    }
}
