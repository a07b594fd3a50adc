using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;
using static WaterOpt.Infrastructure.Formats.Rates.RateFields;
using Spelling = WaterOpt.Infrastructure.Formats.Input.Names;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// The columns under one row of headings: things with a price each, tank costs, single prices, or several of those
/// side by side.
/// </summary>
internal sealed partial class RatesColumns
{
    private readonly Dictionary<RateField, Cell> headings = [];
    private readonly Dictionary<int, Cell> unread = [];
    private readonly ReadContext context;
    private int firstColumn = int.MaxValue;

    private RatesColumns(ReadContext context) => this.context = context;

    /// <summary>Prices side by side, each under its pipe class or its tank's height: "PN 6", "12 m staging".</summary>
    public List<Cell> PriceColumns { get; } = [];

    /// <summary>The column of the things' prices, if they have just one.</summary>
    public RateField Cost { get; private set; } = PipeCost;

    /// <summary>False if a column that every row needs has been reported missing.</summary>
    public bool IsWhole { get; private set; } = true;

    public IEnumerable<(RateField Field, Cell Heading)> Known => headings.Select(pair => (pair.Key, pair.Value));

    /// <returns>Null if the row is not one of headings.</returns>
    public static RatesColumns? FromHeadings(Row row, ReadContext context)
    {
        var texts = row.Cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text).ToList();
        var present = All.Where(field => texts.Exists(text => field.Read(text) is not null)).ToHashSet();
        var hasPrices = present.Overlaps(Prices.Except([BreakTank]));

        // "Unit cost" is a pipe's or a tank's, by the company that it keeps.
        var hasTanks = present.Overlaps([MinCapacity, MaxCapacity, BaseCost]);
        var hasCost = present.Contains(PipeCost) && !hasTanks;
        var hasSizes =
            present.Overlaps([.. Sizes, Roughness])
            || (hasCost && texts.Exists(Size.IsMisspeltAs) && !present.Overlaps(OfItems));
        var hasModels = present.Contains(Capacity) && !hasTanks;
        var hasThings = hasSizes || hasModels || (hasCost && present.Overlaps(RateFields.Names));
        var hasStrayNumber = row.Cells.Any(cell =>
            !cell.IsWords() && !(hasThings && IsPriceHeading(cell.Text, hasModels))
        );
        if (hasStrayNumber || !(hasPrices || (texts.Count > 1 && (hasTanks || hasThings))))
        {
            return null;
        }

        var columns = new RatesColumns(context)
        {
            Cost = !hasSizes && present.Overlaps([Capacity, Outlet, Per]) ? EachCost : PipeCost,
        };
        RateField[] things =
        [
            .. OfPipes,
            columns.Cost,
            .. RateFields.Names,
            Measure,
            Outlet,
            .. OfItems,
            .. hasModels ? [Capacity, Height] : Array.Empty<RateField>(),
        ];
        RateField[] expected = [.. hasTanks ? OfTanks : [], .. hasThings ? things : [], .. Prices];
        foreach (var heading in row.Cells)
        {
            columns.Add(heading, expected, isPrice: hasThings && IsPriceHeading(heading.Text, hasModels));
        }

        List<RateField> needed = [.. hasTanks ? OfTanks : []];
        needed.AddRange(hasSizes && !present.Overlaps([.. Sizes, .. RateFields.Names]) ? [Size] : []);
        needed.AddRange(hasThings && columns.PriceColumns.Count == 0 ? [columns.Cost] : []);
        columns.ReportOthers(row, needed.FindAll(field => !columns.Has(field)), hasSizes);
        return columns;
    }

    public static void CheckUnit(RateField field, Cell heading, ReadContext context)
    {
        if (field.Read(heading.Text) is { } reading && !field.IsInOurUnit(reading))
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                heading.FilePlace,
                $"{Spelling.Quote(heading.Text)} must be in {field.Unit.Symbol}. "
                    + $"Convert its values if need be, and call it \"{field.Label} ({field.Unit.Symbol})\"."
            );
        }
    }

    /// <summary>
    /// The height that a heading or a description gives a tank: "12 m staging", or 0 for one on the ground.
    /// </summary>
    public static double? HeightIn(string text)
    {
        var heights = Metres().Matches(text);
        if (heights.Count == 1)
        {
            return NumberText.Parse(heights[0].Groups[1].Value).WithPoint;
        }

        return heights.Count == 0 && OnTheGround().IsMatch(text) ? 0 : null;
    }

    public bool Has(RateField field) => headings.ContainsKey(field);

    public Cell CellOf(Row row, RateField field) =>
        headings.TryGetValue(field, out var heading) ? row[heading.FilePlace.Column] : Cell.Blank(row.FilePlace);

    /// <summary>"PN", "kg/cm2" or "m", if the heading of a column of classes says.</summary>
    public string ClassUnit(RateField field)
    {
        var heading = headings.GetValueOrDefault(field).Text;
        var unit = field.Read(heading)?.Unit ?? "";
        return Spelling.Key(heading) switch
        {
            "ratingm" => "m",
            ['p', 'n', ..] when unit.Length == 0 => "PN",
            _ => unit.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? unit[3..] : unit,
        };
    }

    public RateField? FieldAt(int column) => headings.FirstOrDefault(pair => pair.Value.FilePlace.Column == column).Key;

    public bool IsRead(int column) =>
        FieldAt(column) is not null || PriceColumns.Exists(heading => heading.FilePlace.Column == column);

    /// <returns>Blank unless the column has a heading that is not known.</returns>
    public Cell UnreadHeading(int column) => unread.GetValueOrDefault(column);

    /// <summary>Whether a column lies to the left of the whole table.</summary>
    public bool IsBeside(int column) => column < firstColumn;

    /// <summary>Takes a second row of headings: classes or heights under one "Rate", or the columns' units.</summary>
    public bool TryExtend(Row row) => TryReadPriceColumns(row) || TryReadUnits(row);

    private static bool IsPriceHeading(string text, bool ofTanks) =>
        ofTanks ? HeightIn(text) is not null : CouldBeClass(text) && PipeClass.In(text) is not null;

    // Plain rates never need the patterns of classes, which are slow to start.
    private static bool CouldBeClass(string text) => text.Any(letter => char.IsDigit(letter) || letter is 'I' or 'V');

    private bool TryReadPriceColumns(Row row)
    {
        var costColumn = headings.GetValueOrDefault(Cost).FilePlace.Column;
        if (
            row.Cells.Count < 2
            || costColumn == 0
            || row.Cells[0].FilePlace.Column != costColumn
            || !row.Cells.All(cell => IsPriceHeading(cell.Text, Has(Capacity)))
        )
        {
            return false;
        }

        headings.Remove(Cost);
        PriceColumns.AddRange(row.Cells);
        return true;
    }

    private bool TryReadUnits(Row row)
    {
        var units = Known
            .Select(column => (column.Field, Cell: CellOf(row, column.Field)))
            .Where(column => column.Field.Unit != Unit.Text && column.Cell.Text is not ("" or "-"))
            .ToList();

        // "C" is the roughness's unit, but also a heading of the next table.
        var namesUnits = units.Exists(column =>
            column.Field != Roughness && (column.Field.IsOurUnit(column.Cell.Text) || Unit.IsKnown(column.Cell.Text))
        );
        if (
            !namesUnits
            || !row.Cells.All(cell => cell.IsWords())
            || row.Cells.Any(cell => Cost.Read(cell.Text) is not null)
        )
        {
            return false;
        }

        foreach (var (field, cell) in units)
        {
            if (!field.IsOurUnit(cell.Text))
            {
                context.Report(
                    InputDiagnostics.WrongUnit,
                    cell.FilePlace,
                    $"\"{field.Label}\" is said to be in {Spelling.Quote(cell.Text)}, "
                        + $"but must be in {field.Unit.Symbol}. Convert its values if need be, and correct the unit."
                );
            }
            else if (field.Unit == Unit.PipeClass)
            {
                headings[field] = Cell.Of($"{field.Label} ({cell.Text.Trim('(', ')')})", cell.FilePlace);
            }
        }

        return true;
    }

    private void Add(Cell heading, RateField[] candidates, bool isPrice)
    {
        firstColumn = Math.Min(firstColumn, heading.FilePlace.Column);
        if (isPrice)
        {
            context.CheckUnits(heading, hasClasses: true);
            PriceColumns.Add(heading);
            return;
        }

        var field = candidates
            .Where(field => field.Read(heading.Text) is not null)
            .OrderByDescending(field => field.IsInOurUnit(field.Read(heading.Text)!.Value))
            .ThenBy(Has)
            .FirstOrDefault();
        if (field is null || (Has(field) && field.Unit == Unit.Text))
        {
            unread.Add(heading.FilePlace.Column, heading);
            return;
        }

        CheckUnit(field, heading, context);
        if (!headings.TryAdd(field, heading))
        {
            unread.Add(heading.FilePlace.Column, heading);
            context.Report(
                InputDiagnostics.RepeatedName,
                heading.FilePlace,
                $"{Spelling.Quote(heading.Text)} is a second column of {field.Label}. "
                    + $"Keep today's alone, and put each table below the last or on its own sheet."
            );
        }
    }

    private void ReportOthers(Row row, List<RateField> lacking, bool hasSizes)
    {
        IsWhole = lacking.Count == 0;
        RateField[] telling = hasSizes ? [Roughness, Wall, Outside, Class, Rating, WaveSpeed] : [Outlet, Height];
        foreach (
            var heading in unread.Values.Where(heading =>
                !Spelling.IsForPeople(heading.Text) && !Known.Any(known => known.Field.Read(heading.Text) is not null)
            )
        )
        {
            var meant = lacking
                .Concat(Prices.Where(price => !Has(price)))
                .FirstOrDefault(field => field.Resembles(heading.Text))
                ?? Array.Find(telling, field => !Has(field) && field.IsMisspeltAs(heading.Text));
            if (meant is null)
            {
                var hint = Spelling.Suggest(heading.Text, All.Select(field => field.Label));
                context.Report(
                    InputDiagnostics.Ignored,
                    heading.FilePlace,
                    $"The column {Spelling.Quote(heading.Text)} is not known, and was not read. {hint}"
                );
                continue;
            }

            lacking.Remove(meant);
            context.Report(
                InputDiagnostics.UnknownName,
                heading.FilePlace,
                $"The heading {Spelling.Quote(heading.Text)} is not known. "
                    + $"Did you mean \"{meant.Label}\", in {meant.Unit.Symbol}? Correct it or remove it."
            );
        }

        foreach (var field in lacking)
        {
            context.Report(
                InputDiagnostics.Missing,
                row.FilePlace,
                $"This table has no column \"{field.Label}\", in {field.Unit.Symbol}. Add it."
            );
        }
    }

    [GeneratedRegex(
        @"(?<![0-9.,])([0-9]{1,2}(?:\.[0-9]+)?) *(?:m|mtrs?|met(?:re|er)s?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Metres();

    [GeneratedRegex(@"\b(?:ground|GSR|GLR|GLSR)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OnTheGround();
}
